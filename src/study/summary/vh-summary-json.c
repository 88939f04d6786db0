#include "vh-summary-json.h"

#include "vh-summary-notes.h"
#include "vh-summary-report.h"

/* What is being written about: a series or a condition. */
typedef struct
{
  const VhSummary *summary;
  const VhStudy *study;
  guint index;
  VhJsonWriter *writer;
} Subject;

typedef void (*WriteFunc) (const Subject *self, const char *key, guint quantity);

/* The measures by their ids, and the estimates by theirs within "parameters". */
static void
write_quantities (const Subject *self, WriteFunc write)
{
  const VhFitRequest *fit = vh_summary_get_request (self->summary)->fit;

  for (guint i = 0; i < VH_N_MEASURES; i++)
    write (self, vh_summary_get_quantity (self->summary, i)->id, i);
  if (fit == NULL)
    return;
  vh_json_writer_begin_object (self->writer, "parameters");
  for (guint i = VH_N_MEASURES; i < vh_summary_get_n_quantities (self->summary); i++)
    write (self, vh_fit_request_get_id (fit, vh_summary_get_quantity (self->summary, i)->unknown),
           i);
  vh_json_writer_end_object (self->writer);
}

static void
write_interval (VhJsonWriter *writer, const char *key, VhInterval interval)
{
  if (vh_interval_is_finite (interval))
    vh_json_writer_add_numbers (writer, key, (const double[]){ interval.low, interval.high }, 2);
  else
    vh_json_writer_add_null (writer, key);
}

static void
write_value (const Subject *self, const char *key, guint quantity)
{
  vh_json_writer_add_number (self->writer, key,
                             vh_summary_get_value (self->summary, self->index, quantity));
}

static void
write_sample (const Subject *self, const char *key, guint quantity)
{
  const VhSample *sample = vh_summary_get_sample (self->summary, self->index, quantity);

  vh_json_writer_begin_object (self->writer, key);
  vh_json_writer_add_number (self->writer, "n", sample->n);
  vh_json_writer_add_number (self->writer, "mean", sample->mean);
  vh_json_writer_add_number (self->writer, "sd", sample->sd);
  write_interval (self->writer, "ci", sample->ci);
  vh_json_writer_end_object (self->writer);
}

static void
write_contrast (const Subject *self, const char *key, guint quantity)
{
  const VhContrast *contrast = vh_summary_get_contrast (self->summary, self->index, quantity);
  g_autofree char *sentence =
      vh_summary_dup_sentence (self->summary, self->study, self->index, quantity);

  vh_json_writer_begin_object (self->writer, key);
  vh_json_writer_add_number (self->writer, "difference", contrast->difference);
  write_interval (self->writer, "ci", contrast->ci);
  vh_json_writer_add_number (self->writer, "ratio", contrast->ratio);
  write_interval (self->writer, "ratio_ci", contrast->ratio_ci);
  vh_json_writer_add_number (self->writer, "p", contrast->p);
  vh_json_writer_add_number (self->writer, "p_adjusted", contrast->p_adjusted);
  vh_json_writer_add_string (self->writer, "sentence", sentence);
  vh_json_writer_end_object (self->writer);
}

static void
write_labels (VhJsonWriter *writer, const VhSeries *series, const VhFactors *keys)
{
  vh_json_writer_begin_object (writer, "labels");
  for (guint i = 0; i < keys->count; i++)
    vh_json_writer_add_optional_string (writer, keys->keys[i],
                                        vh_series_find_label (series, keys->keys[i]));
  vh_json_writer_end_object (writer);
}

static void
write_series (const Subject *self, const VhFactors *keys)
{
  const VhSeries *series = vh_summary_get_series (self->summary, self->index);
  const VhConditions *conditions = vh_summary_get_conditions (self->summary);
  guint condition = conditions->of_series[self->index];
  g_auto (GStrv) warnings = vh_summary_dup_warning_ids (self->summary, self->index);
  VhJsonWriter *writer = self->writer;

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "name", vh_series_get_name (series));
  vh_json_writer_add_string (writer, "group", vh_series_get_group (series));
  write_labels (writer, series, keys);
  vh_json_writer_add_string (writer, "role",
                             vh_series_role_get_ids ()[vh_series_get_role (series)]);
  vh_json_writer_add_string (
      writer, "condition", condition != VH_NO_CONDITION ? conditions->items[condition].name : NULL);
  vh_json_writer_add_boolean (writer, "grows",
                              vh_summary_get_growth (self->summary, self->index)->grows);
  write_quantities (self, write_value);
  vh_json_writer_begin_array (writer, "warnings");
  for (char **id = warnings; *id != NULL; id++)
    vh_json_writer_add_string (writer, NULL, *id);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
}

static void
write_condition (const Subject *self)
{
  const VhConditions *conditions = vh_summary_get_conditions (self->summary);
  const VhCondition *condition = &conditions->items[self->index];
  VhJsonWriter *writer = self->writer;

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "name", condition->name);
  vh_json_writer_add_string (writer, "group",
                             *condition->channel != '\0' ? condition->channel : NULL);
  write_labels (writer,
                vh_summary_get_series (self->summary, g_array_index (condition->members, guint, 0)),
                &conditions->factors);
  vh_json_writer_add_number (writer, "n", condition->n_replicates);
  write_quantities (self, write_sample);
  if (vh_summary_get_contrast (self->summary, self->index, 0) != NULL)
    {
      vh_json_writer_begin_object (writer, "versus_control");
      write_quantities (self, write_contrast);
      vh_json_writer_end_object (writer);
    }
  else
    vh_json_writer_add_null (writer, "versus_control");
  vh_json_writer_end_object (writer);
}

void
vh_summary_write_json (const VhSummary *self, const VhStudy *study, VhJsonWriter *writer)
{
  VhFactors keys = vh_dataset_list_label_keys (vh_summary_get_request (self)->dataset);
  g_autoptr (GArray) notes = vh_summary_dup_notes (self, study);

  vh_json_writer_begin_array (writer, "series");
  for (guint i = 0; i < vh_summary_get_n_series (self); i++)
    write_series (&(Subject){ self, study, i, writer }, &keys);
  vh_json_writer_end_array (writer);

  vh_json_writer_begin_array (writer, "conditions");
  for (guint i = 0; i < vh_summary_get_conditions (self)->count; i++)
    write_condition (&(Subject){ self, study, i, writer });
  vh_json_writer_end_array (writer);

  vh_json_writer_begin_array (writer, "notes");
  for (guint i = 0; i < notes->len; i++)
    vh_json_writer_add_string (writer, NULL, g_array_index (notes, VhSummaryNote, i).text);
  vh_json_writer_end_array (writer);
}
