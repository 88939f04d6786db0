/* Plain values that describe where an equation, or one of its curves, ends up.
 * A number is NaN where there is none, or none that is sound. */
#pragma once

#include <math.h>

#include "curve/vh-oscillation.h"
#include "equilibria/vh-phase-line.h"
#include "vh-delay-report.h"

/* Each costs a root search on the period map. An equation with more has, as a rule, endlessly
 * many. */
#define VH_MAX_CYCLES 8

/* A solution that repeats with the period of the equation. */
typedef struct
{
  double n; /* at the time `t` of its VhForcedCycles */
  double min;
  double max;
  double mean;
  VhStability stability;
} VhCycle;

/* The long run of an equation that is periodic in time. */
typedef struct
{
  double period;
  double t;
  VhCycle cycles[VH_MAX_CYCLES]; /* ascending */
  guint n_cycles;
  gboolean is_partial; /* there may be more */
} VhForcedCycles;

typedef enum
{
  VH_FATE_UNKNOWN,
  VH_FATE_RESTS,     /* it starts at an equilibrium */
  VH_FATE_SETTLES,   /* it tends to `limit`, which may be 0 */
  VH_FATE_EXTINCT,   /* it meets zero at `end_time` */
  VH_FATE_UNBOUNDED, /* it tends to `limit`, which is infinite; NaN if it oscillates */
  VH_FATE_BLOWS_UP,  /* it reaches an infinite `limit` at `end_time` */
  VH_FATE_UNDEFINED, /* it leaves the domain of the rate at `end_time` */
  VH_FATE_OSCILLATES,
} VhFateKind;

/* As scripts see it: "unknown", "rests", "settles", "extinct", "unbounded", "blow-up",
 * "undefined" or "oscillates". */
const char *vh_fate_kind_to_string (VhFateKind kind);

/* The future of one curve. */
typedef struct
{
  VhFateKind kind;
  double limit;
  double end_time;
  VhOscillation oscillation;
  /* The first inflection. */
  double inflection_time;
  double inflection_value;
  /* When it first has the value asked for: infinite if it never does, NaN if that is not known. */
  double target_time;
  /* The kind is unknown because the curve lies within the solver's error of a separatrix: a curve
   * between two fates. */
  gboolean is_on_separatrix;
} VhFate;

#define VH_UNKNOWN_FATE ((VhFate){ VH_FATE_UNKNOWN, NAN, NAN, VH_NO_OSCILLATION, NAN, NAN, NAN })

/* Two compared curves meet. */
typedef struct
{
  double t;
  double n;
  guint scenarios[2]; /* the indices of the two scenarios */
  guint start;        /* the index of the start in them */
  guint states[2];    /* the state of each that is compared */
} VhCrossing;
