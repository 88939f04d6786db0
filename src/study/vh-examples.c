#include "vh-examples.h"

#include <glib/gi18n.h>

#include "file/vh-json-reader.h"
#include "file/vh-study-file.h"
#include "file/vh-study-json.h"
#include "vh-examples-resources.h"
#include "vh-fit-auto-match.h"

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

static gboolean
has_same_readings (const VhStudy *self, const VhStudy *other)
{
  const VhDataset *a = vh_study_get_readings (self);
  const VhDataset *b = vh_study_get_readings (other);

  if (a == NULL || b == NULL || vh_dataset_get_n_series (a) != vh_dataset_get_n_series (b))
    return a == b;
  for (guint i = 0; i < vh_dataset_get_n_series (a); i++)
    if (!vh_series_equal (vh_dataset_get_series (a, i), vh_dataset_get_series (b, i)))
      return FALSE;
  return TRUE;
}

static gboolean
has_same_setting (const VhStudy *self, const VhStudy *example)
{
  if (vh_study_get_n_scenarios (self) != vh_study_get_n_scenarios (example))
    return FALSE;
  for (VhText text = 0; text < VH_N_TEXTS; text++)
    if (!g_str_equal (vh_study_get_text (self, text), vh_study_get_text (example, text)))
      return FALSE;
  for (guint i = 1; i < vh_study_get_n_scenarios (self); i++)
    if (!vh_model_equal (vh_scenario_get_model (vh_study_get_scenario (self, i)),
                         vh_scenario_get_model (vh_study_get_scenario (example, i))))
      return FALSE;
  return has_same_readings (self, example);
}

static gboolean
is_example (const VhStudy *self)
{
  /* Every example has a note, so most studies need no comparing. */
  if (*vh_study_get_text (self, VH_TEXT_NOTE) == '\0')
    return FALSE;

  g_autoptr (GPtrArray) examples = vh_examples_load_all ();
  for (guint i = 0; i < examples->len; i++)
    if (has_same_setting (self, ((const VhExample *) g_ptr_array_index (examples, i))->study))
      return TRUE;
  return FALSE;
}

/* That a built-in system has an N, as nearly every single equation has, is no relation. */
static gboolean
shares_state (const VhModel *system, const VhModel *previous)
{
  if (vh_model_get_id (system) != NULL && !vh_model_is_system (previous))
    return FALSE;
  for (guint i = 0; i < vh_model_get_n_states (previous); i++)
    if (vh_model_find_state (system, vh_model_get_state (previous, i)->id) >= 0)
      return TRUE;
  return FALSE;
}

/* Any system can be matched to one series by a guess. */
static gboolean
suits_observations (const VhStudy *self, const VhModel *system)
{
  if (vh_study_get_dataset (self) == NULL)
    return FALSE;

  g_autoptr (VhMatching) matching =
      vh_auto_match (system, vh_study_get_dataset (self), vh_study_get_series_index (self));
  return matching->origin != VH_MATCHED_BY_GUESS || matching->count > 1;
}

VhStudy *
vh_study_without_unrelated_example (VhStudy *self, const VhModel *previous, const VhModel *model)
{
  if (!vh_model_is_system (model) || shares_state (model, previous) || !is_example (self)
      || suits_observations (self, model))
    return vh_study_ref (self);

  g_autoptr (VhScenario) scenario = vh_scenario_with_name (vh_study_get_scenario (self, 0), NULL);
  g_autoptr (VhStudy) bare = vh_study_new (vh_study_get_model (self));

  vh_study_replace (&bare, vh_study_with_scenario (bare, 0, scenario));
  return vh_study_with_view (bare, vh_study_get_view (self));
}
