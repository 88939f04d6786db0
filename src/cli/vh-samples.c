/* Samples every curve at the asked times. Each side of a start is solved by itself, and again at
 * the finest tolerance if the estimated global error could show in the printed digits. */
#include "vh-samples.h"

#include <glib/gi18n.h>
#include <math.h>

#include "equilibria/vh-cutoff.h"
#include "results/vh-cached-solution.h"
#include "results/vh-results.h"
#include "vh-number.h"

/* For all the curves together. */
#define MAX_WORK (2500 * VH_WORK_MILLISECOND)
#define MAX_METHOD_STEPS (10 * VH_METHOD_MAX_STEPS)
/* Close to a true blow-up the error is large too, so it counts only in this part of the way. */
#define EARLY_FRACTION 0.9
/* An error of this fraction of a state's greatest value leaves no digit right. */
#define LOST_FRACTION 0.1

typedef struct
{
  const double *times;
  gsize n_times;
  VhInterval span;
  const VhMethod *method;
  double step;
  gboolean allow_negative;
  VhWork work_per_curve;
} Request;

static void
clear_curve (gpointer curve)
{
  g_free (((VhSampledCurve *) curve)->values);
  g_free (((VhSampledCurve *) curve)->digits);
}

static VhTrajectory *
solve_towards (const Request *request, const VhScenario *scenario, VhStart start, double to,
               double tolerance)
{
  VhCurveOptions options = {
    .solver = { .tolerance = tolerance,
                .allow_negative = request->allow_negative,
                .max_work = request->work_per_curve,
                .tracks_error = TRUE },
    .method = request->method,
    .step = request->step,
  };

  return vh_scenario_solve (scenario, start, vh_interval_between (start.t, to), &options);
}

static double
read_value (const Request *request, const VhTrajectory *whole, guint state, double t)
{
  const VhTrajectory *trajectory = vh_trajectory_get_component (whole, state);
  VhEnd origin = vh_trajectory_get_end (trajectory, VH_BACKWARD);

  /* A plot leaves this part out, but `extinct` means 0 past the end in either direction. */
  if (origin.reason == VH_END_EXTINCT && t < origin.t)
    return 0;
  if (request->method != NULL)
    return vh_method_evaluate (request->method, trajectory, t);
  return vh_trajectory_get_value (trajectory, t);
}

/* The asked time nearest to the start at which the solver's error may show, or NaN. */
static double
find_inexact_time (const Request *request, const VhTrajectory *trajectory)
{
  double t0 = vh_trajectory_get_start_time (trajectory);
  double nearest = NAN;

  if (vh_trajectory_get_n_states (trajectory) == 1
      && vh_model_is_autonomous (vh_rate_get_model (vh_trajectory_get_rate (trajectory))))
    return NAN;
  for (gsize i = 0; i < request->n_times; i++)
    if (!(fabs (request->times[i] - t0) > fabs (nearest - t0))
        && vh_trajectory_is_inexact (trajectory, request->times[i], VH_SOLVED_DIGITS))
      nearest = request->times[i];
  return nearest;
}

static gboolean
is_exact (const Request *request, const VhTrajectory *whole)
{
  for (guint state = 0; state < vh_trajectory_get_n_states (whole); state++)
    if (!isnan (find_inexact_time (request, vh_trajectory_get_component (whole, state))))
      return FALSE;
  return TRUE;
}

/* Where the equation magnifies errors, the finest tolerance gains up to three digits. */
static VhTrajectory *
solve_accurately (const Request *request, const VhScenario *scenario, VhStart start, double to)
{
  VhDirection direction = to < start.t ? VH_BACKWARD : VH_FORWARD;
  g_autoptr (VhTrajectory) usual =
      solve_towards (request, scenario, start, to, VH_SOLVER_DEFAULT_TOLERANCE);

  if (vh_trajectory_get_common_end (usual, direction).reason != VH_END_IMPRECISE
      && is_exact (request, usual))
    return g_steal_pointer (&usual);

  g_autoptr (VhTrajectory) fine =
      solve_towards (request, scenario, start, to, VH_SOLVER_FINEST_TOLERANCE);
  return vh_trajectory_ref (
      vh_trajectory_get_common_end (fine, direction).reason == VH_END_GAVE_UP ? usual : fine);
}

/* The last step may have run on to an end that lies past what was asked. */
static VhEnd
limit_end (VhEnd end, VhDirection direction, double to, double value)
{
  if (end.reason == VH_END_REACHED || (direction == VH_FORWARD ? end.t > to : end.t < to))
    return (VhEnd){ VH_END_REACHED, to, value };
  return end;
}

/* Fills in one state's values on one side of the start, and returns its end on that side. */
static VhEnd
sample_state (const Request *request, VhSampledCurve *curve, const VhTrajectory *whole,
              VhDirection direction, double to)
{
  const VhTrajectory *trajectory = vh_trajectory_get_component (whole, curve->state);
  double t0 = vh_trajectory_get_start_time (whole);

  for (gsize i = 0; i < request->n_times; i++)
    {
      double t = request->times[i];

      if ((t >= t0) != (direction == VH_FORWARD))
        continue;
      curve->values[i] = read_value (request, whole, curve->state, t);
      if (curve->digits != NULL
          && (curve->digits[i] =
                  (guint8) vh_trajectory_count_digits (trajectory, t, VH_SOLVED_DIGITS))
                 == 0)
        curve->values[i] = NAN;
    }
  if (isnan (curve->inexact_time))
    {
      curve->inexact_time = find_inexact_time (request, trajectory);
      curve->inexact_error = vh_trajectory_get_error (trajectory, curve->inexact_time);
    }

  VhEnd end = limit_end (vh_trajectory_get_end (trajectory, direction), direction, to,
                         read_value (request, whole, curve->state, to));
  /* A classroom method may step below zero where the true curve never gets there. */
  if (request->method != NULL)
    curve->is_cut_off |=
        end.reason == VH_END_EXTINCT
        && vh_cutoff_applies (vh_scenario_get_model (curve->scenario), request->allow_negative);
  else
    curve->is_cut_off |=
        end.reason != VH_END_REACHED && vh_cutoff_ends_trajectory (trajectory, direction);
  return end;
}

/* The first knot, well before `end`, at which a state's error rivals the whole of its curve; NaN if
 * there is none. */
static double
find_lost_time (const VhTrajectory *whole, VhDirection direction, double end)
{
  double t0 = vh_trajectory_get_start_time (whole), sizes[VH_MAX_STATES];
  VhInterval early = vh_interval_between (t0, t0 + EARLY_FRACTION * (end - t0));
  gsize n_knots = vh_trajectory_get_n_knots (whole);
  guint n_states = vh_trajectory_get_n_states (whole);

  for (guint i = 0; i < n_states; i++)
    {
      VhInterval range =
          vh_trajectory_get_range (vh_trajectory_get_component (whole, i), early.low, early.high);

      sizes[i] = fmax (fabs (range.low), fabs (range.high));
    }
  for (gsize k = 0; k < n_knots; k++)
    {
      double t = vh_trajectory_get_knot (whole, direction == VH_FORWARD ? k : n_knots - 1 - k).t;

      for (guint i = 0; i < n_states && vh_interval_contains (early, t); i++)
        if (sizes[i] > 0
            && vh_trajectory_get_error (vh_trajectory_get_component (whole, i), t)
                   > LOST_FRACTION * sizes[i])
          return t;
    }
  return NAN;
}

/* A system's curve that has been lost in its own error tells nothing of how the true one ends. */
static VhEnd
doubt_end (const VhTrajectory *whole, VhDirection direction, VhEnd end)
{
  if (vh_trajectory_get_n_states (whole) == 1
      || (end.reason != VH_END_BLOW_UP && end.reason != VH_END_UNDEFINED
          && end.reason != VH_END_OVERFLOW))
    return end;

  double lost = find_lost_time (whole, direction, end.t);
  return isnan (lost) ? end : (VhEnd){ VH_END_IMPRECISE, lost, NAN };
}

static void
discard_beyond (const Request *request, VhSampledCurve *curve, VhDirection direction, double t)
{
  for (gsize i = 0; i < request->n_times; i++)
    if (direction == VH_FORWARD ? request->times[i] > t : request->times[i] < t)
      curve->values[i] = NAN;
}

static double
find_negative_time (const VhTrajectory *state, double to)
{
  double t0 = vh_trajectory_get_start_time (state);

  return vh_trajectory_get_range (state, t0, to).low < 0
             ? vh_trajectory_find_value (state, 0, t0, to)
             : (double) NAN;
}

/* `states` are the VhSampledCurve of one start. */
static void
sample_side (const Request *request, VhSampledCurve *states, VhDirection direction,
             gboolean is_main)
{
  VhStart start = vh_scenario_get_start (states->scenario, states->start);
  double to = direction == VH_FORWARD ? request->span.high : request->span.low;
  g_autoptr (VhTrajectory) whole = (to >= start.t) == (direction == VH_FORWARD)
                                       ? solve_accurately (request, states->scenario, start, to)
                                       : NULL;

  for (guint state = 0; state < vh_model_get_n_states (vh_scenario_get_model (states->scenario));
       state++)
    {
      VhSampledCurve *curve = &states[state];
      VhEnd end = { VH_END_REACHED, start.t, start.states[state] };
      VhEnd common = end;

      if (whole != NULL)
        {
          end = sample_state (request, curve, whole, direction, to);
          common = limit_end (vh_trajectory_get_common_end (whole, direction), direction, to, NAN);

          VhEnd doubted = doubt_end (whole, direction, common);
          if (doubted.reason != common.reason)
            {
              end = common = doubted;
              discard_beyond (request, curve, direction, doubted.t);
            }
          if (direction == VH_FORWARD && request->allow_negative
              && vh_trajectory_get_n_states (whole) > 1)
            curve->negative_time =
                find_negative_time (vh_trajectory_get_component (whole, state), common.t);
        }
      *(is_main ? &curve->end : &curve->opposite_end) = end;
      *(is_main ? &curve->common_end : &curve->opposite_common_end) = common;
    }
}

static void
sample_curve (const Request *request, VhSampledCurve *states)
{
  guint n_states = vh_model_get_n_states (vh_scenario_get_model (states->scenario));
  double t0 = vh_scenario_get_start (states->scenario, states->start).t;
  gboolean is_mainly_forward = request->span.high - t0 >= t0 - request->span.low;

  for (VhSampledCurve *curve = states; curve < states + n_states; curve++)
    {
      curve->inexact_time = curve->negative_time = NAN;
      curve->values = g_new (double, request->n_times);
      curve->digits = n_states > 1 ? g_new (guint8, request->n_times) : NULL;
    }
  sample_side (request, states, is_mainly_forward ? VH_FORWARD : VH_BACKWARD, TRUE);
  sample_side (request, states, is_mainly_forward ? VH_BACKWARD : VH_FORWARD, FALSE);
}

static gboolean
check_limits (const Request *request, const GArray *curves, GError **error)
{
  if ((guint64) curves->len * request->n_times > VH_SAMPLES_MAX_VALUES)
    {
      g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                   _ ("That is too many values: the limit is %d. Ask for fewer times or curves."),
                   VH_SAMPLES_MAX_VALUES);
      return FALSE;
    }

  for (guint i = 0; request->method != NULL && i < curves->len; i++)
    {
      const VhSampledCurve *curve = &g_array_index (curves, VhSampledCurve, i);
      double t0 = vh_scenario_get_start (curve->scenario, curve->start).t;
      int limit = MIN (VH_METHOD_MAX_STEPS, MAX_METHOD_STEPS / (int) curves->len);

      if (MAX (request->span.high - t0, t0 - request->span.low) / request->step > limit)
        {
          g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                       _ ("That is too many steps: the limit is %d. Take a longer --step."), limit);
          return FALSE;
        }
    }
  return TRUE;
}

GArray *
vh_samples_take (const VhStudy *study, const GArray *times, const VhMethod *method, double step,
                 GError **error)
{
  g_autoptr (GArray) curves = g_array_new (FALSE, FALSE, sizeof (VhSampledCurve));
  guint n_starts = 0;
  Request request = {
    .times = &g_array_index (times, double, 0),
    .n_times = times->len,
    .span = { HUGE_VAL, -HUGE_VAL },
    .method = method,
    .step = step,
    .allow_negative = vh_study_get_choices (study)->allow_negative,
  };

  for (gsize i = 0; i < request.n_times; i++)
    request.span = (VhInterval){ MIN (request.span.low, request.times[i]),
                                 MAX (request.span.high, request.times[i]) };

  g_array_set_clear_func (curves, clear_curve);
  for (guint i = 0; i < vh_study_get_n_scenarios (study); i++)
    {
      VhSampledCurve curve = { .scenario = vh_study_get_scenario (study, i) };

      for (; curve.start < vh_scenario_get_n_starts (curve.scenario); curve.start++, n_starts++)
        for (curve.state = 0;
             curve.state < vh_model_get_n_states (vh_scenario_get_model (curve.scenario));
             curve.state++)
          g_array_append_val (curves, curve);
    }

  if (!check_limits (&request, curves, error))
    return NULL;
  request.work_per_curve = vh_work_share (MAX_WORK, n_starts);
  for (guint i = 0; i < curves->len; i++)
    if (g_array_index (curves, VhSampledCurve, i).state == 0)
      sample_curve (&request, &g_array_index (curves, VhSampledCurve, i));
  return g_steal_pointer (&curves);
}
