#include "vh-scratch.h"

static void
remove_folder (gpointer data)
{
  g_autoptr (GFile) folder = data;
  g_autoptr (GDir) entries = g_dir_open (g_file_peek_path (folder), 0, NULL);
  const char *name = NULL;

  while ((name = g_dir_read_name (entries)) != NULL)
    {
      g_autoptr (GFile) file = g_file_get_child (folder, name);

      g_file_delete (file, NULL, NULL);
    }
  g_file_delete (folder, NULL, NULL);
}

GFile *
vh_scratch_make_folder (void)
{
  g_autofree char *path = g_dir_make_tmp (NULL, NULL);
  GFile *folder = g_file_new_for_path (path);

  g_test_queue_destroy (remove_folder, folder);
  return folder;
}
