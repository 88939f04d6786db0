#include "vh-package.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <string.h>

#define MAX_DEPTH 64
#define MAX_PARTS 10000
#define PIECE_SIZE 16384

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_read_free)

struct VhPackage
{
  GBytes *bytes;
  GPtrArray *paths;
  guint64 n_unpacked; /* counted too, since a part may lie about its size */
};

typedef struct
{
  const VhXmlHandler *handler;
  gpointer user_data;
  GString *text;
  guint depth;
} Parser;

static gboolean
fail_damaged (GError **error)
{
  g_set_error_literal (
      error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_FORMAT,
      _ ("The workbook is damaged or incomplete. Save it again, or save the table as CSV."));
  return FALSE;
}

gboolean
vh_package_detect (GBytes *bytes)
{
  return g_bytes_get_size (bytes) >= 4 && memcmp (g_bytes_get_data (bytes, NULL), "PK\3\4", 4) == 0;
}

static Archive *
open_archive (GBytes *bytes)
{
  g_autoptr (Archive) archive = archive_read_new ();

  archive_read_support_format_zip_seekable (archive);
  if (archive_read_open_memory (archive, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
      != ARCHIVE_OK)
    return NULL;
  return g_steal_pointer (&archive);
}

static struct archive_entry *
next_entry (Archive *archive)
{
  struct archive_entry *entry;
  int status = archive != NULL ? archive_read_next_header (archive, &entry) : ARCHIVE_FATAL;

  return status == ARCHIVE_OK || status == ARCHIVE_WARN ? entry : NULL;
}

static const char *
get_path (struct archive_entry *entry)
{
  const char *path = archive_entry_pathname (entry);

  return path != NULL ? path + (*path == '/') : "";
}

VhPackage *
vh_package_new (GBytes *bytes, GError **error)
{
  g_autoptr (Archive) archive = open_archive (bytes);
  g_autoptr (VhPackage) self = g_new0 (VhPackage, 1);
  struct archive_entry *entry;
  guint64 total = 0;

  self->bytes = g_bytes_ref (bytes);
  self->paths = g_ptr_array_new_with_free_func (g_free);
  while (self->paths->len <= MAX_PARTS && (entry = next_entry (archive)) != NULL)
    {
      total += MAX (archive_entry_size (entry), 0);
      if (!vh_import_check_bytes (total, error))
        return NULL;
      g_ptr_array_add (self->paths, g_strdup (get_path (entry)));
    }
  if (self->paths->len == 0 || self->paths->len > MAX_PARTS)
    {
      fail_damaged (error);
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
vh_package_free (VhPackage *self)
{
  g_bytes_unref (self->bytes);
  g_ptr_array_unref (self->paths);
  g_free (self);
}

static gboolean
is_same_path (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

gboolean
vh_package_has_part (const VhPackage *self, const char *path)
{
  return g_ptr_array_find_with_equal_func (self->paths, path, is_same_path, NULL);
}

static const char *
strip_prefix (const char *name)
{
  const char *colon = strchr (name, ':');

  return colon != NULL ? colon + 1 : name;
}

const char *
vh_xml_get_attribute (const char **names, const char **values, const char *name)
{
  for (; *names != NULL; names++, values++)
    if (g_str_equal (strip_prefix (*names), name))
      return *values;
  return "";
}

static void
start_element_cb (GMarkupParseContext *context, const char *name, const char **attribute_names,
                  const char **attribute_values, gpointer user_data, GError **error)
{
  Parser *parser = user_data;

  g_string_truncate (parser->text, 0);
  if (++parser->depth > MAX_DEPTH)
    fail_damaged (error);
  else if (parser->handler->open != NULL)
    parser->handler->open (parser->user_data, strip_prefix (name), attribute_names,
                           attribute_values);
}

static void
end_element_cb (GMarkupParseContext *context, const char *name, gpointer user_data, GError **error)
{
  Parser *parser = user_data;

  parser->depth--;
  if (!g_utf8_validate_len (parser->text->str, parser->text->len, NULL))
    fail_damaged (error);
  else if (parser->handler->close != NULL)
    parser->handler->close (parser->user_data, strip_prefix (name), parser->text->str, error);
  g_string_truncate (parser->text, 0);
}

static void
text_cb (GMarkupParseContext *context, const char *text, gsize length, gpointer user_data,
         GError **error)
{
  Parser *parser = user_data;

  g_string_append_len (parser->text, text, (gssize) length);
}

static gboolean
parse_entry (VhPackage *self, Archive *archive, GMarkupParseContext *context, VhImportJob *job,
             GError **error)
{
  char piece[PIECE_SIZE];
  gssize length;

  for (gboolean first = TRUE; (length = archive_read_data (archive, piece, sizeof piece)) > 0;
       first = FALSE)
    {
      gssize mark = first && length >= 3 && memcmp (piece, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
      double share =
          (double) archive_filter_bytes (archive, -1) / (double) g_bytes_get_size (self->bytes);

      self->n_unpacked += length;
      if (!vh_import_check_bytes (self->n_unpacked, error)
          || !vh_import_job_advance (job, 0.1 + 0.3 * MIN (share, 1), error)
          || !g_markup_parse_context_parse (context, piece + mark, length - mark, error))
        return FALSE;
    }
  return length == 0 ? g_markup_parse_context_end_parse (context, error) : fail_damaged (error);
}

gboolean
vh_package_parse_part (VhPackage *self, const char *path, const VhXmlHandler *handler,
                       gpointer user_data, VhImportJob *job, GError **error)
{
  static const GMarkupParser callbacks = { start_element_cb, end_element_cb, text_cb };
  g_autoptr (Archive) archive = open_archive (self->bytes);
  g_autoptr (GString) text = g_string_new (NULL);
  Parser parser = { handler, user_data, text };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);
  g_autoptr (GError) problem = NULL;
  struct archive_entry *entry;

  while ((entry = next_entry (archive)) != NULL && !is_same_path (get_path (entry), path))
    continue;
  if (entry != NULL && parse_entry (self, archive, context, job, &problem))
    return TRUE;
  if (problem == NULL || problem->domain == G_MARKUP_ERROR)
    return fail_damaged (error);
  g_propagate_error (error, g_steal_pointer (&problem));
  return FALSE;
}
