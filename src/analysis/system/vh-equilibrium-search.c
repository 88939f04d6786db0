/* Finds the roots of every face, classifies the isolated ones and traces the continua. If a sum of
 * the states is conserved, it then does the same on the level of the start. */
#include "vh-equilibrium-search.h"

#include "equilibria/vh-dynamics.h"
#include "numerics/vh-magnitude.h"
#include "vh-equilibrium-set.h"
#include "vh-face-search.h"

/* The search for roots stops at this fraction of the work, which leaves some for classifying. */
#define SEARCH_FRACTION 0.7
/* States that agree to this are equal when equilibria are put in order. */
#define SAME_STATE 1e-12

struct VhEquilibriumSearch
{
  VhRate *rate;
  VhWork max_work;
  gboolean has_start;
  VhLevel level;
  VhStateSpace space; /* it owns the terms, which are made at the first step */

  VhFaceSearch *faces;
  GArray *roots; /* VhRoot, still to be classified */
  gboolean is_done;
  VhEquilibria equilibria;
};

static void
clear_set (gpointer data)
{
  vh_equilibrium_set_clear (data);
}

VhEquilibriumSearch *
vh_equilibrium_search_new (const VhRate *rate, gboolean allow_negative, const double *start,
                           VhWork max_work)
{
  g_return_val_if_fail (vh_model_is_system (vh_rate_get_model (rate)), NULL);

  VhEquilibriumSearch *self = g_rc_box_new0 (VhEquilibriumSearch);

  self->rate = vh_rate_ref (rate);
  self->max_work = max_work;
  self->has_start = start != NULL;
  self->space.allow_negative = allow_negative;
  vh_level_init (&self->level, rate, start);
  self->equilibria.points = g_array_new (FALSE, FALSE, sizeof (VhSteadyState));
  self->equilibria.on_level = g_array_new (FALSE, FALSE, sizeof (VhSteadyState));
  self->equilibria.sets = g_array_new (FALSE, FALSE, sizeof (VhEquilibriumSet));
  g_array_set_clear_func (self->equilibria.sets, clear_set);
  return self;
}

VhEquilibriumSearch *
vh_equilibrium_search_ref (VhEquilibriumSearch *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhEquilibriumSearch *self = data;

  vh_rate_unref (self->rate);
  g_clear_pointer (&self->faces, vh_face_search_free);
  g_clear_pointer (&self->roots, g_array_unref);
  g_clear_pointer (&self->space.terms, vh_rate_terms_free);
  g_array_unref (self->equilibria.points);
  g_array_unref (self->equilibria.on_level);
  g_array_unref (self->equilibria.sets);
}

void
vh_equilibrium_search_unref (VhEquilibriumSearch *self)
{
  g_rc_box_release_full (self, clear);
}

gboolean
vh_equilibrium_search_matches (const VhEquilibriumSearch *self, const VhRate *rate,
                               gboolean allow_negative, const double *start)
{
  return vh_rates_match (rate, self->rate, -1) && allow_negative == self->space.allow_negative
         && (start != NULL) == self->has_start
         && vh_level_has_start (&self->level, start,
                                vh_model_get_n_states (vh_rate_get_model (rate)));
}

static void
search_roots (VhEquilibriumSearch *self)
{
  gboolean is_exhausted =
      (double) self->space.terms->work > SEARCH_FRACTION * (double) self->max_work;

  if (!is_exhausted && !vh_face_search_step (self->faces))
    return;
  self->equilibria.is_partial |= is_exhausted || vh_face_search_is_partial (self->faces);
  self->roots = vh_face_search_dup_roots (self->faces);
  g_clear_pointer (&self->faces, vh_face_search_free);
}

static void
classify_root (VhEquilibriumSearch *self)
{
  VhRoot root = g_array_index (self->roots, VhRoot, 0);
  gboolean is_on_level = self->space.level != NULL;

  g_array_remove_index (self->roots, 0);
  if (self->space.terms->work > self->max_work)
    self->equilibria.is_partial = TRUE;
  else if (root.dimension == 0)
    {
      vh_root_round (&root, &self->space);

      VhSteadyState state = vh_steady_state_classify (&self->space, &root);
      g_array_append_val (is_on_level ? self->equilibria.on_level : self->equilibria.points, state);
    }
  else if (!is_on_level)
    {
      VhEquilibriumSet set = vh_equilibrium_set_trace (&self->space, &root, self->roots);

      g_array_append_val (self->equilibria.sets, set);
    }
}

static int
compare_states (gconstpointer a, gconstpointer b)
{
  const VhSteadyState *x = a, *y = b;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (!vh_agree (x->states[i], y->states[i], SAME_STATE))
      return x->states[i] < y->states[i] ? -1 : 1;
  return 0;
}

static void
finish_space (VhEquilibriumSearch *self)
{
  g_clear_pointer (&self->roots, g_array_unref);
  g_array_sort (self->equilibria.points, compare_states);
  g_array_sort (self->equilibria.on_level, compare_states);
  self->is_done = self->space.level != NULL || self->level.invariants.count == 0;
  if (!self->is_done)
    {
      self->space.level = &self->level;
      self->faces = vh_face_search_new (&self->space);
    }
}

gboolean
vh_equilibrium_search_step (VhEquilibriumSearch *self)
{
  if (self->space.terms == NULL)
    {
      self->space.terms = vh_rate_terms_new (self->rate);
      self->faces = vh_face_search_new (&self->space);
    }

  VhWork pause = self->space.terms->work + VH_WORK_MILLISECOND / 2;
  while (!self->is_done && self->space.terms->work < pause)
    if (self->faces != NULL)
      search_roots (self);
    else if (self->roots->len > 0)
      classify_root (self);
    else
      finish_space (self);
  return self->is_done;
}

const VhEquilibria *
vh_equilibrium_search_get_equilibria (const VhEquilibriumSearch *self)
{
  return self->is_done ? &self->equilibria : NULL;
}

VhWork
vh_equilibrium_search_get_work (const VhEquilibriumSearch *self)
{
  return self->space.terms != NULL ? self->space.terms->work : 0;
}

gboolean
vh_steady_state_find_eigenvector (const VhSteadyState *self, const VhRate *rate, guint index,
                                  double *vector)
{
  const VhModel *model = vh_rate_get_model (rate);
  VhLinearization linear = { .n = vh_model_get_n_states (model) };
  VhGradient gradients[VH_MAX_STATES];

  g_return_val_if_fail (index < self->n_eigenvalues, FALSE);

  if (self->eigenvalues[index].im != 0 || vh_model_get_n_delays (model) > 0)
    return FALSE;
  vh_rate_evaluate_gradients (rate, vh_rate_get_start_time (rate), self->states, NULL, gradients);
  for (guint i = 0; i < linear.n; i++)
    for (guint j = 0; j < linear.n; j++)
      {
        linear.jacobian[i][j] = gradients[i].by_state[j];
        linear.sizes[i][j] = fabs (gradients[i].by_state[j]);
        if (!isfinite (linear.sizes[i][j]))
          return FALSE;
      }
  vh_linearization_find_eigenvector (&linear, self->eigenvalues[index].re, FALSE, vector);
  return TRUE;
}
