/* The part of vh-study.h that concerns observations. */
#include "vh-study-data.h"

#include <math.h>
#include <string.h>

#include "vh-rate.h"
#include "vh-study-private.h"

VhDataset *
vh_study_get_dataset (const VhStudy *self)
{
  return self->dataset;
}

VhDataset *
vh_study_get_readings (const VhStudy *self)
{
  return self->readings;
}

double
vh_study_get_blank (const VhStudy *self)
{
  return self->blank;
}

static guint
count_series (const VhStudy *self)
{
  return self->dataset == NULL ? 0 : vh_dataset_get_n_series (self->dataset);
}

VhSeries *
vh_study_get_series (const VhStudy *self)
{
  return self->dataset == NULL ? NULL : vh_dataset_get_series (self->dataset, self->series_index);
}

gboolean
vh_study_compares_logarithms (const VhStudy *self)
{
  return self->dataset != NULL && vh_series_is_logarithmic (vh_study_get_series (self))
         && self->fit_settings.errors == VH_FIT_ERRORS_LOG;
}

guint
vh_study_get_series_index (const VhStudy *self)
{
  return self->series_index;
}

static gboolean
has_shown_flag (const VhStudy *self, guint index)
{
  gsize count = 0;
  const guint8 *flags = self->shown == NULL ? NULL : g_bytes_get_data (self->shown, &count);

  return index < count && flags[index] != 0;
}

gboolean
vh_study_is_series_shown (const VhStudy *self, guint index)
{
  return index < count_series (self)
         && (index == self->series_index || has_shown_flag (self, index)
             || (self->matching != NULL && vh_matching_find (self->matching, index) != NULL));
}

static void
take_shown (VhStudy *self, guint8 *flags)
{
  g_clear_pointer (&self->shown, g_bytes_unref);
  self->shown = g_bytes_new_take (flags, count_series (self));
}

/* The index of the one series that `self` lacks from `before`, or G_MAXUINT. */
static guint
find_removed (const VhStudy *self, const VhStudy *before)
{
  guint index = 0;

  if (count_series (self) + 1 != count_series (before))
    return G_MAXUINT;
  while (index < count_series (self)
         && vh_dataset_get_series (self->readings, index)
                == vh_dataset_get_series (before->readings, index))
    index++;
  return index;
}

static gboolean
has_same_names_and_roles (const VhStudy *self, const VhStudy *before)
{
  if (count_series (self) != count_series (before))
    return FALSE;
  for (guint i = 0; i < count_series (self); i++)
    {
      const VhSeries *a = vh_dataset_get_series (self->readings, i);
      const VhSeries *b = vh_dataset_get_series (before->readings, i);

      if (!g_str_equal (vh_series_get_name (a), vh_series_get_name (b))
          || vh_series_get_role (a) != vh_series_get_role (b))
        return FALSE;
    }
  return TRUE;
}

/* Matches that the user did not choose are made again if the names now tell them, so a guess does
 * not change under a dragged point or an added series. */
static void
keep_matching (VhStudy *self, const VhStudy *before, guint removed)
{
  const VhMatching *old = before->matching;
  g_autoptr (VhMatching) kept =
      old != NULL ? vh_matching_without_series (old, removed, count_series (self)) : NULL;

  if (kept == NULL
      || (kept->origin != VH_MATCHED_BY_USER && !has_same_names_and_roles (self, before)))
    {
      vh_study_take_matching (self, NULL);
      if (kept == NULL || self->matching->origin == VH_MATCHED_BY_NAME
          || self->matching->count > kept->count)
        return;
    }
  vh_study_take_matching (self, g_steal_pointer (&kept));
}

static void
keep_selection (VhStudy *self, const VhStudy *before)
{
  guint count = count_series (self);
  guint removed = find_removed (self, before);
  guint8 *flags = g_new (guint8, count);

  for (guint i = 0; i < count; i++)
    flags[i] = has_shown_flag (before, i < removed ? i : i + 1);
  take_shown (self, flags);

  if (self->series_index > removed)
    self->series_index--;
  self->series_index = count == 0 ? 0 : MIN (self->series_index, count - 1);
  keep_matching (self, before, removed);
}

static VhTimeUnit
get_data_time_unit (const VhStudy *self)
{
  return self->dataset == NULL ? VH_TIME_UNIT_NONE : vh_dataset_get_info (self->dataset)->time_unit;
}

/* Without readings, the study loses what was said about them. */
static void
set_readings (VhStudy *self, VhDataset *readings)
{
  G_GNUC_UNUSED g_autoptr (VhDataset) replaced = g_steal_pointer (&self->readings);

  g_clear_pointer (&self->dataset, vh_dataset_unref);
  if (readings != NULL && vh_dataset_get_n_series (readings) > 0)
    {
      self->readings = vh_dataset_ref (readings);
      self->dataset = vh_dataset_with_blanks_subtracted (readings, self->blank);
      return;
    }
  g_clear_pointer (&self->fit, vh_fit_unref);
  self->blank = 0;
  self->summary_settings = (VhSummarySettings){ .control = NULL };
}

VhStudy *
vh_study_with_dataset (const VhStudy *self, VhDataset *readings)
{
  VhStudy *edited = vh_study_copy (self);

  set_readings (edited, readings);
  keep_selection (edited, self);
  vh_fit_settings_follow_series (&edited->fit_settings, vh_study_get_series (self),
                                 vh_study_get_series (edited));

  VhTimeUnit unit = get_data_time_unit (edited);
  if (edited->dataset != NULL && unit != get_data_time_unit (self))
    vh_study_set_text (edited, VH_TEXT_TIME_UNIT, vh_time_unit_get_name (unit));
  return edited;
}

VhStudy *
vh_study_with_blank (const VhStudy *self, double blank)
{
  g_return_val_if_fail (isfinite (blank), NULL);

  g_autoptr (VhStudy) edited = vh_study_copy (self);
  edited->blank = blank;
  return vh_study_with_dataset (edited, self->readings);
}

VhStudy *
vh_study_with_series (const VhStudy *self, VhSeries *series)
{
  g_return_val_if_fail (self->dataset != NULL, NULL);

  g_autoptr (VhDataset) dataset =
      vh_dataset_with_series (self->readings, self->series_index, series);
  return vh_study_with_dataset (self, dataset);
}

VhStudy *
vh_study_with_series_index (const VhStudy *self, guint index)
{
  g_return_val_if_fail (index < count_series (self), NULL);

  VhStudy *edited = vh_study_copy (self);
  edited->series_index = index;
  vh_fit_settings_follow_series (&edited->fit_settings, vh_study_get_series (self),
                                 vh_study_get_series (edited));
  return edited;
}

VhStudy *
vh_study_with_series_shown (const VhStudy *self, guint index, gboolean shown)
{
  g_return_val_if_fail (index < count_series (self), NULL);

  g_autofree guint8 *flags = g_new (guint8, count_series (self));
  for (guint i = 0; i < count_series (self); i++)
    flags[i] = i == index ? shown != FALSE : has_shown_flag (self, i);
  return vh_study_with_all_series_shown (self, flags);
}

VhStudy *
vh_study_with_all_series_shown (const VhStudy *self, const guint8 *shown)
{
  VhStudy *edited = vh_study_copy (self);

  take_shown (edited, g_memdup2 (shown, count_series (self)));
  return edited;
}

static char *
dup_title (const char *file_name)
{
  const char *dot = file_name == NULL ? NULL : strrchr (file_name, '.');

  return dot == NULL || dot == file_name ? g_strdup (file_name)
                                         : g_strndup (file_name, dot - file_name);
}

/* What was counted, as far as the heading tells; or NULL. */
static char *
dup_population_unit (const VhStudy *self)
{
  const char *heading = vh_dataset_get_info (self->dataset)->value_heading;
  g_autofree char *unit = vh_series_is_logarithmic (vh_study_get_series (self))
                              ? vh_log_heading_dup_measure (heading)
                              : g_strdup (heading);

  /* A heading such as "N", "y" or "value" says nothing of what was counted. */
  if (unit != NULL
      && ((g_ascii_isalpha (unit[0]) && unit[1] == '\0')
          || g_ascii_strcasecmp (unit, "value") == 0))
    return NULL;
  return g_steal_pointer (&unit);
}

static void
describe_data (VhStudy *self)
{
  const VhDatasetInfo *info = vh_dataset_get_info (self->dataset);
  g_autofree char *title = dup_title (info->source);
  g_autofree char *unit = dup_population_unit (self);

  vh_study_set_text (self, VH_TEXT_TITLE, title);
  vh_study_set_text (self, VH_TEXT_NOTE, NULL);
  vh_study_set_text (self, VH_TEXT_EXERCISE, NULL);
  vh_study_set_text (self, VH_TEXT_TIME_UNIT, vh_time_unit_get_name (info->time_unit));
  vh_study_set_text (self, VH_TEXT_POPULATION_UNIT, unit);
}

VhStudy *
vh_study_with_series_in_view (const VhStudy *self, guint index)
{
  g_return_val_if_fail (index < count_series (self), NULL);

  g_autoptr (VhStudy) shown = vh_study_with_series_shown (self, index, TRUE);
  VhView view = vh_view_widen_to_series (self->view, vh_dataset_get_series (self->dataset, index));
  return vh_study_with_view (shown, &view);
}

static gboolean
grows_from_zero (const VhScenario *scenario, double t)
{
  g_autoptr (VhRate) rate =
      vh_rate_new (vh_scenario_get_model (scenario), vh_scenario_get_values (scenario), t);

  return vh_rate_evaluate (rate, t, 0, NULL) > 0;
}

/* The first point, but with the first positive value if the curve would stay at 0 for ever. */
static VhStart
choose_start (const VhStudy *self, const VhSeries *series)
{
  const double *values = vh_series_get_values (series);
  VhStart start = { vh_series_get_times (series)[0], .n = values[0] };

  if (self->choices.allow_negative)
    return start;
  if (!grows_from_zero (self->scenarios[0], start.t))
    for (gsize i = 1; start.n <= 0 && i < vh_series_get_n_points (series); i++)
      start.n = values[i];
  start.n = MAX (start.n, 0);
  return start;
}

VhStudy *
vh_study_with_start_at_first_point (const VhStudy *self)
{
  const VhSeries *series = vh_study_get_series (self);

  if (series == NULL || vh_series_get_n_points (series) == 0)
    return vh_study_copy (self);

  VhStart start = choose_start (self, series);
  g_autoptr (VhScenario) moved = vh_scenario_with_starts (self->scenarios[0], &start, 1);
  return vh_study_with_scenario (self, 0, moved);
}

/* Each measured state starts at its first positive value, or at its first if that may be negative.
 * The others keep theirs. */
static VhStart
choose_system_start (const VhStudy *self)
{
  const VhScenario *scenario = self->scenarios[0];
  VhStart start = vh_scenario_get_n_starts (scenario) > 0 ? vh_scenario_get_start (scenario, 0)
                                                          : (VhStart){ 0 };
  double earliest = NAN;

  for (guint i = 0; i < self->matching->count; i++)
    {
      const VhMatch *match = &self->matching->matches[i];
      const VhSeries *series = vh_dataset_get_series (self->dataset, match->series);
      const double *values = vh_series_get_values (series);
      int state = vh_observable_get_state (match->observable);
      gsize first = 0;

      if (vh_series_get_n_points (series) == 0)
        continue;
      earliest = fmin (earliest, vh_series_get_times (series)[0]);
      while (!self->choices.allow_negative && values[first] <= 0
             && first + 1 < vh_series_get_n_points (series))
        first++;
      if (state >= 0)
        start.states[state] = self->choices.allow_negative ? values[0] : MAX (values[first], 0);
    }
  start.t = isnan (earliest) ? start.t : earliest;
  return start;
}

/* Drops the asked time and value, the step and the pinned comparisons, which suited the old data.
 */
static VhStudy *
start_at_data (const VhStudy *self, const VhSeries *series)
{
  VhStart start = self->matching != NULL ? choose_system_start (self) : choose_start (self, series);
  g_autoptr (VhScenario) first = vh_scenario_with_starts (self->scenarios[0], &start, 1);
  VhScenario *kept[VH_MAX_SCENARIOS] = { NULL };
  guint n_kept = 1;

  vh_scenario_replace (&first, vh_scenario_with_name (first, NULL));
  kept[0] = first;
  for (guint i = 1; i < self->n_scenarios; i++)
    if (vh_scenario_is_linked (self->scenarios[i]))
      kept[n_kept++] = self->scenarios[i];

  VhStudy *edited = vh_study_with_scenarios (self, kept, n_kept);
  edited->choices.asked_time = NAN;
  edited->choices.asked_value = NAN;
  edited->choices.method_step = NAN;
  vh_study_replace (&edited, vh_study_with_view_around_series (edited));
  return edited;
}

/* Logarithms are plotted as they were written: on a logarithmic axis, which goes with them. */
static void
follow_scale (VhView *view, const VhSeries *before, const VhSeries *after)
{
  if (vh_series_is_logarithmic (after) && !view->log_n)
    *view = (VhView){ view->t, { 1, 10 }, TRUE };
  else if (!vh_series_is_logarithmic (after) && before != NULL && vh_series_is_logarithmic (before))
    view->log_n = FALSE;
}

VhStudy *
vh_study_with_axis_for_series (const VhStudy *self, const VhSeries *before)
{
  const VhSeries *series = vh_study_get_series (self);
  VhStudy *edited = vh_study_copy (self);

  if (series == NULL || before == NULL
      || vh_series_is_logarithmic (series) == vh_series_is_logarithmic (before))
    return edited;
  follow_scale (&edited->view, before, series);
  vh_study_replace (&edited, vh_study_with_view_around_series (edited));
  return edited;
}

VhStudy *
vh_study_with_first_point_followed (const VhStudy *self, const VhSeries *before)
{
  const VhScenario *scenario = self->scenarios[0];
  const VhSeries *series = vh_study_get_series (self);

  if (self->matching != NULL || vh_scenario_get_n_starts (scenario) != 1
      || vh_series_get_n_points (before) == 0 || vh_series_get_n_points (series) == 0)
    return vh_study_copy (self);

  VhStart start = vh_scenario_get_start (scenario, 0);
  if (start.t != vh_series_get_times (before)[0] || start.n != vh_series_get_values (before)[0]
      || vh_series_get_values (series)[0] <= 0)
    return vh_study_copy (self);

  start = (VhStart){ vh_series_get_times (series)[0], .n = vh_series_get_values (series)[0] };
  g_autoptr (VhScenario) moved = vh_scenario_with_starts (scenario, &start, 1);
  return vh_study_with_scenario (self, 0, moved);
}

VhStudy *
vh_study_with_series_chosen_afresh (const VhStudy *self, guint index)
{
  VhStudy *edited = vh_study_with_series_index (self, index);
  const VhSeries *series = vh_study_get_series (edited);

  follow_scale (&edited->view, vh_study_get_series (self), series);
  if (vh_series_get_n_points (series) > 0)
    vh_study_replace (&edited, start_at_data (edited, series));
  return edited;
}

VhStudy *
vh_study_with_new_dataset (const VhStudy *self, VhDataset *dataset)
{
  g_return_val_if_fail (vh_dataset_get_n_series (dataset) > 0, NULL);

  VhStudy *edited = vh_study_with_dataset (self, NULL);
  set_readings (edited, dataset);
  vh_study_take_matching (edited, NULL);
  vh_study_choose_matched_series (edited);
  describe_data (edited);

  const VhSeries *series = vh_study_get_series (edited);
  edited->fit_settings = vh_fit_settings_default ();
  g_clear_pointer (&edited->observable, vh_observable_unref);
  vh_fit_settings_follow_series (&edited->fit_settings, NULL, series);
  follow_scale (&edited->view, vh_study_get_series (self), series);
  if (vh_series_get_n_points (series) > 0)
    vh_study_replace (&edited, start_at_data (edited, series));
  return edited;
}

VhStudy *
vh_study_with_value_scale (const VhStudy *self, const VhSeries *like, VhValueScale scale,
                           GError **error)
{
  g_return_val_if_fail (self->dataset != NULL, NULL);

  g_autoptr (VhDataset) dataset = vh_dataset_with_scale (self->readings, like, scale, error);
  if (dataset == NULL)
    return NULL;

  VhStudy *edited = vh_study_with_dataset (self, dataset);
  const VhSeries *series = vh_study_get_series (edited);
  if (vh_series_equal (series, vh_study_get_series (self)) || vh_series_get_n_points (series) == 0)
    return edited;

  g_autofree char *old_unit = dup_population_unit (self);
  g_autofree char *unit = dup_population_unit (edited);
  if (g_str_equal (vh_study_get_text (self, VH_TEXT_POPULATION_UNIT), old_unit ? old_unit : ""))
    vh_study_set_text (edited, VH_TEXT_POPULATION_UNIT, unit);

  /* The fit, its locks and its bounds were about other amounts. */
  g_clear_pointer (&edited->fit, vh_fit_unref);
  edited->fit_settings.n_locked = edited->fit_settings.n_bounds = 0;
  follow_scale (&edited->view, vh_study_get_series (self), series);
  vh_study_replace (&edited, start_at_data (edited, series));
  return edited;
}
