/* Plain values that describe where one curve of a system ends up. A number is NaN where there is
 * none, or none that is sound. */
#pragma once

#include "long-run/vh-long-run.h"

typedef struct
{
  double t;
  double value;
} VhPeak;

/* A periodic orbit. */
typedef struct
{
  double period;
  double t;
  double states[VH_MAX_STATES]; /* a point on it, at the time `t` */
  VhInterval ranges[VH_MAX_STATES];
  /* How long after `t` each state is greatest, and how many maxima it has in a period. */
  double peak_phases[VH_MAX_STATES];
  guint n_peaks[VH_MAX_STATES];
  /* Neutral for one of a family of closed orbits, which is no limit cycle. */
  VhStability stability;
} VhOrbitCycle;

/* What was seen of a curve whose fate is unknown. */
typedef enum
{
  VH_TREND_NONE,
  VH_TREND_SEPARATRIX, /* it runs so near a saddle that rounding picks its way on */
  VH_TREND_CREEPING,   /* it still moves one way, ever more slowly */
  VH_TREND_FADING,     /* swings that shrink */
  VH_TREND_GROWING,    /* swings that grow */
  VH_TREND_SLOWING,    /* each swing takes longer, as on the way to a heteroclinic cycle */
  VH_TREND_IRREGULAR,  /* swings that never repeated */
  VH_TREND_SENSITIVE,  /* the same, and a neighbouring curve soon parts from it */
} VhTrend;

typedef struct
{
  /* Extinct only if every state ends at 0; `extinction_times` tells of the single states. */
  VhFateKind kind;
  /* Infinite for a state that grows without bound. */
  double limit[VH_MAX_STATES];
  double end_time;
  double extinction_times[VH_MAX_STATES];
  /* When each state first falls below 0, if negative values are allowed. */
  double negative_times[VH_MAX_STATES];
  /* When the asked state first has the asked value: infinite if it never does. */
  double target_time;
  /* The rule against negative values stops one of its states; see vh-cutoff.h. */
  gboolean is_cut_off;
  VhTrend trend;
  /* If the fate is unknown: how far the curve was followed, and its ranges towards the end. */
  double last_time;
  VhInterval last_ranges[VH_MAX_STATES];
  /* The greatest value of each state that rises and then falls. It has no time if the peaks only
   * climb towards that of a cycle. */
  VhPeak peaks[VH_MAX_STATES];
  VhOrbitCycle cycle; /* if it oscillates */
} VhOrbitFate;

/* As scripts see it: "separatrix", "creeping", "fading", "growing", "slowing", "irregular" or
 * "sensitive". NULL for none. */
const char *vh_trend_to_string (VhTrend trend);

/* How long after the peak of the state `leader` that of `follower` comes, less than a period. NaN
 * unless both swing. */
double vh_orbit_cycle_get_lag (const VhOrbitCycle *self, guint leader, guint follower);
/* Appends a cycle to an array of them, unless that has it already. */
void vh_orbit_cycles_add (GArray *cycles, const VhOrbitCycle *cycle, guint n_states);
/* Whether the periods and the ranges of the first `n_states` agree to the digits of a solution. */
gboolean vh_orbit_cycle_equal (const VhOrbitCycle *self, const VhOrbitCycle *other, guint n_states);

/* To unknown. */
void vh_orbit_fate_init (VhOrbitFate *self);
/* Whether the curve ends at the point `limit`. */
gboolean vh_orbit_fate_has_limit (const VhOrbitFate *self);
/* The fate of one state alone, with the `target_time` of the asked one. */
VhFate vh_orbit_fate_project (const VhOrbitFate *self, guint state);
