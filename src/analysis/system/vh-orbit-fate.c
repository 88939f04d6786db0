#include "vh-orbit-fate.h"

#include "numerics/vh-magnitude.h"

/* Two findings of one cycle differ by less than this fraction of its period and its magnitude. */
#define SAME_CYCLE 1e-5
/* A state that moves by less than this fraction of its size has no peak to speak of. */
#define MIN_SWING 1e-7

const char *
vh_trend_to_string (VhTrend trend)
{
  static const char *const IDS[] = {
    [VH_TREND_SEPARATRIX] = "separatrix", [VH_TREND_CREEPING] = "creeping",
    [VH_TREND_FADING] = "fading",         [VH_TREND_GROWING] = "growing",
    [VH_TREND_SLOWING] = "slowing",       [VH_TREND_IRREGULAR] = "irregular",
    [VH_TREND_SENSITIVE] = "sensitive",
  };

  g_return_val_if_fail (trend < G_N_ELEMENTS (IDS), NULL);

  return IDS[trend];
}

static gboolean
swings (const VhOrbitCycle *self, guint state)
{
  return !vh_agree (self->ranges[state].low, self->ranges[state].high, MIN_SWING);
}

double
vh_orbit_cycle_get_lag (const VhOrbitCycle *self, guint leader, guint follower)
{
  double lag = self->peak_phases[follower] - self->peak_phases[leader];

  if (!swings (self, leader) || !swings (self, follower))
    return NAN;
  return lag < 0 ? lag + self->period : lag;
}

gboolean
vh_orbit_cycle_equal (const VhOrbitCycle *self, const VhOrbitCycle *other, guint n_states)
{
  for (guint i = 0; i < n_states; i++)
    {
      VhInterval a = self->ranges[i], b = other->ranges[i];

      if (!(fabs (a.low - b.low) + fabs (a.high - b.high)
            <= SAME_CYCLE * (fabs (a.low) + fabs (a.high))))
        return FALSE;
    }
  return vh_agree (self->period, other->period, SAME_CYCLE);
}

void
vh_orbit_cycles_add (GArray *cycles, const VhOrbitCycle *cycle, guint n_states)
{
  for (guint i = 0; i < cycles->len; i++)
    if (vh_orbit_cycle_equal (&g_array_index (cycles, VhOrbitCycle, i), cycle, n_states))
      return;
  g_array_append_vals (cycles, cycle, 1);
}

void
vh_orbit_fate_init (VhOrbitFate *self)
{
  *self = (VhOrbitFate){ .kind = VH_FATE_UNKNOWN,
                         .end_time = NAN,
                         .target_time = NAN,
                         .last_time = NAN,
                         .cycle = { .period = NAN, .stability = VH_STABILITY_UNKNOWN } };
  for (guint i = 0; i < VH_MAX_STATES; i++)
    {
      self->limit[i] = self->extinction_times[i] = self->negative_times[i] = NAN;
      self->peaks[i] = (VhPeak){ NAN, NAN };
      self->last_ranges[i] = self->cycle.ranges[i] = (VhInterval){ NAN, NAN };
    }
}

gboolean
vh_orbit_fate_has_limit (const VhOrbitFate *self)
{
  return self->kind == VH_FATE_RESTS || self->kind == VH_FATE_SETTLES
         || self->kind == VH_FATE_EXTINCT;
}

VhFate
vh_orbit_fate_project (const VhOrbitFate *self, guint state)
{
  VhFate fate = VH_UNKNOWN_FATE;

  fate.kind = self->kind;
  fate.limit = self->limit[state];
  fate.end_time = self->end_time;
  fate.target_time = self->target_time;
  fate.is_on_separatrix = self->trend == VH_TREND_SEPARATRIX;
  if (!isnan (self->extinction_times[state]))
    {
      fate.kind = VH_FATE_EXTINCT;
      fate.limit = 0;
      fate.end_time = self->extinction_times[state];
    }
  else if (self->kind == VH_FATE_EXTINCT)
    {
      fate.kind = VH_FATE_SETTLES;
      fate.end_time = NAN;
    }
  else if (self->kind == VH_FATE_OSCILLATES)
    fate.oscillation = (VhOscillation){ self->cycle.period, self->cycle.ranges[state].low,
                                        self->cycle.ranges[state].high };
  return fate;
}
