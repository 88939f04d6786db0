#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-fit-auto-match.h"
#include "vh-method.h"
#include "vh-study-private.h"
#include "vh-text.h"

/* Characters kept free for the number in a name such as "Logistic 2". */
#define NUMBER_SUFFIX_LENGTH 10

static const VhChoices default_choices = {
  .show_field = TRUE,
  .side_plot = VH_SIDE_PLOT_RATE,
  .method_step = NAN,
  .table_step = NAN,
  .asked_time = NAN,
  .asked_value = NAN,
  .sweep_parameter = -1,
  .sweep = { NAN, NAN },
  .phase_states = { 0, 1 },
  .fit_each_series = TRUE,
};

VhStudy *
vh_study_new (VhModel *model)
{
  g_return_val_if_fail (model != NULL, NULL);

  VhStudy *self = g_atomic_rc_box_new0 (VhStudy);
  const VhModelView *view = vh_model_get_view (model);

  self->view = (VhView){ .t = { 0, view->t_max }, .n = { 0, view->n_max } };
  self->choices = default_choices;
  self->scenarios[self->n_scenarios++] = vh_scenario_new (model);
  self->fit_settings = vh_fit_settings_default ();
  return self;
}

VhStudy *
vh_study_copy (const VhStudy *self)
{
  VhStudy *edited = g_atomic_rc_box_new (VhStudy);

  *edited = *self;
  for (guint i = 0; i < VH_N_TEXTS; i++)
    vh_text_acquire (edited->texts[i]);
  for (guint i = 0; i < edited->n_scenarios; i++)
    vh_scenario_ref (edited->scenarios[i]);
  if (edited->dataset != NULL)
    {
      vh_dataset_ref (edited->readings);
      vh_dataset_ref (edited->dataset);
    }
  if (edited->shown != NULL)
    g_bytes_ref (edited->shown);
  if (edited->fit != NULL)
    vh_fit_ref (edited->fit);
  vh_observable_ref (edited->observable);
  vh_matching_ref (edited->matching);
  return edited;
}

static void
clear_scenarios (VhStudy *self)
{
  while (self->n_scenarios > 0)
    vh_scenario_unref (self->scenarios[--self->n_scenarios]);
}

static void
clear (gpointer data)
{
  VhStudy *self = data;

  for (guint i = 0; i < VH_N_TEXTS; i++)
    vh_text_release (self->texts[i]);
  clear_scenarios (self);
  g_clear_pointer (&self->readings, vh_dataset_unref);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_clear_pointer (&self->shown, g_bytes_unref);
  g_clear_pointer (&self->fit, vh_fit_unref);
  g_clear_pointer (&self->observable, vh_observable_unref);
  g_clear_pointer (&self->matching, vh_matching_unref);
}

VhStudy *
vh_study_ref (VhStudy *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
vh_study_unref (VhStudy *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
vh_study_replace (VhStudy **self, VhStudy *edited)
{
  if (edited == NULL)
    return FALSE;
  vh_study_unref (*self);
  *self = edited;
  return TRUE;
}

const char *
vh_study_get_text (const VhStudy *self, VhText which)
{
  g_return_val_if_fail (which < VH_N_TEXTS, "");

  return self->texts[which] != NULL ? self->texts[which] : "";
}

void
vh_study_set_text (VhStudy *self, VhText which, const char *text)
{
  gboolean is_long = which == VH_TEXT_NOTE || which == VH_TEXT_EXERCISE;
  char *kept = vh_text_new (text, is_long ? VH_MAX_NOTE_LENGTH : VH_MAX_NAME_LENGTH);

  vh_text_release (self->texts[which]);
  self->texts[which] = kept;
}

VhStudy *
vh_study_with_text (const VhStudy *self, VhText which, const char *text)
{
  g_return_val_if_fail (which < VH_N_TEXTS, NULL);

  VhStudy *edited = vh_study_copy (self);

  vh_study_set_text (edited, which, text);
  return edited;
}

VhTimeUnit
vh_study_get_time_unit (const VhStudy *self)
{
  const char *text = vh_study_get_text (self, VH_TEXT_TIME_UNIT);

  for (VhTimeUnit unit = VH_TIME_UNIT_SECOND; unit < VH_N_TIME_UNITS; unit++)
    if (g_str_equal (text, vh_time_unit_get_name (unit))
        || g_str_equal (text, vh_time_unit_get_singular (unit)))
      return unit;

  return vh_time_unit_from_english (text);
}

char *
vh_study_dup_parameter_unit (const VhStudy *self, const VhParameter *parameter)
{
  const char *units = self->texts[VH_TEXT_TIME_UNIT];
  const char *known = vh_time_unit_get_singular (vh_study_get_time_unit (self));
  const char *unit = known != NULL ? known : units;
  const char *population = self->texts[VH_TEXT_POPULATION_UNIT];

  if (population == NULL || parameter->population_power == 0)
    return vh_parameter_dup_unit (parameter, unit, units);

  const char *per = unit != NULL ? unit : _ ("unit of time");
  if (parameter->population_power == 1 && parameter->rate_power == 0)
    return g_strdup (population);
  if (parameter->population_power == 1 && parameter->rate_power == 1)
    /* Translators: units of population and of time, as in “tonnes per year”. */
    return g_strdup_printf (_ ("%s per %s"), population, per);
  /* The catalogue's unit speaks of individuals, which would be wrong here. */
  return g_strdup ("");
}

const VhView *
vh_study_get_view (const VhStudy *self)
{
  return &self->view;
}

VhStudy *
vh_study_with_view (const VhStudy *self, const VhView *view)
{
  VhStudy *edited = vh_study_copy (self);

  if (vh_view_check (view, NULL))
    edited->view = *view;
  return edited;
}

const VhChoices *
vh_study_get_choices (const VhStudy *self)
{
  return &self->choices;
}

static double
finite_above_or_nan (double value, double bound)
{
  return isfinite (value) && value > bound ? value : (double) NAN;
}

/* An invalid number counts as not chosen, so that no later code has to check it. */
VhStudy *
vh_study_with_choices (const VhStudy *self, const VhChoices *choices)
{
  VhStudy *edited = vh_study_copy (self);
  VhChoices *kept = &edited->choices;
  guint n_parameters = vh_model_get_n_parameters (vh_study_get_model (self));
  guint n_states = vh_model_get_n_states (vh_study_get_model (self));

  *kept = *choices;
  kept->methods &= (1U << vh_method_get_count ()) - 1;
  kept->method_step = finite_above_or_nan (kept->method_step, 0);
  kept->table_step = finite_above_or_nan (kept->table_step, 0);
  kept->asked_time = finite_above_or_nan (kept->asked_time, -HUGE_VAL);
  kept->asked_value = finite_above_or_nan (kept->asked_value, -HUGE_VAL);
  if (kept->sweep_parameter < 0 || kept->sweep_parameter >= (int) n_parameters)
    kept->sweep_parameter = default_choices.sweep_parameter;
  if (isnan (finite_above_or_nan (kept->sweep.high - kept->sweep.low, 0)))
    kept->sweep = default_choices.sweep;
  if (MAX (kept->phase_states[0], kept->phase_states[1]) >= n_states
      || kept->phase_states[0] == kept->phase_states[1])
    memcpy (kept->phase_states, default_choices.phase_states, sizeof kept->phase_states);
  if (kept->chosen_state >= n_states)
    kept->chosen_state = 0;
  return edited;
}

guint
vh_study_get_n_scenarios (const VhStudy *self)
{
  return self->n_scenarios;
}

VhScenario *
vh_study_get_scenario (const VhStudy *self, guint index)
{
  g_return_val_if_fail (index < self->n_scenarios, NULL);
  return self->scenarios[index];
}

VhModel *
vh_study_get_model (const VhStudy *self)
{
  return vh_scenario_get_model (self->scenarios[0]);
}

void
vh_study_take_matching (VhStudy *self, VhMatching *matching)
{
  g_clear_pointer (&self->matching, vh_matching_unref);
  self->matching = matching;
  if (self->dataset == NULL || !vh_model_is_system (vh_study_get_model (self)))
    g_clear_pointer (&self->matching, vh_matching_unref);
  else if (matching == NULL)
    self->matching = vh_auto_match (vh_study_get_model (self), self->dataset, self->series_index);
}

void
vh_study_choose_matched_series (VhStudy *self)
{
  guint before = self->series_index;

  if (self->matching == NULL || vh_matching_find (self->matching, before) != NULL)
    return;
  self->series_index = self->matching->matches[0].series;
  vh_fit_settings_follow_series (&self->fit_settings, vh_dataset_get_series (self->dataset, before),
                                 vh_dataset_get_series (self->dataset, self->series_index));
}

/* The user's matches stay as far as the states keep their names. */
static void
match_new_states (VhStudy *self, const VhModel *before)
{
  gboolean is_chosen = self->matching != NULL && self->matching->origin == VH_MATCHED_BY_USER;

  vh_study_take_matching (
      self, is_chosen ? vh_matching_with_model (self->matching, before, vh_study_get_model (self))
                      : NULL);
  vh_study_choose_matched_series (self);
}

/* After an edit of the scenarios: the edited one is not linked, the linked ones follow it, and a
 * change of model from that of `before` resets the sweep, and with other states all that is
 * chosen by state. */
static VhStudy *
restore_invariants (VhStudy *self, const VhStudy *before)
{
  VhScenario **scenarios = self->scenarios;

  if (vh_scenario_is_linked (scenarios[0]))
    vh_scenario_replace (&scenarios[0], vh_scenario_with_linked (scenarios[0], FALSE));
  for (guint i = 1; i < self->n_scenarios; i++)
    if (vh_scenario_is_linked (scenarios[i]))
      vh_scenario_replace (&scenarios[i], vh_scenario_follow (scenarios[i], scenarios[0]));

  if (!vh_model_equal (vh_study_get_model (self), vh_study_get_model (before)))
    {
      self->choices.sweep_parameter = default_choices.sweep_parameter;
      self->choices.sweep = default_choices.sweep;
    }
  if (!vh_model_has_same_states (vh_study_get_model (self), vh_study_get_model (before)))
    {
      memcpy (self->choices.phase_states, default_choices.phase_states,
              sizeof self->choices.phase_states);
      self->choices.chosen_state = 0;
      match_new_states (self, vh_study_get_model (before));
      self->view = (VhView){ self->view.t, self->view.n, self->view.log_n };
    }
  return self;
}

static gboolean
is_style_taken (const VhStudy *self, guint style, guint ignored)
{
  for (guint i = 0; i < self->n_scenarios; i++)
    if (i != ignored && vh_scenario_get_style (self->scenarios[i]) == style)
      return TRUE;
  return FALSE;
}

/* A new reference to the scenario, or to a copy, in a style that is free for this place. */
static VhScenario *
dup_with_free_style (const VhStudy *self, VhScenario *scenario, guint index)
{
  guint style = vh_scenario_get_style (scenario);

  if (style < VH_MAX_SCENARIOS && !is_style_taken (self, style, index))
    return vh_scenario_ref (scenario);

  style = 0;
  while (is_style_taken (self, style, index))
    style++;
  return vh_scenario_with_style (scenario, style);
}

static void
append_scenario (VhStudy *self, VhScenario *scenario)
{
  self->scenarios[self->n_scenarios] = dup_with_free_style (self, scenario, self->n_scenarios);
  self->n_scenarios++;
}

VhStudy *
vh_study_with_scenario (const VhStudy *self, guint index, VhScenario *scenario)
{
  g_return_val_if_fail (index < self->n_scenarios, NULL);

  VhStudy *edited = vh_study_copy (self);
  vh_scenario_replace (&edited->scenarios[index], dup_with_free_style (self, scenario, index));
  return restore_invariants (edited, self);
}

VhStudy *
vh_study_with_model (const VhStudy *self, VhModel *model)
{
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_model_in_view (self->scenarios[0], model, &self->view);

  return vh_study_with_scenario (self, 0, scenario);
}

VhStudy *
vh_study_with_scenarios (const VhStudy *self, VhScenario *const *scenarios, guint count)
{
  g_return_val_if_fail (count >= 1 && count <= VH_MAX_SCENARIOS, NULL);

  VhStudy *edited = vh_study_copy (self);
  clear_scenarios (edited);
  for (guint i = 0; i < count; i++)
    append_scenario (edited, scenarios[i]);
  return restore_invariants (edited, self);
}

static gboolean
is_name_taken (const VhStudy *self, const char *name)
{
  for (guint i = 0; i < self->n_scenarios; i++)
    if (g_str_equal (vh_scenario_get_name (self->scenarios[i]), name))
      return TRUE;
  return FALSE;
}

static VhScenario *
dup_with_free_name (const VhStudy *self, VhScenario *scenario)
{
  const char *name = vh_scenario_get_name (scenario);

  if (!is_name_taken (self, name))
    return vh_scenario_ref (scenario);

  g_autoptr (GRefString) stem = vh_text_new (name, VH_MAX_NAME_LENGTH - NUMBER_SUFFIX_LENGTH);
  for (guint number = 2;; number++)
    {
      /* Translators: a name that is taken, and a number to tell it apart: “Logistic 2”. */
      g_autofree char *numbered = g_strdup_printf (_ ("%s %u"), stem, number);

      if (!is_name_taken (self, numbered))
        return vh_scenario_with_name (scenario, numbered);
    }
}

VhStudy *
vh_study_with_comparison (const VhStudy *self, VhScenario *scenario, GError **error)
{
  if (self->n_scenarios == VH_MAX_SCENARIOS)
    {
      g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                   _ ("At most %d models can be compared. Remove one first."), VH_MAX_SCENARIOS);
      return NULL;
    }

  g_autoptr (VhScenario) named = dup_with_free_name (self, scenario);
  VhStudy *edited = vh_study_copy (self);
  append_scenario (edited, named);
  return restore_invariants (edited, self);
}

VhStudy *
vh_study_without_comparison (const VhStudy *self, guint index)
{
  g_return_val_if_fail (index > 0 && index < self->n_scenarios, NULL);

  VhStudy *edited = vh_study_copy (self);
  vh_scenario_unref (edited->scenarios[index]);
  edited->n_scenarios--;
  for (guint i = index; i < edited->n_scenarios; i++)
    edited->scenarios[i] = self->scenarios[i + 1];
  return edited;
}

VhStudy *
vh_study_with_edited (const VhStudy *self, guint index)
{
  g_return_val_if_fail (index < self->n_scenarios, NULL);

  VhStudy *edited = vh_study_copy (self);
  VhScenario **scenarios = edited->scenarios;

  scenarios[0] = self->scenarios[index];
  scenarios[index] = self->scenarios[0];
  /* A link between the two holds, the other way round. */
  if (vh_scenario_is_linked (scenarios[0]))
    vh_scenario_replace (&scenarios[index], vh_scenario_with_linked (scenarios[index], TRUE));
  return restore_invariants (edited, self);
}

const VhSummarySettings *
vh_study_get_summary_settings (const VhStudy *self)
{
  return &self->summary_settings;
}

VhStudy *
vh_study_with_summary_settings (const VhStudy *self, const VhSummarySettings *settings)
{
  VhStudy *edited = vh_study_copy (self);

  edited->summary_settings = *settings;
  return edited;
}

const VhFitSettings *
vh_study_get_fit_settings (const VhStudy *self)
{
  return &self->fit_settings;
}

VhStudy *
vh_study_with_fit_settings (const VhStudy *self, const VhFitSettings *settings)
{
  VhStudy *edited = vh_study_copy (self);

  edited->fit_settings = *settings;
  return edited;
}

VhFit *
vh_study_get_fit (const VhStudy *self)
{
  return self->fit;
}

VhStudy *
vh_study_with_fit (const VhStudy *self, VhFit *fit)
{
  VhStudy *edited = vh_study_copy (self);

  g_clear_pointer (&edited->fit, vh_fit_unref);
  edited->fit = fit == NULL ? NULL : vh_fit_ref (fit);
  return edited;
}
