#include "vh-dynamics.h"

#include <math.h>

#include "vh-characteristic.h"
#include "vh-magnitude.h"

#define N_PHASES 1024
/* Times after which the slope at a constant solution is taken to have its final trend. */
#define LATE_TIME 1e30

static double
late_time (const VhDynamics *self)
{
  return self->late_profile.t.low;
}

static VhCharacteristicRoot
find_root (const VhDynamics *self, double n)
{
  return vh_find_rightmost_root (self->rate, late_time (self), n);
}

/* A delay leaves the equilibria where they are, but curves no longer follow the arrows. */
static void
allow_for_delay (const VhDynamics *self, VhPhaseLine *line)
{
  line->n_stretches = 0;
  line->doomed_below = 0;
  for (guint i = 0; i < line->n_equilibria; i++)
    {
      VhEquilibrium *equilibrium = &line->equilibria[i];
      VhCharacteristicRoot root = find_root (self, equilibrium->n);
      double noise = 1e-13 * (root.imaginary > 0 ? root.imaginary : 1 / self->longest_delay);

      if (equilibrium->is_threshold || equilibrium->n_high > equilibrium->n)
        equilibrium->stability = VH_STABILITY_UNKNOWN;
      else if (root.real > noise)
        equilibrium->stability = VH_STABILITY_UNSTABLE;
      else if (root.real < -noise)
        equilibrium->stability = VH_STABILITY_STABLE;
      else if (root.imaginary > 0)
        equilibrium->stability = VH_STABILITY_NEUTRAL;
    }
}

static void
read_late_line (VhDynamics *self, VhDynamicsFlags flags)
{
  vh_phase_line_init (&self->late_line, &self->late_profile, self->allow_negative);
  if (self->longest_delay > 0)
    allow_for_delay (self, &self->late_line);
  else if (!(flags & VH_DYNAMICS_SKIP_INFLECTIONS))
    vh_phase_line_add_inflections (&self->late_line, &self->late_profile, self->allow_negative);
}

/* Whether the rate is zero at `n` whatever the time. A factor that grows with the time can make
 * the bounds infinite, and then a shorter span has to do. */
static gboolean
is_constant_solution (const VhDynamics *self, double n)
{
  static const double SPANS[] = { VH_END_OF_TIME, 1e9, 1e3, 1 };
  double t0 = self->profile.t0;

  for (guint i = 0; i < G_N_ELEMENTS (SPANS); i++)
    {
      VhProfile always = vh_profile_during (&self->profile, t0, t0 + SPANS[i]);

      if (isfinite (vh_profile_get_size (&always, n == 0 ? 1e-9 : n * 1.001)))
        return vh_profile_vanishes (&always, n, 1);
    }
  return FALSE;
}

static double
slope_at (const VhDynamics *self, double t, double n)
{
  return vh_rate_evaluate_derivative (self->rate, 1, t, n == 0 ? 1e-150 : n);
}

/* Near a constant solution, a departure grows by the exponential of the slope's integral. */
static VhStability
judge_by_mean_slope (const VhDynamics *self, double n)
{
  double sum = 0, size = 0;

  for (int i = 0; i < N_PHASES; i++)
    {
      double slope =
          slope_at (self, self->profile.t0 + self->time.period * (i + 0.5) / N_PHASES, n);
      sum += slope;
      size += fabs (slope);
    }
  if (fabs (sum) > 4 * size / N_PHASES)
    return sum < 0 ? VH_STABILITY_STABLE : VH_STABILITY_UNSTABLE;
  return fabs (sum) < 1e-12 * size ? VH_STABILITY_NEUTRAL : VH_STABILITY_UNKNOWN;
}

static VhStability
judge_by_late_slope (const VhDynamics *self, double n)
{
  VhProfile late = vh_profile_during (&self->profile, LATE_TIME, 2 * LATE_TIME);
  long double at = n == 0 ? vh_profile_get_tiny () : n;
  VhEnclosure slope = vh_profile_enclose (&late, 1, at, at);

  if (slope.high * LATE_TIME < -1e-3L)
    return VH_STABILITY_STABLE;
  if (slope.low * LATE_TIME > 1e-3L)
    return VH_STABILITY_UNSTABLE;
  return vh_enclosure_get_size (slope) * LATE_TIME < 1e-9L ? VH_STABILITY_NEUTRAL
                                                           : VH_STABILITY_UNKNOWN;
}

static VhStability
judge_constant_solution (const VhDynamics *self, double n)
{
  if (self->time.kind == VH_TIME_SWITCHED)
    {
      const VhEquilibrium *late = vh_phase_line_find_equilibrium (&self->late_line, n);
      return late != NULL ? late->stability : VH_STABILITY_UNKNOWN;
    }
  if (self->longest_delay > 0)
    return VH_STABILITY_UNKNOWN;
  return self->time.kind == VH_TIME_PERIODIC ? judge_by_mean_slope (self, n)
                                             : judge_by_late_slope (self, n);
}

/* A constant solution is an equilibrium at every instant, so one instant gives the candidates,
 * unless the rate happens to be zero all over then. */
static void
read_constant_solutions (VhDynamics *self)
{
  static const double OFFSETS[] = { 0.0123, 0, 0.618, 2.718, 31.4, 1e4 };
  double unit = self->time.kind == VH_TIME_PERIODIC ? self->time.period : 1;
  VhPhaseLine frozen;

  for (guint i = 0; i < G_N_ELEMENTS (OFFSETS); i++)
    {
      double t = self->profile.t0 + unit * OFFSETS[i];
      VhProfile instant = vh_profile_during (&self->profile, t, t);

      vh_phase_line_init (&frozen, &instant, self->allow_negative);
      if (frozen.n_stretches > 0)
        break;
    }

  for (guint i = 0; i < frozen.n_equilibria; i++)
    {
      double n = frozen.equilibria[i].n;

      if (isfinite (n) && is_constant_solution (self, n))
        self->line.equilibria[self->line.n_equilibria++] =
            (VhEquilibrium){ n, n, judge_constant_solution (self, n) };
    }
  self->line.is_partial = frozen.is_partial && self->line.n_equilibria > 1;
}

VhDynamics *
vh_dynamics_new (const VhRate *rate, VhDynamicsFlags flags, const VhDynamics *relative)
{
  VhDynamics *self = g_rc_box_new0 (VhDynamics);
  const VhModel *model = vh_rate_get_model (rate);

  self->rate = vh_rate_ref (rate);
  self->allow_negative = (flags & VH_DYNAMICS_ALLOW_NEGATIVE) != 0;
  if (relative != NULL && vh_rate_get_model (relative->rate) == model)
    vh_profile_init_like (&self->profile, &relative->profile, rate);
  else
    vh_profile_init (&self->profile, vh_model_get_expr (model), rate);
  self->profile.tally = &self->work;
  self->time = vh_time_form_read (vh_model_get_expr (model), rate);
  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    self->longest_delay = fmax (self->longest_delay, vh_rate_get_delay (rate, i, NULL));

  double late = self->time.kind == VH_TIME_SWITCHED ? self->time.since + fabs (self->time.since) + 1
                                                    : self->profile.t0;
  self->late_profile = vh_profile_during (&self->profile, late, late);
  if (vh_dynamics_has_late_line (self))
    read_late_line (self, flags);
  if (self->time.kind == VH_TIME_FREE)
    self->line = self->late_line;
  else
    read_constant_solutions (self);
  return self;
}

VhDynamics *
vh_dynamics_ref (VhDynamics *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhDynamics *self = data;

  vh_profile_clear (&self->profile);
  vh_rate_unref (self->rate);
}

void
vh_dynamics_unref (VhDynamics *self)
{
  g_rc_box_release_full (self, clear);
}

gboolean
vh_dynamics_has_late_line (const VhDynamics *self)
{
  return self->time.kind == VH_TIME_FREE || self->time.kind == VH_TIME_SWITCHED;
}

gboolean
vh_dynamics_is_ruled_by_line (const VhDynamics *self)
{
  return vh_dynamics_has_late_line (self) && self->longest_delay == 0;
}

const VhPhaseLine *
vh_dynamics_get_last_line (const VhDynamics *self)
{
  return vh_dynamics_has_late_line (self) ? &self->late_line : &self->line;
}

double
vh_dynamics_get_intrinsic_rate (const VhDynamics *self)
{
  VhProfile always = self->time.kind == VH_TIME_FREE
                         ? self->profile
                         : vh_profile_during (&self->profile, self->profile.t0, VH_END_OF_TIME);

  if (vh_phase_line_find_equilibrium (&self->line, 0) == NULL)
    return NAN;
  if (self->longest_delay == 0)
    return vh_profile_get_limit_at_zero (&always, 1);

  /* Births that come late slow the growth: it is the root that gives its rate. */
  VhCharacteristicRoot root = find_root (self, 0);
  return self->time.kind == VH_TIME_FREE && root.imaginary == 0 ? root.real : (double) NAN;
}

gboolean
vh_dynamics_is_exponential (const VhDynamics *self)
{
  long double tiny = vh_profile_get_tiny ();

  if (self->time.kind != VH_TIME_FREE || self->longest_delay > 0
      || isnan (vh_dynamics_get_intrinsic_rate (self)))
    return FALSE;

  VhEnclosure slope = vh_profile_enclose (&self->profile, 1, tiny, 1 / tiny);
  return vh_enclosure_is_smooth (vh_profile_enclose (&self->profile, 0, tiny, 1 / tiny))
         && vh_agree ((double) slope.low, (double) slope.high, 1e-9);
}

gboolean
vh_dynamics_describe_delay (const VhDynamics *self, double n, VhDelayReport *report)
{
  const VhEquilibrium *equilibrium = vh_phase_line_find_equilibrium (&self->late_line, n);

  if (vh_model_get_n_delays (vh_rate_get_model (self->rate)) == 0 || equilibrium == NULL
      || equilibrium->stability == VH_STABILITY_UNKNOWN)
    return FALSE;

  VhCharacteristicRoot root = find_root (self, n);
  gboolean repels = equilibrium->stability == VH_STABILITY_UNSTABLE;
  *report = (VhDelayReport){ n, VH_REGIME_MONOTONE, root.real, root.imaginary, VH_NO_SWING };
  if (root.imaginary > 0)
    report->regime = repels ? VH_REGIME_CYCLE : VH_REGIME_DAMPED;
  else if (repels)
    report->regime = VH_REGIME_RUNAWAY;
  return !isnan (root.real);
}

gboolean
vh_rates_match (const VhRate *a, const VhRate *b, int ignored)
{
  const VhModel *model = vh_rate_get_model (a);

  if (!vh_model_equal (model, vh_rate_get_model (b)))
    return FALSE;
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    if ((int) i != ignored && vh_rate_get_values (a)[i] != vh_rate_get_values (b)[i])
      return FALSE;
  return vh_rate_get_start_time (a) == vh_rate_get_start_time (b)
         || (vh_model_is_autonomous (model) && !vh_model_uses_start_time (model));
}
