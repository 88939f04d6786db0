#include "vh-examples.h"

#include <glib/gi18n.h>

#include "file/vh-json-reader.h"
#include "file/vh-study-file.h"
#include "file/vh-study-json.h"
#include "vh-examples-resources.h"

#define FOLDER "/org/verhulst/Verhulst/examples/"

static GBytes *
look_up (const char *path)
{
  return g_resource_lookup_data (vh_examples_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                 NULL);
}

static void
free_example (gpointer data)
{
  VhExample *example = data;

  g_free (example->id);
  g_free (example->group);
  vh_study_unref (example->study);
  g_free (example);
}

static void
add_example (GPtrArray *examples, const char *id, const char *group)
{
  g_autoptr (GError) error = NULL;
  VhExample example = { g_strdup (id), g_strdup (group), vh_examples_load (id, &error) };

  g_assert_no_error (error);
  g_ptr_array_add (examples, g_memdup2 (&example, sizeof example));
}

GPtrArray *
vh_examples_load_all (void)
{
  GPtrArray *examples = g_ptr_array_new_with_free_func (free_example);
  g_autoptr (GBytes) index = look_up (FOLDER "index.json");
  g_autoptr (VhJsonReader) reader =
      vh_json_reader_new (g_bytes_get_data (index, NULL), g_bytes_get_size (index), NULL);

  g_assert (reader != NULL);
  vh_json_reader_translate_texts (reader);
  for (guint i = 0; vh_json_reader_enter_element (reader, "groups", i); i++)
    {
      g_auto (GStrv) ids = vh_json_reader_dup_strings (reader, "examples");

      for (char **id = ids; *id != NULL; id++)
        add_example (examples, *id, vh_json_reader_get_text (reader, "name"));
      vh_json_reader_leave (reader);
    }
  return examples;
}

GStrv
vh_examples_dup_ids (void)
{
  g_autoptr (GPtrArray) examples = vh_examples_load_all ();
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; i < examples->len; i++)
    g_strv_builder_add (builder, ((const VhExample *) g_ptr_array_index (examples, i))->id);
  return g_strv_builder_end (builder);
}

VhStudy *
vh_examples_load (const char *id, GError **error)
{
  g_autofree char *path = g_strconcat (FOLDER, id, VH_STUDY_SUFFIX, NULL);
  g_autoptr (GBytes) text = look_up (path);

  if (text == NULL)
    {
      g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN, _ ("There is no example “%s”."),
                   id);
      return NULL;
    }
  return vh_study_from_json_translated (g_bytes_get_data (text, NULL), g_bytes_get_size (text),
                                        error);
}
