#include "vh-study-file.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-json-parser.h"
#include "vh-safe-write.h"
#include "vh-study-json.h"

#define MAX_BYTES ((gsize) VH_STUDY_MAX_MEGABYTES << 20)
#define BLOCK_BYTES 65536
#define HEAD_BYTES 256
/* Upper bounds on what a series and the rest of a study count towards the limits of reading. */
#define VALUES_PER_SERIES 7
#define SPARE_VALUES 20000
/* Its time, its value, and perhaps its index among the excluded. */
#define NUMBERS_PER_POINT 3

static gboolean
starts_as_study (GFile *file)
{
  char head[HEAD_BYTES + 1] = { 0 };

  if (g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
    return FALSE;

  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, NULL);
  return stream != NULL
         && g_input_stream_read_all (G_INPUT_STREAM (stream), head, HEAD_BYTES, NULL, NULL, NULL)
         && *g_strchug (head) == '{' && strstr (head, "\"" VH_STUDY_TYPE "\"") != NULL;
}

VhFileContent
vh_study_classify_file (GFile *file)
{
  g_autofree char *base_name = g_file_get_basename (file);
  g_autofree char *name = g_ascii_strdown (base_name == NULL ? "" : base_name, -1);

  if (g_str_has_suffix (name, VH_STUDY_SUFFIX) || starts_as_study (file))
    return VH_FILE_CONTENT_STUDY;
  if (g_str_has_suffix (name, ".png") || g_str_has_suffix (name, ".svg"))
    return VH_FILE_CONTENT_FIGURE;
  return VH_FILE_CONTENT_DATA;
}

static gboolean
check_size (guint64 size, GError **error)
{
  if (size <= MAX_BYTES)
    return TRUE;
  g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
               _ ("The study is too large: the limit is %d MB."), VH_STUDY_MAX_MEGABYTES);
  return FALSE;
}

/* GIO's messages repeat the whole path. */
static GFileInputStream *
open_file (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GError) cause = NULL;
  GFileInputStream *stream = g_file_read (file, cancellable, &cause);

  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    g_set_error_literal (error, cause->domain, cause->code,
                         _ ("There is no such file. It may have been moved or deleted."));
  else if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED))
    g_set_error_literal (error, cause->domain, cause->code,
                         _ ("You do not have permission to read the file."));
  else if (cause != NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
  return stream;
}

static GBytes *
read_contents (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = open_file (file, cancellable, error);

  if (stream == NULL)
    return NULL;

  g_autoptr (GFileInfo) info =
      g_file_input_stream_query_info (stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL);
  if (info != NULL
      && !check_size (g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE),
                      error))
    return NULL;

  g_autoptr (GByteArray) contents = g_byte_array_new ();
  g_autofree guint8 *block = g_malloc (BLOCK_BYTES);
  for (;;)
    {
      gssize count =
          g_input_stream_read (G_INPUT_STREAM (stream), block, BLOCK_BYTES, cancellable, error);

      if (count < 0 || !check_size (contents->len + count, error))
        return NULL;
      if (count == 0)
        return g_byte_array_free_to_bytes (g_steal_pointer (&contents));
      g_byte_array_append (contents, block, count);
    }
}

VhStudy *
vh_study_load (GFile *file, VhUnwrapFunc unwrap, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) contents = read_contents (file, cancellable, error);

  if (contents == NULL)
    return NULL;
  if (g_bytes_get_size (contents) == 0)
    {
      g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED, _ ("The file is empty."));
      return NULL;
    }

  g_autoptr (GBytes) json = unwrap == NULL ? g_bytes_ref (contents) : unwrap (contents, error);
  if (json == NULL)
    return NULL;

  gsize length = 0;
  const char *text = g_bytes_get_data (json, &length);
  return vh_study_from_json (text == NULL ? "" : text, length, error);
}

static gsize
count_values (const VhDataset *dataset)
{
  gsize total = 0;

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      guint n_labels;

      vh_series_get_labels (series, &n_labels);
      total += VALUES_PER_SERIES + n_labels + (n_labels > 0)
               + (vh_series_get_role (series) != VH_SERIES_SAMPLE);
    }
  return total;
}

/* A study that the parser's limits would refuse is not written. */
static gboolean
check_data_size (const VhDataset *dataset, GError **error)
{
  if (dataset == NULL
      || (vh_dataset_count_points (dataset)
              <= (VH_JSON_MAX_NUMBERS - SPARE_VALUES) / NUMBERS_PER_POINT
          && count_values (dataset) <= VH_JSON_MAX_VALUES - SPARE_VALUES))
    return TRUE;
  g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                       _ ("There are too many observations for one study. Remove some series."));
  return FALSE;
}

gboolean
vh_study_save (const VhStudy *self, GFile *file, GError **error)
{
  if (!check_data_size (vh_study_get_dataset (self), error))
    return FALSE;

  g_autofree char *text = vh_study_to_json (self);
  gsize length = strlen (text);
  return check_size (length, error) && vh_safe_write (file, text, (gssize) length, error);
}
