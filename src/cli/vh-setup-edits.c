#include "vh-setup-edits.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-number.h"
#include "vh-setup-starts.h"
#include "vh-typed-study.h"

static const VhModel *
get_model (const VhStudy *study, guint scenario)
{
  return vh_scenario_get_model (vh_study_get_scenario (study, scenario));
}

/* The first scenario that has the parameter; the number of scenarios if none has. */
static guint
find_owner (const VhStudy *study, const char *name)
{
  guint owner = 0;

  while (owner < vh_study_get_n_scenarios (study)
         && vh_model_find_parameter (get_model (study, owner), name) < 0)
    owner++;
  return owner;
}

/* A typed equation's defaults are arbitrary, so one that is used may well be an oversight. */
static void
mention_unset (const VhScenario *scenario, const gboolean *is_set)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    if (!is_set[i] && isnan (vh_model_get_reading (model)->values[i]))
      vh_output_notice (_ ("--set gives no value for %s, so it is %s."),
                        vh_model_get_parameter (model, i)->id,
                        vh_number_format_exact (vh_scenario_get_values (scenario)[i]).text);
}

static gboolean
assign (const VhSetup *self, VhStudy **study, guint owner, const GArray *assignments,
        GError **error)
{
  const VhScenario *scenario = vh_study_get_scenario (*study, owner);
  const VhModel *model = vh_scenario_get_model (scenario);
  double values[VH_MODEL_MAX_PARAMETERS];
  gboolean is_set[VH_MODEL_MAX_PARAMETERS] = { FALSE };

  memcpy (values, vh_scenario_get_values (scenario),
          vh_model_get_n_parameters (model) * sizeof (double));
  for (guint i = 0; i < assignments->len; i++)
    {
      const VhAssignment *assignment = &g_array_index (assignments, VhAssignment, i);

      if (find_owner (*study, assignment->name) == owner)
        {
          int index = vh_model_find_parameter (model, assignment->name);

          values[index] = assignment->value;
          is_set[index] = TRUE;
        }
    }

  g_autoptr (VhScenario) edited = vh_scenario_with_values (scenario, values, error);
  if (edited == NULL)
    return FALSE;
  if (owner == 0 && self->equation != NULL && !self->values_are_guesses)
    mention_unset (edited, is_set);
  return vh_study_replace (study, vh_study_with_scenario (*study, owner, edited));
}

static gboolean
apply_values (const VhSetup *self, VhStudy **study, GError **error)
{
  g_autoptr (GArray) assignments = vh_flag_parse_assignments ("--set", self->set, error);
  guint n_scenarios = vh_study_get_n_scenarios (*study);

  if (assignments == NULL)
    return FALSE;
  for (guint i = 0; i < assignments->len; i++)
    {
      const char *name = g_array_index (assignments, VhAssignment, i).name;

      if (find_owner (*study, name) == n_scenarios)
        return vh_flag_refuse_parameter (vh_study_get_model (*study), name, error);
    }
  for (guint owner = 0; owner < n_scenarios; owner++)
    if (!assign (self, study, owner, assignments, error))
      return FALSE;
  return TRUE;
}

static gboolean
apply_start_time (const char *text, VhScenario **scenario, GError **error)
{
  guint count = vh_scenario_get_n_starts (*scenario);
  VhStart starts[VH_MAX_STARTS];
  double t = 0;

  if (!vh_flag_parse_number ("--t0", text, &t, error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    {
      starts[i] = vh_scenario_get_start (*scenario, i);
      starts[i].t = t;
    }
  return vh_scenario_replace (scenario, vh_scenario_with_starts (*scenario, starts, count));
}

static gboolean
apply_history (const char *text, VhScenario **scenario, GError **error)
{
  if (vh_model_get_n_delays (vh_scenario_get_model (*scenario)) == 0)
    return vh_flag_refuse (error, _ ("--history needs an equation with a delay."));
  if (vh_scenario_replace (scenario, vh_scenario_with_history (*scenario, text, error)))
    return TRUE;
  g_prefix_error (error, "--history: ");
  return FALSE;
}

/* A model's own view begins at 0. Left there, curves from 1790 would be solved all the way back. */
static VhStudy *
bring_view_to_start (const VhStudy *study, double t)
{
  VhView view = *vh_study_get_view (study);

  if (vh_study_get_dataset (study) == NULL && (t < view.t.low || t >= view.t.high))
    view.t = (VhInterval){ t, t + (view.t.high - view.t.low) };
  return vh_study_with_view (study, &view);
}

gboolean
vh_setup_apply_edits (const VhSetup *self, VhStudy **study, GError **error)
{
  g_autoptr (VhScenario) before = vh_scenario_ref (vh_study_get_scenario (*study, 0));

  if (!apply_values (self, study, error))
    return FALSE;
  if (!self->allow_negative && !self->no_negative)
    vh_study_replace (study, vh_study_with_sign_for_values (*study, before));
  if (self->equation != NULL)
    vh_study_replace (study, vh_study_with_stated_starts (*study));

  g_autoptr (VhScenario) scenario = vh_scenario_ref (vh_study_get_scenario (*study, 0));
  if ((self->initial != NULL && !vh_setup_apply_initial (self, &scenario, study, error))
      || (self->t0 != NULL && !apply_start_time (self->t0, &scenario, error))
      || (self->history != NULL && !apply_history (self->history, &scenario, error)))
    return FALSE;

  if (self->t0 != NULL && vh_scenario_get_n_starts (scenario) > 0)
    vh_study_replace (study, bring_view_to_start (*study, vh_scenario_get_start (scenario, 0).t));
  return vh_study_replace (study, vh_study_with_scenario (*study, 0, scenario));
}
