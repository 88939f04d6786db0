/* A section is a vertical slice of a bifurcation diagram: the steady states at one value of the
 * parameter. */
#pragma once

#include "long-run/vh-long-run-search.h"

/* An equilibrium, or the mean of a cycle that a periodic equation drives. */
typedef struct
{
  double n;
  VhStability stability;
  gboolean is_oscillatory;   /* with a delay: its rightmost root is complex */
  VhOscillation oscillation; /* the cycle that it stands for or lies in, if known */
} VhSectionState;

typedef struct
{
  double value;
  /* The section has no usable states: the value is not valid, the rate is zero all over an
   * interval, or the search for cycles ran out of work. */
  gboolean is_void;
  gboolean is_on_grid; /* at one of the evenly spaced values */
  guint n_states;
  VhSectionState states[]; /* ascending */
} VhSection;

/* Free them with g_free (). `long_run`, unless NULL, is finished and adds the cycles. */
VhSection *vh_section_new (double value, const VhDynamics *dynamics,
                           const VhLongRunSearch *long_run);
VhSection *vh_section_new_void (double value);

/* Whether a bifurcation may lie between that one of the ascending `sections` and the next. */
gboolean vh_sections_may_bifurcate (const GPtrArray *sections, guint index);
/* Whether a state moves by much of `range` from one to the other, or just one of them is void. */
gboolean vh_sections_jump (const VhSection *a, const VhSection *b, VhInterval range);
/* Between a state and the next. */
double vh_section_get_gap (const VhSection *self, guint index);
/* Whether the largest state is surrounded by a limit cycle that has not been measured. */
gboolean vh_section_lacks_its_cycle (const VhSection *self);
