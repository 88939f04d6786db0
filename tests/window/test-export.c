/* Exporting through the dialog, and copying the figure. */
#include <string.h>

#include "export/vh-embed.h"
#include "export/vh-export-dialog.h"
#include "export/vh-export.h"
#include "vh-harness.h"

static GtkWidget *
find_dialog (void)
{
  return vh_test_find_type (NULL, VH_TYPE_EXPORT_DIALOG, 0);
}

static GtkWidget *
find (GType type, const char *name)
{
  GtkWidget *widget = vh_test_find (find_dialog (), type, name);

  g_assert_nonnull (widget);
  return widget;
}

static void
open_dialog (void)
{
  vh_test_press ("ctrl+e");
  vh_test_wait_until (find_dialog () != NULL);
  vh_test_settle ();
}

static void
choose (const char *name, guint item)
{
  gtk_drop_down_set_selected (GTK_DROP_DOWN (find (GTK_TYPE_DROP_DOWN, name)), item);
}

static GBytes *
export_as (const VhFixture *fixture, const char *typed, const char *name)
{
  g_autofree char *typed_path = g_build_filename (fixture->folder, typed, NULL);
  g_autofree char *path = g_build_filename (fixture->folder, name, NULL);
  char *contents;
  gsize size;

  vh_test_press ("alt+e");
  vh_test_choose_file (typed_path);
  vh_test_wait_until (find_dialog () == NULL);
  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  return g_bytes_new_take (contents, size);
}

static void
test_png_then_svg (VhFixture *fixture)
{
  VhExportOptions same = { VH_EXPORT_PNG,
                           { 100, 65, VH_LENGTH_MILLIMETRES, 127 },
                           { .theme = VH_THEME_DARK, .title = "R&D <1>" } };
  g_autoptr (GBytes) expected = vh_export_render (vh_test_get_study (fixture), &same, NULL, NULL);

  open_dialog ();
  g_assert_true (vh_test_shows (find_dialog (), "1200 × 800 pixels"));
  choose ("Size", 2);
  choose ("Colours", 1);
  vh_test_enter (find (GTK_TYPE_ENTRY, "Width"), "100");
  vh_test_enter (find (GTK_TYPE_ENTRY, "Resolution"), "127");
  g_assert_true (vh_test_shows (find_dialog (), "500 × 325 pixels"));
  vh_test_press ("alt+t");
  vh_test_type ("R&D <1>");

  g_autoptr (GBytes) png = export_as (fixture, "figure", "figure.png");
  g_assert_true (g_bytes_equal (png, expected));
  g_assert_true (vh_test_shows (NULL, "Figure exported"));

  /* The choices are still there, and the file's name sets the format. */
  open_dialog ();
  vh_test_click (find (GTK_TYPE_CHECK_BUTTON, "Include the study"));
  g_autoptr (GBytes) svg = export_as (fixture, "figure.svg", "figure.svg");
  g_autoptr (GBytes) study = vh_embed_extract_study (svg, NULL);
  g_assert_nonnull (strstr (g_bytes_get_data (svg, NULL), "<title>R&amp;D &lt;1&gt;</title>"));
  g_assert_nonnull (study);
}

static void
test_refusals (VhFixture *fixture)
{
  open_dialog ();
  g_assert_false (gtk_widget_get_sensitive (find (GTK_TYPE_CHECK_BUTTON, "Delay plot")));
  vh_test_enter (find (GTK_TYPE_ENTRY, "Width"), "1e6");
  g_assert_true (vh_test_shows (find_dialog (), "is too large"));
  g_assert_false (gtk_widget_get_sensitive (find (GTK_TYPE_BUTTON, "Export…")));

  choose ("Size", 0);
  g_assert_true (gtk_widget_get_sensitive (find (GTK_TYPE_BUTTON, "Export…")));
  vh_test_click (find (GTK_TYPE_CHECK_BUTTON, "Solutions"));
  vh_test_click (find (GTK_TYPE_CHECK_BUTTON, "Growth rate"));
  g_assert_true (vh_test_shows (find_dialog (), "Choose at least one plot."));
  vh_test_press ("Escape");
  g_assert_null (find_dialog ());
}

static void
pasted_cb (GObject *clipboard, GAsyncResult *result, gpointer texture)
{
  *(GdkTexture **) texture =
      gdk_clipboard_read_texture_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static int
measure_pasted_width (const VhFixture *fixture)
{
  g_autoptr (GdkTexture) texture = NULL;

  gdk_clipboard_read_texture_async (gtk_widget_get_clipboard (GTK_WIDGET (fixture->window)), NULL,
                                    pasted_cb, &texture);
  vh_test_wait_until (texture != NULL);
  return gdk_texture_get_width (texture);
}

static void
test_copy (VhFixture *fixture)
{
  gtk_widget_grab_focus (GTK_WIDGET (fixture->canvas));
  vh_test_press ("ctrl+c");
  vh_test_wait_until (vh_test_shows (NULL, "Figure copied"));
  g_assert_cmpint (measure_pasted_width (fixture), ==, 1800);

  open_dialog ();
  vh_test_press ("ctrl+c");
  vh_test_wait_until (find_dialog () == NULL);
  g_assert_cmpint (measure_pasted_width (fixture), ==, 1200);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/export/png-then-svg", test_png_then_svg);
  vh_test_add ("/export/refusals", test_refusals);
  vh_test_add ("/export/copy", test_copy);
  return vh_test_run ();
}
