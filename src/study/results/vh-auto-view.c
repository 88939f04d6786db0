/* Chooses a view that shows what the curves do. The rules are our own, and their constants are
 * empirical: they trade showing every value against flattening the curves.
 *
 * The time axis holds the observations if there are any, and otherwise reaches the latest horizon
 * of a bounded curve. The N axis holds the observations, the starts, the bounded curves and the
 * equilibria near them. Unbounded curves come last, and may widen it only by a fixed factor.
 *
 * Each state of a system gets an axis by these rules, and the N axis holds all their curves. */
#include "system/vh-system-results.h"
#include "vh-fit-observable.h"
#include "vh-results-private.h"

/* Of more curves than about this, an even sample is solved. */
#define MAX_CURVES 16
/* As a fraction of an axis; on a log axis, at least the factor below. */
#define MARGIN 0.08
#define MIN_LOG_MARGIN 1.5

/* Multiples of the largest value so far, beyond which a value is left out: any value beside
 * observations, and an equilibrium without them. */
#define DATA_HEADROOM 2.5
#define EQUILIBRIUM_HEADROOM 100
/* The same for an unbounded curve, beside observations and beside bounded curves. */
#define UNBOUNDED_DATA_HEADROOM 1.15
#define UNBOUNDED_CURVE_HEADROOM 1.5

/* A log axis follows a curve down to this fraction of its start: one that decays, and one that
 * reaches 0. */
#define LOG_DEPTH 1e-6
#define EXTINCT_LOG_DEPTH 1e-2

/* A system's equilibria lie in more directions, and a far one would squeeze its orbits. */
#define SYSTEM_EQUILIBRIUM_HEADROOM 4
/* In the phase plane: the room beyond the orbits, and on each side of an equilibrium where values
 * may be negative, as fractions of the axis. */
#define PLANE_MARGIN 0.14
#define EQUILIBRIUM_MARGIN 0.25
/* A state is magnified or shrunk against the time if it is out of scale by more than this. */
#define MAGNIFIED_RATIO 30

static const VhInterval EMPTY = { NAN, NAN };

static void
include (VhInterval *span, double x)
{
  if (isfinite (x))
    *span = vh_interval_hull (*span, (VhInterval){ x, x });
}

static void
include_value (VhView *view, double n)
{
  if (n > 0 || !view->log_n)
    include (&view->n, n);
}

/* A series that measures no state is drawn with the first. */
static guint
find_series_state (const VhStudy *study, guint series)
{
  return vh_model_is_system (vh_study_get_model (study))
             ? (guint) MAX (vh_study_get_series_state (study, series), 0)
             : 0;
}

/* The times of them all, and the values of one state. */
static gboolean
include_observations (const VhStudy *study, guint state, VhView *view)
{
  const VhDataset *dataset = vh_study_get_dataset (study);

  for (guint i = 0; dataset != NULL && i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      gsize n_points = vh_study_is_series_shown (study, i) ? vh_series_get_n_points (series) : 0;
      const double *values = vh_series_get_values (series);

      if (n_points == 0)
        continue;
      include (&view->t, vh_series_get_times (series)[0]);
      include (&view->t, vh_series_get_times (series)[n_points - 1]);
      for (gsize k = 0; k < n_points && find_series_state (study, i) == state; k++)
        include_value (view, values[k]);
    }
  return view->t.high > view->t.low;
}

typedef struct
{
  const VhOutcome *outcome;
  VhStart start;
  VhHorizon horizon;
  VhTrajectory *curve; /* once the time axis is known */
} Sample;

static void
clear_sample (gpointer sample)
{
  g_clear_pointer (&((Sample *) sample)->curve, vh_trajectory_unref);
}

/* Whether a state of a scenario is drawn on the axis of the edited model's `state`. */
static gboolean
shares_axis (const VhResults *self, const VhOutcome *outcome, guint own_state, guint state)
{
  int match = vh_model_match_state (vh_scenario_get_model (outcome->scenario), own_state,
                                    vh_study_get_model (self->study));

  return (guint) MAX (match, 0) == state;
}

static void
include_starts (const VhResults *self, guint state, VhView *view)
{
  for (const VhOutcome *outcome = self->outcomes; outcome < self->outcomes + self->n_outcomes;
       outcome++)
    for (guint own = 0; own < vh_model_get_n_states (vh_scenario_get_model (outcome->scenario));
         own++)
      for (guint k = 0; k < outcome->n_curves && shares_axis (self, outcome, own, state); k++)
        include_value (view, vh_scenario_get_start (outcome->scenario, k).states[own]);
}

/* The curves that shape the view: an even sample of them when there are many. */
static GArray *
sample_curves (const VhResults *self, VhView *view)
{
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (Sample));

  g_array_set_clear_func (samples, clear_sample);
  for (guint i = 0; i < self->n_outcomes; i++)
    for (guint k = 0; k < self->outcomes[i].n_curves; k++)
      {
        Sample sample = { &self->outcomes[i],
                          vh_scenario_get_start (self->outcomes[i].scenario, k) };

        include (&view->t, sample.start.t);
        if (k % (1 + self->outcomes[i].n_curves * self->n_outcomes / MAX_CURVES) != 0)
          continue;
        sample.horizon = sample.outcome->type->find_horizon (sample.outcome, sample.start);
        g_array_append_val (samples, sample);
      }
  return samples;
}

/* The latest horizon of a bounded curve. If the edited scenario has only unbounded curves, the
 * earliest of their horizons. */
static double
find_last_time (const VhResults *self, const GArray *samples)
{
  double bounded = NAN, unbounded = NAN;

  for (guint i = 0; i < samples->len; i++)
    {
      const Sample *sample = &g_array_index (samples, Sample, i);

      if (sample->outcome != self->outcomes && isnan (bounded) && !isnan (unbounded))
        break;
      if (!isfinite (sample->horizon.t) || sample->horizon.t <= sample->start.t)
        continue;
      if (sample->horizon.is_unbounded)
        unbounded = fmin (unbounded, sample->horizon.t);
      else
        bounded = fmax (bounded, sample->horizon.t);
    }
  return isnan (bounded) ? unbounded : bounded;
}

static void
solve_sample (Sample *sample, double to)
{
  VhCurveOptions options = { .solver = { .tolerance = VH_VIEW_TOLERANCE,
                                         .allow_negative = sample->outcome->allow_negative,
                                         .max_work = VH_VIEW_WORK } };

  sample->curve = vh_scenario_solve (sample->outcome->scenario, sample->start,
                                     (VhInterval){ sample->start.t, to }, &options);
}

static void
include_curve (const VhResults *self, const Sample *sample, guint state, VhView *view,
               double ceiling)
{
  for (guint own = 0; own < vh_trajectory_get_n_states (sample->curve); own++)
    {
      if (!shares_axis (self, sample->outcome, own, state))
        continue;

      const VhTrajectory *curve = vh_trajectory_get_component (sample->curve, own);
      VhInterval range = vh_trajectory_get_range (curve, sample->start.t, view->t.high);
      gboolean dies_out = vh_trajectory_get_end (curve, VH_FORWARD).reason == VH_END_EXTINCT;
      double size = sample->start.states[own] != 0 ? sample->start.states[own] : range.high;

      include_value (view, MIN (range.high, ceiling));
      include_value (view,
                     MAX (range.low, view->log_n ? size * (dies_out ? EXTINCT_LOG_DEPTH : LOG_DEPTH)
                                                 : -ceiling));
    }
}

static GArray *
dup_equilibrium_values (const VhResults *self, guint state)
{
  const VhEquilibria *equilibria = vh_results_get_equilibria (self, 0);

  if (equilibria == NULL)
    return self->outcomes[0].type->dup_equilibrium_values (&self->outcomes[0]);

  const GArray *points = vh_equilibria_get_shown (equilibria);
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < points->len; i++)
    g_array_append_val (values, g_array_index (points, VhSteadyState, i).states[state]);
  return values;
}

static void
include_equilibria (const VhResults *self, guint state, VhView *view, double ceiling)
{
  g_autoptr (GArray) values = dup_equilibrium_values (self, state);

  for (guint i = 0; i < values->len; i++)
    if (!(fabs (g_array_index (values, double, i)) > ceiling))
      include_value (view, g_array_index (values, double, i));
}

static double
magnitude (const VhView *view)
{
  double size = fmax (fabs (view->n.low), fabs (view->n.high));

  return size > 0 ? size : (double) NAN;
}

/* `headroom` is that of the equilibria. */
static void
include_values (const VhResults *self, const GArray *samples, guint state, double headroom,
                VhView *view)
{
  VhView observed = { EMPTY, EMPTY, view->log_n };
  gboolean is_system = vh_model_is_system (vh_study_get_model (self->study));
  gboolean has_data = include_observations (self->study, state, &observed)
                      && !(is_system && isnan (observed.n.low));

  view->n = observed.n;
  include_starts (self, state, view);

  double ceiling = has_data ? DATA_HEADROOM * magnitude (view) : HUGE_VAL;
  gboolean any_bounded = has_data;

  for (guint i = 0; i < samples->len; i++)
    if (!g_array_index (samples, Sample, i).horizon.is_unbounded)
      {
        include_curve (self, &g_array_index (samples, Sample, i), state, view, ceiling);
        any_bounded = TRUE;
      }
  if (headroom > 0)
    include_equilibria (self, state, view,
                        has_data      ? ceiling
                        : view->log_n ? HUGE_VAL
                                      : headroom * magnitude (view));

  ceiling = isnan (magnitude (view)) ? VH_SHOWN_GROWTH_FACTOR
                                     : magnitude (view)
                                           * (has_data      ? UNBOUNDED_DATA_HEADROOM
                                              : any_bounded ? UNBOUNDED_CURVE_HEADROOM
                                                            : VH_SHOWN_GROWTH_FACTOR);
  for (guint i = 0; i < samples->len; i++)
    if (g_array_index (samples, Sample, i).horizon.is_unbounded)
      include_curve (self, &g_array_index (samples, Sample, i), state, view, ceiling);
}

static VhInterval
pad_values (VhInterval n, gboolean is_log, double fraction)
{
  if (is_log)
    {
      double factor = MAX (MIN_LOG_MARGIN, exp (fraction / 2 * (log (n.high) - log (n.low))));
      return isnan (n.low) ? (VhInterval){ 0.1, 100 }
                           : (VhInterval){ n.low / factor, n.high * factor };
    }

  include (&n, 0);
  double margin = n.high > n.low ? fraction * (n.high - n.low) : 1;
  return (VhInterval){ n.low < 0 ? n.low - margin : 0, n.high + margin };
}

/* With negative values, an equilibrium is seen from all sides. */
static VhInterval
frame_in_plane (const VhResults *self, const GArray *samples, guint state, VhView view)
{
  /* An endless row of equilibria has no last one to show. */
  include_values (self, samples, state,
                  vh_results_get_equilibria (self, 0)->is_partial ? 1 : SYSTEM_EQUILIBRIUM_HEADROOM,
                  &view);

  VhInterval span = pad_values (view.n, view.log_n, PLANE_MARGIN);
  double room = EQUILIBRIUM_MARGIN * (span.high - span.low);
  g_autoptr (GArray) values = dup_equilibrium_values (self, state);

  for (guint i = 0; i < values->len && self->outcomes[0].allow_negative && !view.log_n; i++)
    {
      double value = g_array_index (values, double, i);

      if (vh_interval_contains (view.n, value))
        span = vh_interval_hull (span, (VhInterval){ value - room, value + room });
    }
  return span;
}

static gboolean
is_observed (const VhStudy *study, guint state)
{
  VhView observed = { EMPTY, EMPTY };

  include_observations (study, state, &observed);
  return !isnan (magnitude (&observed));
}

static gboolean
has_unbounded_curve (const VhResults *self, const GArray *samples)
{
  for (guint i = 0; i < samples->len; i++)
    if (g_array_index (samples, Sample, i).outcome == self->outcomes
        && g_array_index (samples, Sample, i).horizon.is_unbounded)
      return TRUE;
  return FALSE;
}

/* The part of a state's range that lies within `size` of 0, or of its starts if they are larger. */
static VhInterval
clip_range (const VhResults *self, guint state, VhInterval range, double size)
{
  VhView starts = { EMPTY, EMPTY };

  include_starts (self, state, &starts);
  size = fmax (size, magnitude (&starts));
  return (VhInterval){ CLAMP (range.low, -size, size), CLAMP (range.high, -size, size) };
}

/* The power of ten that brings a state of this size near the `reference`, if it is far from it. */
static int
choose_decades (double size, double reference)
{
  double decades = log10 (reference) - log10 (size);

  if (reference > MAGNIFIED_RATIO * size)
    return (int) MIN (floor (decades), VH_VIEW_MAX_DECADES);
  if (size > MAGNIFIED_RATIO * reference)
    return (int) MAX (round (decades), -VH_VIEW_MAX_DECADES);
  return 0;
}

/* The largest observed state keeps its true scale, or without observations the largest of all. */
static void
frame_states (const VhResults *self, const GArray *samples, VhView *view)
{
  guint n_states = vh_model_get_n_states (vh_study_get_model (self->study));
  VhInterval ranges[VH_MAX_STATES];
  double largest = NAN, observed = NAN;

  for (guint state = 0; state < n_states; state++)
    {
      include_values (self, samples, state, n_states == 1 ? EQUILIBRIUM_HEADROOM : 0, view);
      ranges[state] = view->n;
      largest = fmax (largest, magnitude (view));
      if (n_states > 1 && is_observed (self->study, state))
        observed = fmax (observed, magnitude (view));
      if (n_states > 1)
        view->states[state] = frame_in_plane (self, samples, state, *view);
    }

  view->n = EMPTY;
  for (guint state = 0; state < n_states; state++)
    {
      VhInterval range = ranges[state];

      if (!isnan (observed) && has_unbounded_curve (self, samples))
        range = clip_range (self, state, range, observed);
      if (!view->log_n)
        view->decades[state] = choose_decades (magnitude (&(VhView){ .n = range }),
                                               isnan (observed) ? largest : observed);
      include (&view->n, range.low * vh_view_get_magnification (view, state));
      include (&view->n, range.high * vh_view_get_magnification (view, state));
    }
  view->n = pad_values (view->n, view->log_n, MARGIN);
}

/* `view` has its time axis already. */
static VhView
frame_samples (const VhResults *self, GArray *samples, VhView view)
{
  for (guint i = 0; i < samples->len; i++)
    solve_sample (&g_array_index (samples, Sample, i), view.t.high);
  frame_states (self, samples, &view);
  return vh_view_check (&view, NULL) ? view : *vh_study_get_view (self->study);
}

VhView
vh_results_fit_view (const VhResults *self, gboolean log_n)
{
  const VhView *present = vh_study_get_view (self->study);
  VhView view = { EMPTY, EMPTY, log_n };

  g_return_val_if_fail (vh_results_has_stage (self, VH_STAGE_PICTURE), *present);

  gboolean has_data = include_observations (self->study, 0, &view);
  g_autoptr (GArray) samples = sample_curves (self, &view);

  if (!has_data)
    include (&view.t, find_last_time (self, samples));
  if (view.t.high > view.t.low)
    view.t.high += (view.t.high - view.t.low) * (has_data ? MARGIN / 2 : MARGIN);
  else if (isnan (view.t.low))
    view.t = present->t;
  else
    view.t.high = view.t.low + (present->t.high - present->t.low);

  return frame_samples (self, samples, view);
}

VhView
vh_results_fit_values (const VhResults *self, VhInterval t, gboolean log_n)
{
  g_return_val_if_fail (vh_results_has_stage (self, VH_STAGE_PICTURE),
                        *vh_study_get_view (self->study));

  g_autoptr (GArray) samples = sample_curves (self, &(VhView){ EMPTY, EMPTY });

  return frame_samples (self, samples, (VhView){ t, EMPTY, log_n });
}
