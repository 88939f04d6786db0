/* Samples the displacement d (n) = P (n) − n of the period map, so that each of its zeros, which
 * are the periodic solutions, is bracketed by a change of sign (Hale and Koçak, Dynamics and
 * Bifurcations, chapter 4). Each sample solves one period.
 *
 * The choice of samples is our own. A fixed plan, logarithmic and then even, covers the
 * magnitudes at which the rate has zeros. More are added outward while curves still move
 * outward, and between neighbours wherever a zero could hide. */
#include "vh-period-map.h"

#include "numerics/vh-magnitude.h"
#include "vh-long-run.h"
#include "vh-solver.h"

/* The rate is frozen at this many phases to find its scales; see find_scales (). */
#define N_PHASES 5
/* The phases are shifted by this fraction of their spacing, since a forcing often vanishes or
 * switches at phase 0. */
#define PHASE_SHIFT 0.01
/* The evenly spaced samples of the plan. More cost time; fewer may miss a cycle. */
#define N_EVEN_SAMPLES 8
/* The logarithmically spaced ones below them. */
#define N_LOG_SAMPLES 10
/* The most samples, planned and added. */
#define MAX_SAMPLES 160
/* The logarithmic samples start at the least scale over this. */
#define LOWEST_DIVISOR 50
/* The even ones end at the greatest scale times this. It is not a round number, so that no sample
 * falls on an equilibrium. */
#define HIGHEST_FACTOR 1.13
/* A negligible fraction of a scale: a start beside a constant solution at 0, or the loss of a
 * curve that dies out from 0. */
#define NEGLIGIBLE 1e-9
/* A curve that blows up gets this many times |n| + scale as its displacement, to dwarf any
 * other. */
#define BLOW_UP_DISPLACEMENT 1e3

/* A curve that needs more steps is too steep to be worth sampling. */
#define MAX_STEPS_PER_PERIOD 4000
/* A displacement is a difference of nearly equal numbers, so the tolerance is finer than usual. */
#define SOLVER_TOLERANCE 1e-11
/* A displacement below this fraction of the curve's greatest |N| may be the solver's error. */
#define NOISE 1e-10
/* Beside a constant solution at zero, a displacement above this fraction of the start is no
 * error. */
#define CLEAR_DISPLACEMENT 1e-8

/* Samples go outward to this many times the scale. It takes few, since n / scale goes from x to 2x²
 * each time. */
#define FARTHEST 1e30
/* The same where every sample declines. It is less, since curves from far out take many steps. */
#define FARTHEST_DECLINE 100
/* The edge is the least start whose curve lasts a period. It is bracketed to this relative width
 * before the slope of the displacement above it is trusted. */
#define EDGE_WIDTH 0.1
/* It is never bracketed more finely than this, which is well below the noise. */
#define FINEST_EDGE_WIDTH (NOISE / 100)
/* The displacement may change this many times faster beside two samples than between them. */
#define CURVATURE_MARGIN 2
/* Two cycles nearer than this, relatively, are not told apart, as six digits would not show it. */
#define MIN_CYCLE_SEPARATION 1e-6

static VhTrajectory *
solve (VhPeriodMap *self, double n, VhDirection direction, gboolean tracks_error)
{
  VhSolverOptions options = {
    .tolerance = SOLVER_TOLERANCE,
    .allow_negative = self->dynamics->allow_negative,
    .max_steps = MAX_STEPS_PER_PERIOD,
    .max_work = self->max_work,
    .tracks_error = tracks_error,
  };
  double t = self->dynamics->function.t0, period = self->dynamics->time.period;
  g_autoptr (VhSolver) solver = vh_solver_new (self->dynamics->rate, t, &n, &options);

  vh_solver_advance (solver, direction == VH_FORWARD ? t + period : t - period, G_MAXUINT);
  self->work += vh_solver_get_work (solver);
  return vh_solver_dup_trajectory (solver);
}

VhTrajectory *
vh_period_map_solve (VhPeriodMap *self, double n, VhDirection direction)
{
  return solve (self, n, direction, TRUE);
}

static double
get_period_end (const VhPeriodMap *self)
{
  return self->dynamics->function.t0 + self->dynamics->time.period;
}

static double
read_displacement (const VhPeriodMap *self, const VhTrajectory *curve, double n)
{
  VhEnd end = vh_trajectory_get_end (curve, VH_FORWARD);

  switch (end.reason)
    {
    case VH_END_REACHED:
      return vh_trajectory_get_value (curve, get_period_end (self)) - n;
    case VH_END_EXTINCT:
      return -n - NEGLIGIBLE * self->scale;
    case VH_END_BLOW_UP:
    case VH_END_OVERFLOW:
      return copysign (BLOW_UP_DISPLACEMENT * (fabs (n) + self->scale), end.n);
    case VH_END_IMPRECISE:
      return 0;
    default:
      return NAN;
    }
}

double
vh_period_map_measure_displacement (VhPeriodMap *self, double n)
{
  g_autoptr (VhTrajectory) curve = solve (self, n, VH_FORWARD, FALSE);

  return read_displacement (self, curve, n);
}

/* Every curve of N′ = cos t returns to its start, but for an error in proportion to its
 * amplitude. */
static gboolean
is_noise (const VhPeriodMap *self, const VhTrajectory *curve, VhMapSample sample)
{
  VhInterval range;

  if (sample.ends)
    return FALSE;
  if (fabs (sample.displacement)
      < MAX (NOISE * fabs (sample.n), vh_trajectory_get_error (curve, get_period_end (self))))
    return TRUE;
  /* If 0 is a constant solution, a small curve is in proportion to its start. So is the error of
   * its displacement, whatever its amplitude. */
  if (vh_phase_line_find_equilibrium (&self->dynamics->line, 0) != NULL
      && fabs (sample.displacement) > CLEAR_DISPLACEMENT * fabs (sample.n))
    return FALSE;
  range = vh_trajectory_get_range (curve, self->dynamics->function.t0, get_period_end (self));
  return fabs (sample.displacement) < NOISE * MAX (range.high, -range.low);
}

static void
widen (VhInterval *range, double n)
{
  if (isnormal (n))
    *range = (VhInterval){ fmin (range->low, fabs (n)), fmax (range->high, fabs (n)) };
}

/* The least and the greatest scale. The scales are the |N| at which the rate has zeros, or failing
 * those extremes, with the time frozen at a few phases. */
static VhInterval
find_scales (const VhDynamics *dynamics, gboolean *has_many_cycles)
{
  VhInterval range = { NAN, NAN };

  for (int i = 0; i < N_PHASES; i++)
    {
      double t = dynamics->function.t0 + dynamics->time.period * (i + PHASE_SHIFT) / N_PHASES;
      VhRateFunction instant = vh_rate_function_during (&dynamics->function, t, t);
      VhPhaseLine line;

      vh_phase_line_init (&line, &instant, dynamics->allow_negative);
      *has_many_cycles |= line.n_equilibria > VH_MAX_CYCLES;
      if (line.n_equilibria == 0)
        vh_phase_line_add_inflections (&line, &instant, dynamics->allow_negative);
      for (guint k = 0; k < line.n_equilibria; k++)
        widen (&range, line.equilibria[k].n);
      for (guint k = 0; k < line.n_inflections; k++)
        widen (&range, line.inflections[k]);
    }
  return isnan (range.low) ? (VhInterval){ 1, 1 } : range;
}

static void
plan (VhPeriodMap *self, double n)
{
  double both[] = { n, -n };

  g_array_append_vals (self->planned, both, self->dynamics->allow_negative && n != 0 ? 2 : 1);
}

void
vh_period_map_init (VhPeriodMap *self, VhDynamics *dynamics, VhWork max_work)
{
  g_return_if_fail (dynamics->time.kind == VH_TIME_PERIODIC);

  *self = (VhPeriodMap){ .dynamics = vh_dynamics_ref (dynamics),
                         .planned = g_array_new (FALSE, FALSE, sizeof (double)),
                         .samples = g_array_new (FALSE, FALSE, sizeof (VhMapSample)),
                         .max_work = max_work };

  VhInterval range = find_scales (dynamics, &self->has_many_cycles);
  double lowest = range.low / LOWEST_DIVISOR,
         even_step = HIGHEST_FACTOR * range.high / N_EVEN_SAMPLES;

  self->scale = range.high;
  plan (self,
        vh_phase_line_find_equilibrium (&dynamics->line, 0) != NULL ? NEGLIGIBLE * lowest : 0);
  for (int i = 0; i < N_LOG_SAMPLES; i++)
    plan (self, lowest * pow (even_step / lowest, (double) i / N_LOG_SAMPLES));
  for (int i = 1; i <= N_EVEN_SAMPLES; i++)
    plan (self, i * even_step);
}

void
vh_period_map_clear (VhPeriodMap *self)
{
  g_array_unref (self->planned);
  g_array_unref (self->samples);
  vh_dynamics_unref (self->dynamics);
}

/* Whether the displacement, nearest to zero at the middle of three samples, could reach zero:
 * the line through two of them does so before the third. */
static gboolean
may_hide_zero_pair (const VhMapSample *three)
{
  double before = three[1].n - three[0].n, after = three[2].n - three[1].n;
  double drop = three[0].displacement / three[1].displacement - 1,
         climb = three[2].displacement / three[1].displacement - 1;

  if (three[1].displacement == 0 || !(drop > 0 && climb > 0))
    return FALSE;
  if (vh_agree (three[0].n, three[2].n, MIN_CYCLE_SEPARATION))
    return FALSE;
  return MAX (drop * after / before, climb * before / after) > 1;
}

static gboolean
has_rising_sample (const VhPeriodMap *self)
{
  for (guint i = 0; i < self->samples->len; i++)
    if (g_array_index (self->samples, VhMapSample, i).displacement > 0)
      return TRUE;
  return FALSE;
}

/* Whether starts beyond the outermost sample may have another fate. */
static gboolean
needs_outer_sample (const VhPeriodMap *self, const VhMapSample *outermost)
{
  double distance = fabs (outermost->n) / self->scale;

  if (self->is_at_outer_limit || outermost->displacement == 0)
    return FALSE;
  /* It moves outward, or is too small to outlast one trough of the forcing. */
  if (outermost->displacement * outermost->n > 0 || outermost->ends)
    return distance < FARTHEST;
  /* Before concluding that nothing survives, look farther: large starts of N² cos t − N blow up. */
  return !self->dynamics->allow_negative && distance < FARTHEST_DECLINE
         && !has_rising_sample (self);
}

/* Between a curve that ends and one that barely moves there may be others that clearly move. */
static gboolean
may_hide_displacement (const VhMapSample *two)
{
  return ((two[0].ends && two[1].displacement == 0) || (two[1].ends && two[0].displacement == 0))
         && two[0].n * two[1].n > 0 && vh_are_far_apart (two[0].n, two[1].n);
}

/* Whether a cycle may lie between a curve that dies, three[0], and one that declines, three[1]:
 * they are far apart, or the displacement, extrapolated from three[1] and three[2], may turn
 * positive between them. */
static gboolean
may_hide_low_cycle (const VhPeriodMap *self, const VhMapSample *three)
{
  double gap = three[1].n - three[0].n;
  double slope = (three[2].displacement - three[1].displacement) / (three[2].n - three[1].n);

  if (!three[0].ends || three[0].displacement > 0 || three[1].ends || three[1].displacement >= 0)
    return FALSE;
  if (gap > EDGE_WIDTH * MAX (fabs (three[1].n), self->scale))
    return TRUE;
  return three[1].displacement - CURVATURE_MARGIN * slope * gap > 0
         && !vh_agree (three[0].n, three[1].n, FINEST_EDGE_WIDTH);
}

/* The start of the next sample; NaN when there are enough. */
static double
choose_start (const VhPeriodMap *self)
{
  const VhMapSample *samples = &g_array_index (self->samples, VhMapSample, 0);
  guint count = self->samples->len;

  if (count < self->planned->len)
    return g_array_index (self->planned, double, count);
  if (count >= MAX_SAMPLES)
    return NAN;

  const VhMapSample *outermost[] = { &samples[0], &samples[count - 1] };
  for (guint i = self->dynamics->allow_negative ? 0 : 1; i < 2; i++)
    if (needs_outer_sample (self, outermost[i]))
      return outermost[i]->n * 2 * fabs (outermost[i]->n) / self->scale;

  /* The slope of the displacement takes two samples that last a period. */
  if (samples[count - 2].ends && !samples[count - 1].ends && samples[count - 1].displacement < 0
      && !vh_agree (samples[count - 2].n, samples[count - 1].n, EDGE_WIDTH))
    return (samples[count - 2].n + samples[count - 1].n) / 2;
  for (guint i = 0; i + 1 < count; i++)
    if (may_hide_displacement (&samples[i]))
      return vh_halfway (samples[i].n, samples[i + 1].n);
  for (guint i = 0; i + 2 < count; i++)
    if (may_hide_low_cycle (self, &samples[i]))
      return (samples[i].n + samples[i + 1].n) / 2;
    else if (may_hide_zero_pair (&samples[i]))
      {
        guint wider =
            samples[i + 1].n - samples[i].n > samples[i + 2].n - samples[i + 1].n ? i : i + 1;
        return (samples[wider].n + samples[wider + 1].n) / 2;
      }
  return NAN;
}

/* Whether a sample that is to go in at `index` is only a precaution: the outermost so far ends, or
 * moves inward. */
static gboolean
is_precaution (const VhPeriodMap *self, guint index)
{
  guint count = self->samples->len;

  if (count < self->planned->len || (index != 0 && index != count))
    return FALSE;

  const VhMapSample *outermost =
      &g_array_index (self->samples, VhMapSample, MIN (index, count - 1));
  return outermost->ends || outermost->displacement * outermost->n < 0;
}

gboolean
vh_period_map_add_sample (VhPeriodMap *self)
{
  double n = choose_start (self);
  guint index = 0;

  if (isnan (n))
    return FALSE;

  g_autoptr (VhTrajectory) curve = solve (self, n, VH_FORWARD, TRUE);
  VhMapSample sample = { n, read_displacement (self, curve, n) };

  sample.ends = sample.displacement != 0
                && vh_trajectory_get_end (curve, VH_FORWARD).reason != VH_END_REACHED;
  if (is_noise (self, curve, sample))
    sample.displacement = 0;
  while (index < self->samples->len && g_array_index (self->samples, VhMapSample, index).n < n)
    index++;

  /* A formula such as −e^N overflows from a huge start, which says nothing of the way it goes. */
  if (is_precaution (self, index)
      && (isnan (sample.displacement)
          || vh_trajectory_get_end (curve, VH_FORWARD).reason == VH_END_OVERFLOW))
    {
      self->is_at_outer_limit = TRUE;
      return TRUE;
    }
  self->has_failed |= isnan (sample.displacement);
  g_array_insert_val (self->samples, index, sample);
  return TRUE;
}

gboolean
vh_period_map_is_grazing_cycle (const VhPeriodMap *self, guint index)
{
  g_return_val_if_fail (index < self->samples->len, FALSE);

  const VhMapSample *sample = &g_array_index (self->samples, VhMapSample, index);

  if (self->dynamics->allow_negative || sample->displacement != 0
      || index + 1 == self->samples->len)
    return FALSE;
  return sample[1].displacement < 0 && (index == 0 ? sample->n == 0 : sample[-1].ends);
}

/* Without a switch the map is analytic, so it is the identity wherever curves return, or
 * nowhere. A zero displacement next to a nonzero one has then only sunk into the noise, as that
 * of N sin t − N² does near 0. */
gboolean
vh_period_map_has_neutral_band (const VhPeriodMap *self)
{
  const VhMapSample *samples = &g_array_index (self->samples, VhMapSample, 0);
  gboolean has_switch = vh_rate_get_n_switches (self->dynamics->rate) > 0;
  guint count = self->samples->len;

  for (guint first = 0, end; first < count; first = end + 1)
    {
      for (end = first; end < count && samples[end].displacement == 0;)
        end++;

      gboolean adjoins_displacement =
          (first > 0 && !samples[first - 1].ends) || (end < count && !samples[end].ends);
      if (end > first && (!adjoins_displacement || (has_switch && end > first + 1)))
        return TRUE;
    }
  return FALSE;
}
