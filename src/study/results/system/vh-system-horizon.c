/* Estimates how long a curve of a system must be shown for its behaviour to be seen. The rules are
 * our own, and their constants are empirical: they affect only the default view.
 *
 * The curve is solved over ever longer spans, until every state has come to rest in the last part
 * of one, or the swings have been steady for a few cycles. */
#include "curve/vh-sliced-solver.h"
#include "vh-system.h"

/* The first span holds this many delays and periods, and twice the time to the last switch. */
#define MIN_DELAYS 8
#define MIN_PERIODS 4
/* Each span is this many times the one before, so the last is 10¹² times the first. */
#define SPAN_GROWTH 1.25
#define MAX_SPANS 124
/* A state is at rest if the last part of a span covers this little of its whole range. */
#define LATE_FRACTION 0.3
#define SETTLED_FRACTION 0.02
/* Unless it grows by this factor meanwhile, as a rare species that is about to invade does. */
#define INVADING_FACTOR 1.1
/* Steady swings are shown for this many peaks, and any others for at most that many. */
#define STEADY_PEAKS 4
#define MAX_PEAKS 16
/* They are steady if the last part's range is that of the part before, to this fraction. */
#define STEADY_FRACTION 0.03
/* The solver's error makes a state at rest ripple, by less than this fraction. Those are no peaks.
 */
#define RIPPLE (100 * VH_VIEW_TOLERANCE)

static gboolean
is_at_rest (const VhTrajectory *state, double t0, double span)
{
  double end = t0 + span, split = end - LATE_FRACTION * span;
  VhInterval whole = vh_trajectory_get_range (state, t0, end);
  VhInterval late = vh_trajectory_get_range (state, split, end);

  if (late.low > 0
      && vh_trajectory_get_value (state, end)
             > INVADING_FACTOR * vh_trajectory_get_value (state, split))
    return FALSE;
  return late.high - late.low <= SETTLED_FRACTION * (whole.high - whole.low);
}

static gboolean
is_steady (const VhTrajectory *state, double t0, double span)
{
  double end = t0 + span, part = LATE_FRACTION * span;
  VhInterval before = vh_trajectory_get_range (state, end - 2 * part, end - part);
  VhInterval late = vh_trajectory_get_range (state, end - part, end);

  return fabs (late.low - before.low) + fabs (late.high - before.high)
         <= STEADY_FRACTION * (late.high - late.low);
}

/* Whether a curve that has stood still is only between two outbreaks, or on a saddle. */
static gboolean
is_lingering (const VhSystemForm *form, const VhTrajectory *curve, double t, double span)
{
  double states[VH_MAX_STATES];
  VhSquareMatrix jacobian;
  VhEigenvalue eigenvalues[VH_MAX_STATES];
  VhStateSet present = 0;

  vh_trajectory_get_states (curve, t, states);
  for (guint i = 0; i < form->n_states; i++)
    present |= states[i] != 0 ? VH_STATE_BIT (i) : 0;
  vh_system_form_get_jacobian (form, t, states, &jacobian);
  return form->longest_delay == 0
         && vh_square_matrix_get_eigenvalues (&jacobian, present, eigenvalues) > 0
         && eigenvalues[0].re * span > 1;
}

static gboolean
has_shown_enough (const VhSystemForm *form, const VhTrajectory *curve, double span, guint n_peaks)
{
  double t0 = vh_trajectory_get_start_time (curve);
  gboolean rests = TRUE, swings_steadily = n_peaks >= STEADY_PEAKS;

  for (guint i = 0; i < form->n_states; i++)
    {
      const VhTrajectory *state = vh_trajectory_get_component (curve, i);
      gboolean state_rests = is_at_rest (state, t0, span);

      rests &= state_rests;
      swings_steadily = swings_steadily && (state_rests || is_steady (state, t0, span));
    }
  return rests ? !is_lingering (form, curve, t0 + span, span) : swings_steadily;
}

static double
get_magnitude (const double *states, guint n_states)
{
  double magnitude = 0;

  for (guint i = 0; i < n_states; i++)
    magnitude = fmax (magnitude, fabs (states[i]));
  return magnitude;
}

VhHorizon
vh_system_find_horizon (const VhOutcome *outcome, VhStart start)
{
  const VhSystemForm *form = vh_system_get_form (outcome);
  VhCurveOptions options = { .solver = { .tolerance = VH_VIEW_TOLERANCE,
                                         .allow_negative = outcome->allow_negative,
                                         .max_work = VH_VIEW_WORK } };
  g_autoptr (VhCachedSolution) solution =
      vh_cached_solution_new (outcome->scenario, start, &options);
  double min_span = fmax (fmax (MIN_DELAYS * form->longest_delay, MIN_PERIODS * form->time.period),
                          2 * (form->time.since - start.t));
  double first_span =
      fmax (min_span, vh_estimate_time_scale_of_states (form->rate, start.t, start.states));
  double size = get_magnitude (start.states, form->n_states), t = start.t, grown = NAN;
  double ceiling = VH_SHOWN_GROWTH_FACTOR * (size > 0 ? size : 1);
  guint n_peaks[VH_MAX_STATES] = { 0 }, most_peaks = 0;

  for (int i = 0; i < MAX_SPANS; i++)
    {
      double span = first_span * pow (SPAN_GROWTH, i);
      const VhTrajectory *curve =
          vh_cached_solution_cover (solution, (VhInterval){ start.t, start.t + span });
      VhEnd end = vh_trajectory_get_common_end (curve, VH_FORWARD);
      gboolean has_moved = FALSE;

      if (end.reason == VH_END_GAVE_UP || end.reason == VH_END_OVERFLOW)
        break;
      if (end.reason != VH_END_REACHED)
        return (VhHorizon){ end.t, end.reason == VH_END_BLOW_UP };
      for (guint k = 0; k < form->n_states; k++)
        {
          const VhTrajectory *state = vh_trajectory_get_component (curve, k);
          VhInterval range = vh_trajectory_get_range (state, start.t, end.t);

          if (vh_range_get_relative_width (vh_trajectory_get_range (state, t, end.t)) > RIPPLE)
            n_peaks[k] += vh_orbit_raise_peak (state, t, end.t, &(VhPeak){ NAN, NAN });
          most_peaks = MAX (most_peaks, n_peaks[k]);
          has_moved |= vh_range_get_relative_width (range) > VH_VIEW_TOLERANCE;
          if (isnan (grown) && vh_range_get_magnitude (range) > ceiling)
            grown = end.t;
        }
      t = end.t;
      if (has_moved
          && (most_peaks >= MAX_PEAKS || has_shown_enough (form, curve, span, most_peaks)))
        return (VhHorizon){ t };
      if (!has_moved && i == MAX_SPANS - 1)
        return (VhHorizon){ NAN };
    }
  /* A stiff cycle uses up the work while it is still bounded. */
  return isnan (grown) || most_peaks > 0 ? (VhHorizon){ t } : (VhHorizon){ grown, TRUE };
}
