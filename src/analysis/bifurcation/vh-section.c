/* Collects the steady states of a section, and compares neighbouring sections for signs of a
 * bifurcation between them. */
#include "vh-section.h"

#include <stdlib.h>

#include "vh-number.h"

/* A gap may close this many times faster between two sections than beside them. */
#define CURVATURE_MARGIN 1.5
/* A state that moves by this fraction of the range may have passed two folds on the way. */
#define JUMP_FRACTION 0.1

static int
compare_states_cb (const void *a, const void *b)
{
  const VhSectionState *first = a, *second = b;

  return vh_number_compare (first->n, second->n);
}

VhSection *
vh_section_new_void (double value)
{
  VhSection *self = g_new0 (VhSection, 1);

  self->value = value;
  self->is_void = TRUE;
  return self;
}

VhSection *
vh_section_new (double value, const VhDynamics *dynamics, const VhLongRunSearch *long_run)
{
  const VhPhaseLine *line = vh_dynamics_get_last_line (dynamics);
  const VhForcedCycles *forced = long_run != NULL ? vh_long_run_search_get_cycles (long_run) : NULL;
  const VhDelayReport *largest = long_run != NULL ? vh_long_run_search_get_delay (long_run) : NULL;
  guint n_cycles = forced != NULL ? forced->n_cycles : 0;

  for (guint i = 0; i < line->n_equilibria; i++)
    if (line->equilibria[i].n_high > line->equilibria[i].n)
      return vh_section_new_void (value);

  VhSection *self =
      g_malloc0 (sizeof (VhSection) + (line->n_equilibria + n_cycles) * sizeof (VhSectionState));
  self->value = value;
  for (guint i = 0; i < line->n_equilibria; i++)
    {
      double n = line->equilibria[i].n;
      VhDelayReport delay;

      self->states[self->n_states++] = (VhSectionState){
        n,
        line->equilibria[i].stability,
        vh_delay_report_init (&delay, dynamics, n) && delay.root_imaginary > 0,
        largest != NULL && largest->equilibrium == n ? largest->oscillation : VH_NO_OSCILLATION,
      };
    }
  for (guint i = 0; i < n_cycles; i++)
    {
      const VhCycle *cycle = &forced->cycles[i];
      self->states[self->n_states++] = (VhSectionState){
        .n = cycle->mean,
        .stability = cycle->stability,
        .oscillation = { forced->period, cycle->min, cycle->max },
      };
    }
  qsort (self->states, self->n_states, sizeof (VhSectionState), compare_states_cb);
  return self;
}

static gboolean
states_differ (const VhSection *a, const VhSection *b)
{
  if (a->n_states != b->n_states)
    return TRUE;
  for (guint i = 0; i < a->n_states; i++)
    if (a->states[i].stability != b->states[i].stability
        || a->states[i].is_oscillatory != b->states[i].is_oscillatory)
      return TRUE;
  return FALSE;
}

double
vh_section_get_gap (const VhSection *self, guint index)
{
  g_return_val_if_fail (index + 1 < self->n_states, NAN);

  return self->states[index + 1].n - self->states[index].n;
}

/* How fast a gap closes on the way from `outer` to `inner`; NaN if that is not known. */
static double
closing_speed (const VhSection *outer, const VhSection *inner, guint gap)
{
  if (outer == NULL || outer->n_states != inner->n_states)
    return NAN;
  return (vh_section_get_gap (outer, gap) - vh_section_get_gap (inner, gap))
         / fabs (outer->value - inner->value);
}

/* Two states that cross, as at a transcritical point, look alike in `a` and `b`. But their gap
 * closes from both sides, fast enough to reach zero. `before` and `after` may be NULL. */
static gboolean
states_may_cross (const VhSection *before, const VhSection *a, const VhSection *b,
                  const VhSection *after)
{
  for (guint gap = 0; gap + 1 < a->n_states; gap++)
    {
      double from_below = closing_speed (before, a, gap);
      double from_above = closing_speed (after, b, gap);

      if (from_below < 0 || from_above < 0)
        continue;
      if (vh_section_get_gap (a, gap) + vh_section_get_gap (b, gap)
          < CURVATURE_MARGIN * fmax (from_below, from_above) * (b->value - a->value))
        return TRUE;
    }
  return FALSE;
}

gboolean
vh_sections_may_bifurcate (const GPtrArray *sections, guint index)
{
  g_return_val_if_fail (index + 1 < sections->len, FALSE);

  const VhSection *a = sections->pdata[index], *b = sections->pdata[index + 1];
  const VhSection *before = index > 0 ? sections->pdata[index - 1] : NULL;
  const VhSection *after = index + 2 < sections->len ? sections->pdata[index + 2] : NULL;

  if (a->is_void || b->is_void)
    return FALSE;
  return states_differ (a, b) || states_may_cross (before, a, b, after);
}

gboolean
vh_sections_jump (const VhSection *a, const VhSection *b, VhInterval range)
{
  if (a->is_void || b->is_void)
    return a->is_void != b->is_void;

  g_return_val_if_fail (a->n_states == b->n_states, FALSE);
  for (guint i = 0; i < a->n_states; i++)
    if (fabs (CLAMP (a->states[i].n, range.low, range.high)
              - CLAMP (b->states[i].n, range.low, range.high))
        > JUMP_FRACTION * (range.high - range.low))
      return TRUE;
  return FALSE;
}

gboolean
vh_section_lacks_its_cycle (const VhSection *self)
{
  const VhSectionState *largest = self->n_states > 0 ? &self->states[self->n_states - 1] : NULL;

  return largest != NULL && largest->is_oscillatory && largest->stability != VH_STABILITY_STABLE
         && isnan (largest->oscillation.min);
}
