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
  double states[VH_MAX_STATES]; /* a point on it */
  VhInterval ranges[VH_MAX_STATES];
  /* Neutral for one of a family of closed orbits, which is no limit cycle. */
  VhStability stability;
} VhOrbitCycle;

typedef struct
{
  VhFateKind kind;
  double limit[VH_MAX_STATES];
  double end_time;
  /* The greatest value of each state that rises and then falls. */
  VhPeak peaks[VH_MAX_STATES];
  VhOrbitCycle cycle; /* if it oscillates */
} VhOrbitFate;
