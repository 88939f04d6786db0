/* Pairs the curves of compared scenarios, and runs a crossing search for each pair. A search is
 * kept from earlier results if both its curves are. */
#include "vh-comparison.h"

#include <string.h>

#include "vh-number.h"

/* Curves are paired by their index in the lists of starts. The pairs divide a fixed amount of
 * work, so their number is limited. */
#define MAX_PAIRS 100

typedef struct
{
  VhCachedSolution *solutions[2];
  guint states[2];
  VhCrossingSearch *search;
} PairSearch;

struct VhComparison
{
  GPtrArray *earlier; /* PairSearch; may be NULL */
  GPtrArray *searches;
  GArray *pairings; /* VhCrossing without `t` and `n`; NULL before the first step */
  guint n_decided;
  GArray *crossings;
};

static void
clear_pair (gpointer data)
{
  PairSearch *pair = data;

  vh_cached_solution_unref (pair->solutions[0]);
  vh_cached_solution_unref (pair->solutions[1]);
  vh_crossing_search_free (pair->search);
}

static void
release_pair (gpointer pair)
{
  g_rc_box_release_full (pair, clear_pair);
}

VhComparison *
vh_comparison_new (const VhComparison *previous)
{
  VhComparison *self = g_new0 (VhComparison, 1);
  GPtrArray *earlier = previous == NULL            ? NULL
                       : previous->earlier != NULL ? previous->earlier
                                                   : previous->searches;

  self->earlier = earlier != NULL ? g_ptr_array_ref (earlier) : NULL;
  self->searches = g_ptr_array_new_with_free_func (release_pair);
  self->crossings = g_array_new (FALSE, FALSE, sizeof (VhCrossing));
  return self;
}

void
vh_comparison_free (VhComparison *self)
{
  g_clear_pointer (&self->earlier, g_ptr_array_unref);
  g_clear_pointer (&self->pairings, g_array_unref);
  g_ptr_array_unref (self->searches);
  g_array_unref (self->crossings);
  g_free (self);
}

static gboolean
can_pair (const VhOutcome *first, const VhOutcome *second, guint start)
{
  return first->has_asked_state && second->has_asked_state
         && start < MIN (first->n_curves, second->n_curves);
}

static GArray *
pair_up (const VhOutcome *outcomes, guint n_outcomes)
{
  GArray *pairings = g_array_new (FALSE, FALSE, sizeof (VhCrossing));

  for (guint start = 0; start < MAX_PAIRS; start++)
    for (guint a = 0; a < n_outcomes; a++)
      for (guint b = a + 1; b < n_outcomes; b++)
        if (can_pair (&outcomes[a], &outcomes[b], start) && pairings->len < MAX_PAIRS)
          g_array_append_vals (
              pairings,
              &(VhCrossing){ .scenarios = { a, b },
                             .start = start,
                             .states = { outcomes[a].asked_state, outcomes[b].asked_state } },
              1);
  return pairings;
}

static VhComparedCurve
get_compared_curve (const VhOutcome *outcome, guint index, VhWork max_work)
{
  const VhCachedSolution *solution = outcome->curves[index].solution;
  VhStart start = vh_cached_solution_get_start (solution);
  VhComparedCurve curve = {
    .rate = outcome->rate,
    .allow_negative = outcome->allow_negative,
    .t0 = start.t,
    .state = outcome->asked_state,
    .history = vh_cached_solution_get_history (solution),
    .max_work = max_work,
  };

  memcpy (curve.start, start.states, sizeof curve.start);
  outcome->type->describe_compared_curve (outcome, index, &curve);
  return curve;
}

static PairSearch *
dup_pair_search (const VhComparison *self, const VhOutcome *outcomes, const VhCrossing *pairing)
{
  const VhOutcome *first = &outcomes[pairing->scenarios[0]];
  const VhOutcome *second = &outcomes[pairing->scenarios[1]];
  VhCachedSolution *solutions[] = { first->curves[pairing->start].solution,
                                    second->curves[pairing->start].solution };
  VhWork work_per_curve = vh_work_share (VH_CROSSINGS_WORK, 2 * self->pairings->len);

  for (guint i = 0; self->earlier != NULL && i < self->earlier->len; i++)
    {
      PairSearch *pair = self->earlier->pdata[i];

      if (pair->solutions[0] == solutions[0] && pair->solutions[1] == solutions[1]
          && pair->states[0] == first->asked_state && pair->states[1] == second->asked_state)
        return g_rc_box_acquire (pair);
    }

  VhComparedCurve curves[] = { get_compared_curve (first, pairing->start, work_per_curve),
                               get_compared_curve (second, pairing->start, work_per_curve) };
  PairSearch *pair = g_rc_box_new (PairSearch);
  *pair = (PairSearch){ { vh_cached_solution_ref (solutions[0]),
                          vh_cached_solution_ref (solutions[1]) },
                        { first->asked_state, second->asked_state },
                        vh_crossing_search_new (&curves[0], &curves[1]) };
  return pair;
}

static int
compare_times_cb (gconstpointer a, gconstpointer b)
{
  const VhCrossing *first = a, *second = b;

  return vh_number_compare (first->t, second->t);
}

gboolean
vh_comparison_step (VhComparison *self, const VhOutcome *outcomes, guint n_outcomes)
{
  if (self->pairings == NULL)
    self->pairings = pair_up (outcomes, n_outcomes);
  if (self->n_decided == self->pairings->len)
    {
      g_clear_pointer (&self->earlier, g_ptr_array_unref);
      g_array_sort (self->crossings, compare_times_cb);
      return TRUE;
    }

  VhCrossing crossing = g_array_index (self->pairings, VhCrossing, self->n_decided);
  if (self->searches->len == self->n_decided)
    g_ptr_array_add (self->searches, dup_pair_search (self, outcomes, &crossing));

  const PairSearch *pair = self->searches->pdata[self->n_decided];
  if (!vh_crossing_search_step (pair->search))
    return FALSE;

  guint count;
  const VhCrossing *found = vh_crossing_search_get_crossings (pair->search, &count);
  for (guint i = 0; i < count; i++)
    {
      crossing.t = found[i].t;
      crossing.n = found[i].n;
      g_array_append_val (self->crossings, crossing);
    }
  self->n_decided++;
  return FALSE;
}

const VhCrossing *
vh_comparison_get_crossings (const VhComparison *self, guint *count)
{
  *count = self->crossings->len;
  return *count > 0 ? &g_array_index (self->crossings, VhCrossing, 0) : NULL;
}
