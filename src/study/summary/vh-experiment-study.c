#include "vh-experiment-study.h"

#include <math.h>

#include "vh-fit-study.h"
#include "vh-study-data.h"

/* Two conditions in triplicate. */
#define MANY_SERIES 6
/* A series that reaches less than this fraction of a view cannot be made out in it. */
#define LEAST_FILL 0.15
/* The search for a growing series stops after so many points, to keep the window waiting little. */
#define MAX_SEARCHED_POINTS 100000

static guint
count_series (const VhStudy *self)
{
  const VhDataset *readings = vh_study_get_readings (self);

  return readings != NULL ? vh_dataset_get_n_series (readings) : 0;
}

gboolean
vh_study_has_several_series (const VhStudy *self)
{
  return count_series (self) > 1;
}

gboolean
vh_study_has_many_series (const VhStudy *self)
{
  return count_series (self) >= MANY_SERIES;
}

gboolean
vh_study_has_conditions (const VhStudy *self)
{
  g_autoptr (VhConditions) conditions = vh_conditions_new (
      vh_study_get_dataset (self), &vh_study_get_summary_settings (self)->factors, NULL);

  return conditions->count > 0;
}

VhStudy *
vh_study_with_common_view (const VhStudy *self)
{
  g_autoptr (VhStudy) common =
      vh_study_with_view_around_channel (self, vh_study_get_view (self)->log_n);
  g_autoptr (VhStudy) own = vh_study_with_view_around_series (self);
  const VhView *view = vh_study_get_view (common);
  gboolean is_legible = view->log_n || vh_study_get_view (own)->n.high >= LEAST_FILL * view->n.high;

  return vh_study_ref (is_legible || vh_study_has_conditions (self) ? common : own);
}

VhStudy *
vh_study_with_growing_series (const VhStudy *self)
{
  g_autoptr (VhStudy) edited = vh_study_with_series_index (self, vh_study_get_series_index (self));
  gsize n_points = 0;

  for (guint i = 0; i < count_series (self); i++)
    {
      const VhSeries *series = vh_dataset_get_series (vh_study_get_dataset (self), i);

      n_points += vh_series_get_n_points (series);
      if (n_points > MAX_SEARCHED_POINTS)
        break;
      if (vh_series_get_role (series) == VH_SERIES_SAMPLE
          && vh_growth_measure (series, (VhInterval){ -INFINITY, INFINITY }, 0).grows)
        {
          vh_study_replace (&edited, vh_study_with_series_chosen_afresh (self, i));
          break;
        }
    }
  vh_study_replace (&edited, vh_study_with_rough_guess (edited));
  return vh_study_with_common_view (edited);
}

/* Each selected series gets the label if there is a `key`, and otherwise the role. */
static VhStudy *
edit_selected (const VhStudy *self, const guint8 *selected, VhSeriesRole role, const char *key,
               const char *value)
{
  const VhDataset *readings = vh_study_get_readings (self);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (guint i = 0; i < count_series (self); i++)
    {
      VhSeries *series = vh_dataset_get_series (readings, i);

      if (!selected[i])
        g_ptr_array_add (all, vh_series_ref (series));
      else
        g_ptr_array_add (all, key != NULL ? vh_series_with_label (series, key, value)
                                          : vh_series_with_role (series, role));
    }

  g_autoptr (VhDataset) edited =
      vh_dataset_new ((VhSeries *const *) all->pdata, all->len, vh_dataset_get_info (readings));
  return vh_study_with_dataset (self, edited);
}

VhStudy *
vh_study_with_role (const VhStudy *self, const guint8 *selected, VhSeriesRole role)
{
  VhStudy *edited = edit_selected (self, selected, role, NULL, NULL);

  if (vh_study_get_blank (self) != 0
      && vh_dataset_count_role (vh_study_get_readings (edited), VH_SERIES_BLANK) > 0)
    vh_study_replace (&edited, vh_study_with_blank (edited, 0));
  return edited;
}

VhStudy *
vh_study_with_only_blank (const VhStudy *self, double blank)
{
  g_autofree guint8 *blanks = g_new (guint8, count_series (self));

  for (guint i = 0; i < count_series (self); i++)
    blanks[i] = vh_series_get_role (vh_dataset_get_series (vh_study_get_readings (self), i))
                == VH_SERIES_BLANK;

  g_autoptr (VhStudy) unmarked = vh_study_with_role (self, blanks, VH_SERIES_SAMPLE);
  return vh_study_with_blank (unmarked, blank);
}

VhStudy *
vh_study_with_label (const VhStudy *self, const guint8 *selected, const char *key,
                     const char *value)
{
  g_return_val_if_fail (key != NULL && *key != '\0', NULL);

  return edit_selected (self, selected, VH_SERIES_SAMPLE, key, value);
}

VhStudy *
vh_study_with_some_control (const VhStudy *self)
{
  VhSummarySettings settings = *vh_study_get_summary_settings (self);
  g_autoptr (VhConditions) conditions =
      vh_conditions_new (vh_study_get_dataset (self), &settings.factors, NULL);
  const VhCondition *control =
      settings.control != NULL ? vh_conditions_find (conditions, settings.control) : NULL;

  if (control == NULL)
    control = vh_conditions_suggest_control (conditions, vh_study_get_dataset (self));
  settings.control = control != NULL ? g_intern_string (control->name) : NULL;
  return vh_study_with_summary_settings (self, &settings);
}

VhStudy *
vh_study_with_common_times (const VhStudy *self, const VhSummary *summary)
{
  VhFitSettings settings = *vh_study_get_fit_settings (self);

  for (guint i = 0; i < vh_summary_get_n_series (summary); i++)
    if (vh_summary_get_conditions (summary)->of_series[i] != VH_NO_CONDITION)
      {
        settings.from = fmax (settings.from, vh_summary_get_growth (summary, i)->span.low);
        settings.to = fmin (settings.to, vh_summary_get_growth (summary, i)->span.high);
      }
  return settings.from < settings.to ? vh_study_with_fit_settings (self, &settings) : NULL;
}

VhSummaryRequest
vh_study_make_summary_request (const VhStudy *self, const VhFitRequest *fit)
{
  const VhFitSettings *settings = vh_study_get_fit_settings (self);

  return (VhSummaryRequest){ vh_study_get_dataset (self),
                             *vh_study_get_summary_settings (self),
                             { settings->from, settings->to },
                             fit };
}

VhSummary *
vh_study_summarize (const VhStudy *self, gboolean fits, GCancellable *cancellable)
{
  g_autoptr (VhFitRequest) fit =
      fits && vh_study_get_matching (self) == NULL ? vh_study_dup_fit_request (self) : NULL;
  VhSummaryRequest request = vh_study_make_summary_request (self, fit);
  g_autoptr (VhSummary) measured = vh_summary_new (&request, NULL, cancellable);

  return measured != NULL ? vh_summary_new_fitted (measured, cancellable) : NULL;
}

guint
vh_study_find_measure (const VhStudy *self, const VhSummary *summary)
{
  int quantity = vh_summary_find_quantity (summary, vh_study_get_choices (self)->measure);

  return quantity >= 0 ? (guint) quantity : VH_QUANTITY_MAX_RATE;
}
