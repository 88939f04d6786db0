#include "vh-import-source.h"

#include <glib/gi18n.h>

#define PIECE_SIZE ((gsize) 1024 * 1024)

/* GIO's own messages repeat the path, and say nothing of the mend. */
static void
explain (GError *problem, GError **error)
{
  const char *message = NULL;

  if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    message = _ ("There is no such file. Check its name and folder.");
  else if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY))
    message = _ ("It is a folder. Choose a file in it.");
  else if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED))
    message = _ ("You do not have permission to read the file.");
  g_set_error_literal (error, problem->domain, problem->code,
                       message != NULL ? message : problem->message);
}

/* 0 if it is not known, as for a pipe. */
static guint64
query_size (GFileInputStream *stream, GCancellable *cancellable)
{
  g_autoptr (GFileInfo) info =
      g_file_input_stream_query_info (stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);

  return info != NULL ? g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE) : 0;
}

GBytes *
vh_import_source_load (GFile *file, VhImportJob *job, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (GFileInputStream) stream = g_file_read (file, job->cancellable, &problem);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  guint64 size;
  gssize n_read;

  if (stream == NULL)
    {
      explain (problem, error);
      return NULL;
    }
  size = query_size (stream, job->cancellable);
  do
    {
      guint length = data->len;

      if (!vh_import_check_bytes (MAX (size, length), error)
          || !vh_import_job_advance (job, 0.1 * length / (double) MAX (size, length + 1), error))
        return NULL;
      g_byte_array_set_size (data, length + PIECE_SIZE);
      n_read = g_input_stream_read (G_INPUT_STREAM (stream), data->data + length, PIECE_SIZE,
                                    job->cancellable, error);
      g_byte_array_set_size (data, length + MAX (n_read, 0));
    }
  while (n_read > 0);
  return n_read == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&data)) : NULL;
}

char *
vh_import_source_dup_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return name != NULL ? g_filename_display_name (name) : NULL;
}
