/* Puts the series of several tables together as one dataset. */
#include <glib/gi18n.h>
#include <math.h>

#include "cells/vh-date.h"
#include "vh-import-scale.h"
#include "vh-series-builder.h"

#define LONGEST_SPAN_IN_DAYS (3 * 365 + 1)

static double *
get_times (const VhSeriesBuilder *builder)
{
  return &g_array_index (builder->times, double, 0);
}

static char *
dup_key (const char *group, const char *title, const char *name)
{
  return g_strjoin ("\n", group != NULL ? group : "", title != NULL ? title : "", name, NULL);
}

typedef struct
{
  GPtrArray *builders; /* borrowed */
  GPtrArray *titles;   /* of each builder */
  GHashTable *by_key;
  GHashTable *title_counts;
  GStringChunk *texts;
  const char *title; /* of the last set */
} Merger;

static guint
count_use (GHashTable *counts, const char *text)
{
  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, text)) + 1;

  g_hash_table_insert (counts, g_strdup (text), GUINT_TO_POINTER (count));
  return count;
}

/* Whether a series of the set has the name of an earlier one, and does not simply carry it on. */
static gboolean
clashes (const Merger *merger, const VhSeriesSet *set, const char *title)
{
  for (guint i = 0; i < set->builders->len; i++)
    {
      const VhSeriesBuilder *builder = set->builders->pdata[i];
      g_autofree char *key = dup_key (builder->group, title, builder->name);
      const VhSeriesBuilder *earlier = g_hash_table_lookup (merger->by_key, key);

      if (earlier != NULL && builder->times->len > 0
          && get_times (builder)[0] <= get_times (earlier)[earlier->times->len - 1])
        return TRUE;
    }
  return FALSE;
}

static void
merge_set (Merger *merger, const VhSeriesSet *set)
{
  g_autofree char *own_title = vh_label_dup_tidy (set->title);
  g_autoptr (GHashTable) name_counts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (own_title != NULL)
    merger->title = g_string_chunk_insert_const (merger->texts, own_title);
  if (clashes (merger, set, merger->title))
    {
      guint number = count_use (merger->title_counts, own_title != NULL ? own_title : "") + 1;
      g_autofree char *title = own_title != NULL ? g_strdup_printf ("%s #%u", own_title, number)
                                                 : g_strdup_printf (_ ("Table %u"), number);

      merger->title = g_string_chunk_insert_const (merger->texts, title);
    }

  for (guint i = 0; i < set->builders->len; i++)
    {
      VhSeriesBuilder *builder = set->builders->pdata[i];
      g_autofree char *key = dup_key (builder->group, merger->title, builder->name);
      guint count = count_use (name_counts, key);
      VhSeriesBuilder *earlier;

      if (count > 1)
        {
          g_autofree char *name = builder->name;

          builder->name = g_strdup_printf ("%s #%u", name, count);
          g_free (key);
          key = dup_key (builder->group, merger->title, builder->name);
        }
      earlier = g_hash_table_lookup (merger->by_key, key);
      if (earlier != NULL)
        {
          g_array_append_vals (earlier->times, builder->times->data, builder->times->len);
          g_array_append_vals (earlier->values, builder->values->data, builder->values->len);
        }
      else if (builder->times->len > 0)
        {
          g_ptr_array_add (merger->builders, builder);
          g_ptr_array_add (merger->titles, (gpointer) merger->title);
          g_hash_table_insert (merger->by_key, g_steal_pointer (&key), builder);
        }
    }
}

/* Titles become groups only if they tell something apart. */
static void
apply_titles (const Merger *merger)
{
  gboolean differ = FALSE;

  for (guint i = 1; i < merger->titles->len; i++)
    differ |= merger->titles->pdata[i] != merger->titles->pdata[0];
  for (guint i = 0; differ && i < merger->builders->len; i++)
    {
      VhSeriesBuilder *builder = merger->builders->pdata[i];
      g_autofree char *group = builder->group;
      g_autofree char *first = g_strdup_printf (_ ("Table %u"), 1);

      builder->group = g_strjoin (
          ", ", merger->titles->pdata[i] != NULL ? merger->titles->pdata[i] : first, group, NULL);
    }
}

/* Returns whether the set's times can be put on the scale of `model`. */
static gboolean
convert_times (const VhSeriesSet *set, const VhSeriesSet *model)
{
  double from = vh_time_unit_get_seconds (set->unit);
  double to = vh_time_unit_get_seconds (model->unit);

  if (set->dated != model->dated)
    return FALSE;
  for (guint i = 0; i < set->builders->len; i++)
    {
      const VhSeriesBuilder *builder = set->builders->pdata[i];

      for (guint j = 0; j < builder->times->len; j++)
        {
          if (from != to && from > 0 && to > 0)
            get_times (builder)[j] = get_times (builder)[j] * from / to;
          if (!isfinite (get_times (builder)[j]))
            return FALSE;
        }
    }
  return TRUE;
}

/* Days since the first date, or decimal years over a long span. Returns the unit. */
static VhTimeUnit
settle_dates (const GPtrArray *builders, double first)
{
  double last = -HUGE_VAL;

  for (guint i = 0; i < builders->len; i++)
    for (guint j = 0; j < ((const VhSeriesBuilder *) builders->pdata[i])->times->len; j++)
      {
        first = MIN (first, get_times (builders->pdata[i])[j]);
        last = MAX (last, get_times (builders->pdata[i])[j]);
      }
  for (guint i = 0; i < builders->len; i++)
    for (guint j = 0; j < ((const VhSeriesBuilder *) builders->pdata[i])->times->len; j++)
      {
        double *time = &get_times (builders->pdata[i])[j];

        /* A count of days this large carries rounding errors of microseconds. */
        *time = last - first > LONGEST_SPAN_IN_DAYS ? vh_days_to_year (*time)
                                                    : round ((*time - first) * 86400e3) / 86400e3;
      }
  return last - first > LONGEST_SPAN_IN_DAYS ? VH_TIME_UNIT_YEAR : VH_TIME_UNIT_DAY;
}

static VhSeries *
build_series (const VhSeriesBuilder *builder)
{
  VhSeries *series =
      vh_series_new (builder->name, builder->group, get_times (builder),
                     &g_array_index (builder->values, double, 0), NULL, builder->times->len);

  for (guint i = 0; i < builder->labels->len; i += 2)
    {
      g_autoptr (VhSeries) before = series;

      series =
          vh_series_with_label (before, builder->labels->pdata[i], builder->labels->pdata[i + 1]);
    }
  return series;
}

static VhDataset *
build_dataset (const Merger *merger, const VhSeriesSet *model, gboolean has_one_measure,
               const char *source, VhImportJob *job)
{
  const GPtrArray *builders = merger->builders;
  g_autoptr (GPtrArray) series = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autofree char *time_heading = model->dated ? NULL : vh_label_dup_tidy (model->time_heading);
  g_autofree char *value_heading =
      has_one_measure ? vh_label_dup_tidy (model->value_heading) : NULL;
  VhDatasetInfo info = { model->dated ? settle_dates (builders, model->earliest) : model->unit,
                         time_heading, value_heading, source };
  g_autofree VhCaptions *captions = g_new (VhCaptions, builders->len);
  g_autoptr (VhDataset) written = NULL;

  for (guint i = 0; i < builders->len; i++)
    {
      const VhSeriesBuilder *builder = builders->pdata[i];

      g_ptr_array_add (series, build_series (builder));
      captions[i] = (VhCaptions){ builder->log_heading, merger->titles->pdata[i] };
    }
  written = vh_dataset_new ((VhSeries *const *) series->pdata, series->len, &info);
  return job->options->has_scale ? g_steal_pointer (&written)
                                 : vh_import_guess_scales (written, captions, job);
}

VhDataset *
vh_series_sets_combine (GPtrArray *sets, const char *source, VhImportJob *job, GError **error)
{
  g_autoptr (GPtrArray) builders = g_ptr_array_new ();
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) title_counts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  Merger merger = { builders, titles, by_key, title_counts, texts };
  const VhSeriesSet *model = sets->pdata[0];
  gboolean has_one_measure = TRUE;

  for (guint i = 0; i < sets->len; i++)
    {
      const VhSeriesSet *set = sets->pdata[i];

      has_one_measure &= g_strcmp0 (set->value_heading, model->value_heading) == 0;
      if (convert_times (set, model))
        merge_set (&merger, set);
      else
        vh_import_job_note (job,
                            _ ("The table that starts on line %u was left out, because its times "
                               "do not fit with the others."),
                            set->line);
    }
  if (!vh_import_check_series (builders->len, error))
    return NULL;
  if (builders->len == 0)
    {
      if (job->skipped->len > 0)
        g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
                     /* Translators: %s is the reason why a cell was skipped */
                     _ ("No row has both a time and a number. On line %u: %s."),
                     g_array_index (job->skipped, VhSkippedCell, 0).line,
                     g_array_index (job->skipped, VhSkippedCell, 0).reason);
      else
        g_set_error_literal (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
                             _ ("There are times but no numbers to go with them. The table needs a "
                                "column of counts or measurements."));
      return NULL;
    }
  apply_titles (&merger);
  return build_dataset (&merger, model, has_one_measure, source, job);
}
