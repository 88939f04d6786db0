/* The files that the desktop reads, each before its own validator. */
#include "config.h"

#include <glib/gstdio.h>
#include <json-glib/json-glib.h>

static const char *
source_file (const char *path)
{
  return g_test_get_filename (G_TEST_DIST, "..", path, NULL);
}

static const char *
built_file (const char *path)
{
  return g_test_get_filename (G_TEST_BUILT, "..", path, NULL);
}

/* Returns all that the command printed. */
static char *
run (const char *const *command, gboolean *succeeded)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (
      command, G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE, &error);
  char *output = NULL;

  g_assert_no_error (error);
  g_assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, &output, NULL, NULL));
  *succeeded = g_subprocess_get_successful (process);
  return output;
}

static void
assert_silent (const char *const *command)
{
  gboolean succeeded;
  g_autofree char *output = run (command, &succeeded);

  g_assert_cmpstr (output, ==, "");
  g_assert_true (succeeded);
}

static void
test_desktop_file (void)
{
  assert_silent ((const char *[]){ "desktop-file-validate",
                                   built_file ("data/desktop/" VH_APP_ID ".desktop"), NULL });
}

/* The project has no home page, and so no address for it or for a screenshot. */
static void
test_metainfo (void)
{
  const char *command[] = { "appstreamcli",
                            "validate",
                            "--no-net",
                            "--no-color",
                            built_file ("data/desktop/" VH_APP_ID ".metainfo.xml"),
                            NULL };
  gboolean succeeded;
  g_autofree char *output = run (command, &succeeded);
  g_auto (GStrv) lines = g_strsplit (output, "\n", -1);

  for (guint i = 0; lines[i] != NULL; i++)
    if (g_regex_match_simple ("^\\s*[EWI]: ", lines[i], 0, 0)
        && strstr (lines[i], "url-homepage-missing") == NULL)
      g_test_fail_printf ("%s", lines[i]);
  g_assert_true (succeeded || strstr (output, "url-homepage-missing") != NULL);
}

static void
test_schema (void)
{
  assert_silent ((const char *[]){ "glib-compile-schemas", "--strict", "--dry-run",
                                   source_file ("data/desktop"), NULL });
}

static void
test_mime_type (void)
{
  g_autofree char *mime = g_dir_make_tmp (NULL, NULL);
  g_autofree char *packages = g_build_filename (mime, "packages", NULL);
  g_autofree char *globs_path = g_build_filename (mime, "globs2", NULL);
  g_autofree char *globs = NULL;
  gboolean succeeded;

  g_assert_no_errno (g_mkdir_with_parents (packages, 0700));
  assert_silent (
      (const char *[]){ "cp", source_file ("data/desktop/" VH_APP_ID ".xml"), packages, NULL });
  g_free (run ((const char *[]){ "update-mime-database", mime, NULL }, &succeeded));
  g_assert_true (succeeded);
  g_assert_true (g_file_get_contents (globs_path, &globs, NULL, NULL));
  assert_silent ((const char *[]){ "rm", "-r", mime, NULL });
  g_assert_nonnull (strstr (globs, "application/x-verhulst-study:*.verhulst"));
}

static void
test_manual_pages (void)
{
  assert_silent ((const char *[]){ "groff", "-man", "-ww", "-z",
                                   source_file ("data/man/verhulst.1"),
                                   source_file ("data/man/verhulst-cli.1"), NULL });
}

static void
test_sandbox_permissions (void)
{
  g_autoptr (JsonParser) parser = json_parser_new ();

  g_assert_true (
      json_parser_load_from_file (parser, source_file ("flatpak/" VH_APP_ID ".json"), NULL));
  JsonObject *manifest = json_node_get_object (json_parser_get_root (parser));
  g_autofree char *permissions =
      json_to_string (json_object_get_member (manifest, "finish-args"), FALSE);
  g_assert_cmpstr (
      permissions, ==,
      "[\"--share=ipc\",\"--socket=wayland\",\"--socket=fallback-x11\",\"--device=dri\"]");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/desktop/desktop-file", test_desktop_file);
  g_test_add_func ("/desktop/metainfo", test_metainfo);
  g_test_add_func ("/desktop/schema", test_schema);
  g_test_add_func ("/desktop/mime-type", test_mime_type);
  g_test_add_func ("/desktop/manual-pages", test_manual_pages);
  g_test_add_func ("/desktop/sandbox-permissions", test_sandbox_permissions);
  return g_test_run ();
}
