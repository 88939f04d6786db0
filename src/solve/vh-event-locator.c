/* Event location on the dense output by interval bisection (Moore, Interval Analysis, 1966). A test
 * of signs at the ends of a step would miss a function that leaves its band and returns. So the
 * functions are bounded over a box, a range of times with the states in it, and a box that they may
 * leave is bisected. Once a point outside is found, a bracketing root finder locates the crossing.
 */
#include "vh-event-locator.h"

#include "vh-bracket.h"

/* Interval bounds are too wide to rule out an exit by a function that stays very near the edge of
 * its band, so the bisection gives up after this many boxes. */
#define MAX_BOXES 300
/* The step is then sampled at this many equal spacings. */
#define N_SAMPLES 64
/* Of many exits in one step, each one found rules out all later ones, so few rounds are needed. */
#define MAX_EXITS 100

/* A near-singularity only limits the step, so it is located to this fraction of its distance. */
#define NEAR_SINGULARITY_TOLERANCE 0.1
/* Interval bounds cannot rule out an exit just before a crossing, so the search for an earlier one
 * stops short of it by this fraction of the span searched, plus a minimum step. */
#define CROSSING_MARGIN 1e-12

typedef struct
{
  VhEventLocator *locator;
  const VhRhs *rhs;
  const VhTrialStep *trial;
  guint boxes_left;
  VhBandExit exit; /* the last point found outside */
} Scan;

VhEventLocator *
vh_event_locator_new (const VhProgram *program, guint n_exact, const VhRhs *rhs)
{
  VhEventLocator *self = g_new (VhEventLocator, 1);
  guint count = vh_program_get_n_outputs (program);

  g_assert (n_exact <= count);

  *self = (VhEventLocator){ vh_machine_new (program, &rhs->values),
                            count,
                            n_exact,
                            g_new (VhInterval, count),
                            g_new (VhInterval, count),
                            g_new (VhInterval, count),
                            g_new (double, count) };
  return self;
}

void
vh_event_locator_free (VhEventLocator *self)
{
  vh_machine_free (self->machine);
  g_free (self->bands);
  g_free (self->ranges);
  g_free (self->bounds);
  g_free (self->values);
  g_free (self);
}

void
vh_event_locator_measure (VhEventLocator *self, const VhRhs *rhs, double t, const double *states)
{
  VhInterval delayed[VH_PROGRAM_MAX_DELAYED];
  VhInterval near[VH_MAX_STATES];
  VhBox box;

  vh_rhs_surround (rhs, states, 1, near);
  box = vh_rhs_get_box (rhs, vh_interval_around (t, 1), near, NULL, delayed);
  vh_machine_bound (self->machine, &box, self->ranges);
}

void
vh_event_locator_set_band (VhEventLocator *self, guint index, VhInterval band)
{
  VhInterval range = self->ranges[index];
  double room = range.high - range.low;

  /* Beside a pole the value could be anything, and such a band would hide every exit. */
  if (isfinite (room))
    band = vh_interval_hull (band, (VhInterval){ range.low - room, range.high + room });
  self->bands[index] = band;
}

static void
evaluate (const Scan *scan, double t)
{
  const VhRhs *rhs = scan->rhs;
  double delayed[VH_PROGRAM_MAX_DELAYED];
  double states[VH_MAX_STATES];

  vh_rhs_read_states (rhs, scan->trial, t, states);
  if (rhs->history)
    vh_delay_history_look_up (rhs->history, t, states, scan->trial, delayed);
  scan->locator->n_evaluations++;
  vh_machine_run_all (scan->locator->machine, t, states, rhs->history ? delayed : NULL,
                      scan->locator->values);
}

static gboolean
is_outside (Scan *scan, double t)
{
  const VhEventLocator *locator = scan->locator;

  evaluate (scan, t);
  for (guint i = 0; i < locator->count; i++)
    {
      double value = locator->values[i];

      if (value < locator->bands[i].low || value > locator->bands[i].high)
        {
          scan->exit = (VhBandExit){ t, i, value > locator->bands[i].high };
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
stays_in_bands (const Scan *scan, double from, double to)
{
  const VhEventLocator *locator = scan->locator;
  VhInterval delayed[VH_PROGRAM_MAX_DELAYED];
  VhInterval states[VH_MAX_STATES];
  VhInterval *ranges = locator->bounds;
  VhBox box;

  for (guint i = 0; i < scan->rhs->n_states; i++)
    {
      states[i] = vh_step_bound (&scan->trial[i].step, from, to);
      if (scan->rhs->log_signs[i])
        states[i] =
            vh_interval_between (vh_rhs_get_state (scan->rhs, i, log (fabs (states[i].low))),
                                 vh_rhs_get_state (scan->rhs, i, log (fabs (states[i].high))));
    }
  box = vh_rhs_get_box (scan->rhs, vh_interval_between (from, to), states, scan->trial, delayed);
  vh_machine_bound (locator->machine, &box, ranges);
  for (guint i = 0; i < locator->count; i++)
    if (ranges[i].low < locator->bands[i].low || ranges[i].high > locator->bands[i].high)
      return FALSE;
  return TRUE;
}

static gboolean
search_between (Scan *scan, double from, double to)
{
  double middle = from + (to - from) / 2;

  if (scan->boxes_left == 0 || middle == from || middle == to)
    return FALSE;
  scan->boxes_left--;
  scan->locator->n_evaluations += 2;
  if (stays_in_bands (scan, from, to))
    return FALSE;
  return is_outside (scan, middle) || search_between (scan, from, middle)
         || search_between (scan, middle, to);
}

/* Finds some point outside, not always the first. `is_at_crossing` says that a crossing lies just
 * after `to`. */
static gboolean
search (Scan *scan, double to, gboolean is_at_crossing)
{
  double from = scan->trial->step.t;
  double margin = CROSSING_MARGIN * fabs (to - from) + vh_rhs_get_min_step (scan->rhs, to);

  if (is_outside (scan, to))
    return TRUE;
  if (is_at_crossing)
    to -= scan->rhs->sign * MIN (margin, fabs (to - from));

  scan->boxes_left = MAX_BOXES;
  if (search_between (scan, from, to))
    return TRUE;
  for (guint i = 1; i < N_SAMPLES && scan->boxes_left == 0; i++)
    if (is_outside (scan, from + (to - from) * i / N_SAMPLES))
      return TRUE;
  return FALSE;
}

static double
excess_cb (double t, gpointer user_data)
{
  const Scan *scan = user_data;
  VhInterval band = scan->locator->bands[scan->exit.index];
  double value;

  evaluate (scan, t);
  value = scan->locator->values[scan->exit.index];
  return scan->exit.is_above ? value - band.high : band.low - value;
}

gboolean
vh_event_locator_find_exit (VhEventLocator *self, const VhRhs *rhs, const VhTrialStep *trial,
                            double until, VhBandExit *exit)
{
  Scan scan = { .locator = self, .rhs = rhs, .trial = trial };
  const VhStep *step = &trial->step;
  gboolean found = FALSE;

  /* Each exit is located, and then the time before it is searched for an earlier one. */
  for (guint i = 0; i < MAX_EXITS && until != step->t && search (&scan, until, found); i++)
    {
      gboolean is_exact = scan.exit.index < self->n_exact;
      VhBracket bracket = { step->t, scan.exit.t, excess_cb (step->t, &scan),
                            excess_cb (scan.exit.t, &scan) };
      double crossing =
          vh_bracket_narrow (&bracket, excess_cb, &scan, is_exact ? 0 : NEAR_SINGULARITY_TOLERANCE);

      *exit = scan.exit;
      exit->t = is_exact ? crossing : bracket.inside;
      until = bracket.inside;
      found = TRUE;
    }
  return found;
}
