#include "vh-fit-study.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
#include "vh-number.h"
#include "vh-study-data.h"
#include "vh-typed-study.h"

/* A slider is remade when its value lies within this fraction of an end. */
#define SLIDER_MARGIN 0.08
/* A view is remade when the observations fill less than this fraction of it. */
#define LEAST_FILL 0.15
/* A rough capacity stays within this multiple of the observations, to keep its slider of use. */
#define MAX_ROUGH_CAPACITY 20
#define HEADROOM 1.08

/* The matches' observables share the names that a request has room for, since they come from one
 * or were checked as they were read. */
VhFitRequest *
vh_study_dup_bare_request (const VhStudy *self, VhModel *model)
{
  const VhMatching *matching = vh_study_get_matching (self);
  const VhDataset *dataset = vh_study_get_dataset (self);
  VhFitRequest *request = vh_fit_request_new (
      model, matching != NULL ? vh_dataset_get_series (dataset, matching->matches[0].series)
                              : vh_study_get_series (self));

  g_assert (vh_model_get_n_states (model) == vh_model_get_n_states (vh_study_get_model (self)));

  vh_fit_request_set_observable (request, matching != NULL ? matching->matches[0].observable
                                                           : vh_study_get_observable (self));
  for (guint i = 1; matching != NULL && i < matching->count; i++)
    vh_fit_request_add_series (request,
                               vh_dataset_get_series (dataset, matching->matches[i].series),
                               matching->matches[i].observable, NULL);
  request->settings = *vh_study_get_fit_settings (self);
  request->allow_negative = vh_study_get_choices (self)->allow_negative;
  return request;
}

/* `values` go by the names of what that series measures. */
static void
set_extras (VhFitRequest *request, guint series, const double *values)
{
  const VhObservedSeries *observed = &request->observed[series];

  for (guint i = 0; i < vh_observable_get_n_names (observed->observable); i++)
    if (observed->meanings[i].kind == VH_UNKNOWN_EXTRA)
      request->values[vh_unknown_map_find (&request->unknowns, observed->meanings[i])] = values[i];
}

VhFitRequest *
vh_study_dup_fit_request (const VhStudy *self)
{
  const VhScenario *scenario = vh_study_get_scenario (self, 0);
  const VhMatching *matching = vh_study_get_matching (self);
  VhModel *model = vh_scenario_get_model (scenario);
  VhFitRequest *request;
  VhStart start;

  if (vh_study_get_series (self) == NULL)
    return NULL;

  request = vh_study_dup_bare_request (self, model);
  if (vh_scenario_get_history (scenario) != NULL)
    request->history = vh_model_parse_history (model, vh_scenario_get_history (scenario), NULL);

  for (guint i = 0; i < VH_MAX_STATES; i++)
    start.states[i] = NAN;
  start.t = NAN;
  if (vh_scenario_get_n_starts (scenario) > 0)
    start = vh_scenario_get_start (scenario, 0);
  vh_unknown_map_scatter (&request->unknowns, vh_scenario_get_values (scenario), start.states,
                          request->values);
  if (matching == NULL)
    {
      VhMeasurement measurement = vh_study_get_measurement (self, 0);

      set_extras (request, 0, measurement.values);
    }
  for (guint i = 0; matching != NULL && i < request->n_observed; i++)
    set_extras (request, i, matching->matches[i].values);
  if (vh_fit_request_locks_start (request))
    request->settings.t0 = start.t;
  return request;
}

VhMeasurement
vh_study_get_match_measurement (const VhStudy *self, guint place)
{
  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (self);

  return vh_fit_request_get_measurement (
      request, &request->observed[place], request->values,
      vh_scenario_get_start (vh_study_get_scenario (self, 0), 0).t);
}

/* The settings as a study holds them: there, a locked start takes its time from the scenario. */
static VhFitSettings
get_settings_for (const VhStudy *self, const VhFitRequest *request)
{
  VhFitSettings settings = request->settings;

  if (vh_fit_request_locks_start (request))
    settings.t0 = vh_study_get_fit_settings (self)->t0;
  return settings;
}

static gboolean
shows_estimates (const VhStudy *self, const VhFitRequest *shown, const VhFit *fit)
{
  const VhScenario *scenario = vh_study_get_scenario (self, 0);

  if (!vh_fit_request_has_same_equation (shown, vh_fit_get_request (fit))
      || vh_scenario_get_n_starts (scenario) == 0
      || vh_scenario_get_start (scenario, 0).t != vh_fit_get_start_time (fit))
    return FALSE;

  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    if (shown->values[i] != vh_fit_get_values (fit)[i])
      return FALSE;
  return TRUE;
}

VhFitState
vh_study_get_fit_state (const VhStudy *self)
{
  const VhFit *fit = vh_study_get_fit (self);
  g_autoptr (VhFitRequest) shown = fit != NULL ? vh_study_dup_fit_request (self) : NULL;
  const VhFitRequest *asked;
  VhFitSettings settings;

  if (shown == NULL)
    return VH_FIT_STATE_NONE;

  asked = vh_fit_get_request (fit);
  if (vh_fit_get_status (fit) != VH_FIT_OK)
    return vh_fit_request_equal (shown, asked) ? VH_FIT_STATE_CURRENT : VH_FIT_STATE_STALE;

  settings = get_settings_for (self, asked);
  if (vh_model_get_n_states (asked->model) != vh_model_get_n_states (shown->model)
      || !vh_fit_settings_equal (&settings, vh_study_get_fit_settings (self))
      || !vh_fit_request_has_equal_observations (shown, asked)
      || vh_fit_request_allows_negative (asked) != shown->allow_negative)
    return VH_FIT_STATE_STALE;
  return shows_estimates (self, shown, fit) ? VH_FIT_STATE_CURRENT : VH_FIT_STATE_MOVED;
}

/* A slider that has room on both sides of the value, and steps fine enough for it. */
static VhInterval
suit_slider (VhInterval slider, double value)
{
  double margin = SLIDER_MARGIN * (slider.high - slider.low);
  double end = vh_number_round (2.5 * value, 1);

  if (value == 0 || !isfinite (end)
      || (value >= slider.low + margin && value <= slider.high - margin && fabs (value) >= margin))
    return slider;
  return value > 0 ? (VhInterval){ 0, end } : (VhInterval){ end, -end };
}

VhStudy *
vh_study_with_curve (const VhStudy *self, VhModel *model, const double *values, VhStart start)
{
  guint n_parameters = vh_model_get_n_parameters (model);
  g_autoptr (VhScenario) before = vh_scenario_with_model (vh_study_get_scenario (self, 0), model);
  g_autoptr (VhScenario) scenario = vh_scenario_ref (before);

  vh_scenario_replace (&scenario, vh_scenario_with_values (scenario, values, NULL));
  for (guint i = 0; i < n_parameters; i++)
    vh_scenario_replace (
        &scenario, vh_scenario_with_slider (
                       scenario, i, suit_slider (vh_scenario_get_slider (before, i), values[i])));
  vh_scenario_replace (&scenario, vh_scenario_with_start (scenario, 0, start, NULL));
  return vh_study_with_scenario (self, 0, scenario);
}

/* Its index, or that of the chosen one if the study has it no longer. */
static guint
find_series (const VhStudy *self, const VhSeries *series)
{
  const VhDataset *dataset = vh_study_get_dataset (self);
  guint index = vh_study_get_series_index (self);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (vh_dataset_get_series (dataset, i) == series)
      return i;
  /* An edit of the dataset may have left an equal copy. */
  for (guint i = 0; vh_study_get_matching (self) != NULL && i < vh_dataset_get_n_series (dataset);
       i++)
    if (vh_series_equal (vh_dataset_get_series (dataset, i), series))
      return i;
  return index;
}

/* Matches that the study has already keep their origin, so that a guess is still called one. */
static VhStudy *
with_matches_of (const VhStudy *self, const VhFitRequest *request, const double *values)
{
  g_autoptr (VhFitRequest) shown = vh_study_dup_fit_request (self);
  g_autofree VhMatch *matches = g_new0 (VhMatch, request->n_observed);
  g_autoptr (VhMatching) matching = NULL;

  for (guint i = 0; i < request->n_observed; i++)
    {
      const VhObservedSeries *observed = &request->observed[i];
      VhMeasurement measurement = vh_fit_request_get_measurement (request, observed, values, NAN);

      matches[i] = (VhMatch){ find_series (self, observed->series), observed->observable };
      for (guint j = 0; j < vh_observable_get_n_names (observed->observable); j++)
        matches[i].values[j] = isnan (measurement.values[j])
                                   ? vh_observable_get_neutral_value (observed->observable, j)
                                   : measurement.values[j];
    }
  matching = vh_matching_new (matches, request->n_observed,
                              vh_fit_request_has_equal_observations (shown, request)
                                  ? vh_study_get_matching (self)->origin
                                  : VH_MATCHED_BY_USER);
  return vh_study_with_matching (self, matching);
}

/* `values` are those of the request's unknowns. */
static VhStudy *
with_unknowns (const VhStudy *self, const VhFitRequest *request, const double *values, double t0)
{
  VhMeasurement measurement =
      vh_fit_request_get_measurement (request, request->observed, values, t0);
  double parameters[VH_MODEL_MAX_PARAMETERS];
  VhStart start = { t0 };

  vh_unknown_map_gather_parameters (&request->unknowns, values, parameters);
  vh_unknown_map_gather_starts (&request->unknowns, values, start.states);

  g_autoptr (VhStudy) moved = vh_study_with_curve (self, request->model, parameters, start);
  return vh_model_is_system (request->model) ? with_matches_of (moved, request, values)
                                             : vh_study_with_measurement (moved, &measurement);
}

static gboolean
span_suits (VhInterval span, double least, double greatest)
{
  return least >= span.low && greatest <= span.high
         && greatest - least >= LEAST_FILL * (span.high - span.low);
}

static gboolean
view_suits (const VhView *view, const VhSeries *series)
{
  const double *times = vh_series_get_times (series);
  double least, greatest;

  if (!vh_series_get_value_range (series, &least, &greatest))
    return TRUE;
  if (!span_suits (view->t, times[0], times[vh_series_get_n_points (series) - 1]))
    return FALSE;
  if (view->log_n)
    return greatest > view->n.low && greatest <= view->n.high;
  return span_suits (view->n, MIN (least, MAX (view->n.low, 0)), greatest);
}

/* Whether it holds every series, and the largest can be made out. */
static gboolean
view_suits_all (const VhView *view, const VhFitRequest *request)
{
  gboolean suits_any = FALSE;

  for (guint i = 0; i < request->n_observed; i++)
    {
      VhView widened = vh_view_widen_to_series (*view, request->observed[i].series);

      if (widened.n.high != view->n.high || widened.t.low != view->t.low
          || widened.t.high != view->t.high)
        return FALSE;
      suits_any |= view_suits (view, request->observed[i].series);
    }
  return suits_any;
}

/* With the request's series, what they measure, and a view for them. Its model replaces one with
 * other states. */
static VhStudy *
with_question (const VhStudy *self, const VhFitRequest *request)
{
  const VhSeries *series = vh_fit_request_get_first_series (request);
  gboolean is_system = vh_model_is_system (request->model);
  gboolean has_other_states = !vh_model_has_same_states (request->model, vh_study_get_model (self))
                              && (is_system || vh_study_get_matching (self) != NULL);
  VhStudy *edited = has_other_states
                        ? vh_study_with_model (self, request->model)
                        : vh_study_with_series_index (self, vh_study_get_series_index (self));

  if (is_system)
    vh_study_replace (&edited, with_matches_of (edited, request, request->values));
  else
    {
      vh_study_replace (&edited, vh_study_with_series_index (edited, find_series (self, series)));
      vh_study_replace (&edited, vh_study_with_observable (edited, request->observed->observable));
    }
  vh_study_replace (&edited, vh_study_with_axis_for_series (edited, vh_study_get_series (self)));
  if (is_system ? !view_suits_all (vh_study_get_view (edited), request)
                : !view_suits (vh_study_get_view (edited), series))
    vh_study_replace (&edited, vh_study_with_view_around_series (edited));
  return edited;
}

/* Leaves the user's own spelling alone if it means the same. */
static void
restore_history (VhStudy **study, const VhFitRequest *request)
{
  g_autoptr (VhFitRequest) shown = vh_study_dup_fit_request (*study);
  g_autoptr (VhScenario) scenario = NULL;
  g_autofree char *text = NULL;

  if (vh_fit_request_has_same_model (shown, request))
    return;
  text = request->history != NULL ? vh_expr_to_string (request->history) : NULL;
  scenario = vh_scenario_with_history (vh_study_get_scenario (*study, 0), text, NULL);
  if (scenario != NULL)
    vh_study_replace (study, vh_study_with_scenario (*study, 0, scenario));
}

VhStudy *
vh_study_with_fit_applied (const VhStudy *self, VhFit *fit)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  VhFitSettings settings = get_settings_for (self, request);
  VhStudy *edited;

  g_return_val_if_fail (vh_study_get_dataset (self) != NULL, NULL);

  edited = with_question (self, request);
  vh_study_replace (&edited, vh_study_with_fit_settings (edited, &settings));
  vh_study_replace (&edited, vh_study_with_fit (edited, fit));
  if (vh_fit_get_status (fit) != VH_FIT_OK)
    return edited;

  if (vh_fit_request_allows_negative (request))
    vh_study_replace (&edited, vh_study_with_negative_values (edited, TRUE));
  vh_study_replace (&edited, with_unknowns (edited, request, vh_fit_get_values (fit),
                                            vh_fit_get_start_time (fit)));
  restore_history (&edited, request);
  return edited;
}

VhStudy *
vh_study_with_rough_guess (const VhStudy *self)
{
  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (self);
  const VhScenario *scenario = vh_study_get_scenario (self, 0);
  double values[VH_FIT_MAX_UNKNOWNS];
  double t0, least, greatest;
  guint start;
  int capacity;

  if (request == NULL)
    return vh_study_with_fit (self, NULL);

  /* One population keeps its start, which is at the first point; the old sliders are no guide. */
  start = vh_fit_request_find_start (request);
  request->settings = vh_fit_settings_default ();
  vh_fit_settings_follow_series (&request->settings, NULL, vh_study_get_series (self));
  if (vh_scenario_get_n_starts (scenario) > 0 && !vh_model_is_system (request->model))
    {
      vh_fit_settings_set_locked (&request->settings, vh_fit_request_get_id (request, start), TRUE);
      request->settings.t0 = vh_scenario_get_start (scenario, 0).t;
    }
  vh_fit_request_drop_guesses (request);
  if (!vh_fit_guess (request, values, &t0))
    return vh_study_with_fit (self, NULL);

  capacity = vh_fit_request_find_role (request, VH_ROLE_CAPACITY);
  if (capacity >= 0 && vh_series_get_value_range (vh_study_get_series (self), &least, &greatest)
      && greatest > 0)
    values[capacity] = MIN (values[capacity], MAX_ROUGH_CAPACITY * greatest);
  /* Round numbers show that this is no fit. */
  for (guint i = 0; i < vh_fit_request_get_n_unknowns (request); i++)
    if (vh_unknown_map_is_parameter (&request->unknowns, i))
      values[i] = vh_number_round (values[i], 2);
  return with_unknowns (self, request, values, t0);
}

gboolean
vh_fit_offers_harvest (const VhFit *fit)
{
  const VhModel *model = vh_fit_get_request (fit)->model;
  const VhEstimate *yield = vh_fit_find_estimate (fit, "max_yield");

  return yield != NULL && !yield->is_undetermined
         && vh_fit_get_warning (fit, VH_FIT_WARNING_NO_PLATEAU) == NULL
         && vh_model_find_role (model, VH_ROLE_HARVEST) < 0
         && vh_model_find_role (model, VH_ROLE_EFFORT) < 0
         && vh_fit_request_find_unknown (vh_fit_get_request (fit), "h") < 0;
}

/* Once its lag is over, Baranyi's model is the logistic. Any other gets a quota written on; a
 * typed one in its plain spelling, since its text may end in a clause or have another left side. */
static VhModel *
dup_harvested_model (const VhModel *model)
{
  const char *id = vh_model_get_id (model);
  g_autofree char *plain = vh_equation_to_string (vh_model_get_reading (model));
  g_autofree char *equation =
      g_strconcat (id != NULL ? vh_model_get_equation (model) : plain, " - h", NULL);
  g_auto (GStrv) names = vh_equation_dup_names (vh_model_get_reading (model));

  if (g_strcmp0 (id, "logistic") == 0 || g_strcmp0 (id, "baranyi") == 0)
    return vh_catalogue_lookup ("logistic-harvest", NULL);
  return vh_model_new_from_equation_with_names (equation, (const char *const *) names, NULL);
}

/* In place of an earlier comparison of that name. */
static void
pin (VhStudy **study, VhScenario *scenario)
{
  for (guint i = vh_study_get_n_scenarios (*study) - 1; i > 0; i--)
    if (g_str_equal (vh_scenario_get_name (vh_study_get_scenario (*study, i)),
                     vh_scenario_get_name (scenario)))
      vh_study_replace (study, vh_study_without_comparison (*study, i));
  vh_study_replace (study, vh_study_with_comparison (*study, scenario, NULL));
}

VhStudy *
vh_study_with_harvest (const VhStudy *self, VhFit *fit)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  const VhSeries *series = vh_fit_request_get_first_series (request);
  const double *times = vh_series_get_times (series);
  double last = MIN (times[vh_series_get_n_points (series) - 1], request->settings.to);
  g_autoptr (VhModel) model =
      vh_fit_offers_harvest (fit) ? dup_harvested_model (request->model) : NULL;
  g_autoptr (VhScenario) pinned = NULL;
  double values[VH_MODEL_MAX_PARAMETERS];
  guint n_parameters;
  double now = vh_fit_get_state (fit, last);
  double later;
  VhStudy *edited;
  VhView view;

  if (model == NULL || !isfinite (now))
    return NULL;

  n_parameters = vh_model_get_n_parameters (model);
  for (guint i = 0; i < n_parameters; i++)
    {
      const VhEstimate *kept = vh_fit_find_estimate (fit, vh_model_get_parameter (model, i)->id);

      values[i] = kept != NULL
                      ? kept->value
                      : vh_number_round (vh_fit_find_estimate (fit, "max_yield")->value / 2, 2);
    }

  edited = vh_study_with_fit_applied (self, fit);
  pinned = vh_scenario_with_name (vh_study_get_scenario (edited, 0), _ ("Without harvest"));
  vh_study_replace (&edited,
                    vh_study_with_curve (edited, model, values, (VhStart){ last, .n = now }));
  pin (&edited, pinned);

  view = *vh_study_get_view (edited);
  view.t.high = MAX (view.t.high, 2 * last - times[0]);
  /* Where the harvested stock settles lies below where the free one goes. */
  later = vh_fit_get_state (fit, view.t.high);
  if (isfinite (later))
    view.n.high = MAX (view.n.high, HEADROOM * later);
  vh_study_replace (&edited, vh_study_with_view (edited, &view));
  return edited;
}
