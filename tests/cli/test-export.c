#include <glib/gstdio.h>
#include <string.h>

#include "vh-cli-run.h"

/* Exports, and returns the file, which is removed again. */
static GBytes *export(const char *arguments, const char *name, char **reopened)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *output = vh_cli_run_text ("export %s -o '%s'", arguments, path);
  char *contents;
  gsize size;

  g_assert_cmpstr (output, ==, "");
  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  if (reopened != NULL)
    *reopened = vh_cli_run_text ("compare '%s'", path);
  g_assert_cmpint (g_unlink (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
  return g_bytes_new_take (contents, size);
}

static void
assert_png_size (const char *arguments, guint32 width, guint32 height)
{
  g_autoptr (GBytes) png = export(arguments, "figure.png", NULL);
  const guint32 expected[] = { GUINT32_TO_BE (width), GUINT32_TO_BE (height) };

  g_assert_cmpmem ((const char *) g_bytes_get_data (png, NULL) + 16, 8, expected, 8);
}

static void
test_sizes (void)
{
  assert_png_size ("--example gause", 1200, 800);
  assert_png_size ("--example gause --size 640x480 --dpi 300", 640, 480);
  assert_png_size ("--example gause --size 127x76.2mm --dpi 100", 500, 300);
  assert_png_size ("--example gause --preset column --dpi 127", 425, 325);
}

static void
test_each_flag_changes_the_picture (void)
{
  static const char *const flags[] = {
    "",
    "--plot rate",
    "--plot per-capita,residuals",
    "--plot bifurcation",
    "--plot bifurcation --sweep r=0.1:0.9",
    "--theme dark",
    "--title Ciliates",
    "--time-label Days",
    "--population-label Cells",
    "--time-range 0:5",
    "--population-range 0:300",
    "--log",
    "--no-field",
    "--worksheet",
    "--text-scale 1.2",
  };
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (flags); i++)
    {
      g_autofree char *arguments = g_strconcat ("--example gause --size 400x260 ", flags[i], NULL);

      g_assert_true (g_hash_table_add (seen, export(arguments, "figure.png", NULL)));
    }
}

static void
test_figure_opens_as_its_study (void)
{
  g_autofree char *expected = vh_cli_run_text ("compare --example gause --set K=60");
  g_autofree char *reopened = NULL;
  g_autoptr (GBytes) svg =
      export("--example gause --set K=60 --embed-study", "figure.svg", &reopened);

  g_assert_nonnull (strstr (g_bytes_get_data (svg, NULL), "width=\"1200px\""));
  g_assert_cmpstr (reopened, ==, expected);
}

static void
test_refusals (void)
{
  vh_cli_assert_refused (2, "-o figure.png", "export --example gause");
  vh_cli_assert_refused (2, "\\.svg", "export --example gause -o figure.jpg");
  vh_cli_assert_refused (2, "1200x800", "export --example gause -o figure.png --size big");
  vh_cli_assert_refused (2, "residuals", "export --example gause -o figure.png --plot residual");
  vh_cli_assert_refused (1, "too large", "export --example gause -o figure.png --size 99999x99999");
  vh_cli_assert_refused (1, "observations",
                         "export --example trout -o figure.png --plot residuals");
  vh_cli_assert_refused (1, "no-such-folder",
                         "export --example gause -o no-such-folder/figure.png");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/sizes", test_sizes);
  g_test_add_func ("/export/each-flag-changes-the-picture", test_each_flag_changes_the_picture);
  g_test_add_func ("/export/figure-opens-as-its-study", test_figure_opens_as_its_study);
  g_test_add_func ("/export/refusals", test_refusals);
  return g_test_run ();
}
