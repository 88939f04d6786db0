#include "vh-steady-state.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-normal-form.h"

const char *
vh_equilibrium_type_to_string (VhEquilibriumType type)
{
  static const char *const IDS[] = {
    [VH_EQUILIBRIUM_NODE] = "node",
    [VH_EQUILIBRIUM_SPIRAL] = "spiral",
    [VH_EQUILIBRIUM_SADDLE] = "saddle",
    [VH_EQUILIBRIUM_CENTRE] = "centre",
    [VH_EQUILIBRIUM_DEGENERATE] = "degenerate",
  };

  g_return_val_if_fail (type < G_N_ELEMENTS (IDS), NULL);

  return IDS[type];
}

const char *
vh_steady_state_get_label (const VhSteadyState *self)
{
  gboolean is_stable = self->stability == VH_STABILITY_STABLE;

  switch (self->type)
    {
    case VH_EQUILIBRIUM_NODE:
      /* Translators: this and the next few are the kinds of equilibrium of a system. */
      return is_stable ? _ ("stable node") : _ ("unstable node");
    case VH_EQUILIBRIUM_SPIRAL:
      return is_stable ? _ ("stable spiral") : _ ("unstable spiral");
    case VH_EQUILIBRIUM_SADDLE:
      return _ ("saddle");
    case VH_EQUILIBRIUM_CENTRE:
      /* Translators: a centre to first order, which may yet be a slow spiral. */
      return self->stability == VH_STABILITY_NEUTRAL ? _ ("centre") : _ ("linear centre");
    default:
      return self->stability == VH_STABILITY_UNKNOWN ? _ ("equilibrium")
                                                     : vh_stability_get_label (self->stability);
    }
}

static guint
count_zeros (const VhSteadyState *self)
{
  guint count = 0;

  for (guint i = 0; i < self->n_eigenvalues; i++)
    count += self->eigenvalues[i].re == 0 && self->eigenvalues[i].im == 0;
  return count;
}

static VhEquilibriumType
find_type (const VhSteadyState *self)
{
  guint n_rising = vh_steady_state_count_eigenvalues (self, 1);

  if (self->n_eigenvalues == 0 || count_zeros (self) > 0)
    return VH_EQUILIBRIUM_DEGENERATE;
  if (n_rising > 0 && vh_steady_state_count_eigenvalues (self, -1) > 0)
    return VH_EQUILIBRIUM_SADDLE;
  if (vh_steady_state_count_eigenvalues (self, 0) > 0)
    return n_rising > 0 ? VH_EQUILIBRIUM_DEGENERATE : VH_EQUILIBRIUM_CENTRE;
  for (guint i = 0; i < self->n_eigenvalues; i++)
    if (self->eigenvalues[i].im != 0)
      return VH_EQUILIBRIUM_SPIRAL;
  return VH_EQUILIBRIUM_NODE;
}

/* A delay always adds stable roots, which make no saddle of a spiral, and complex ones, which make
 * no spiral of a node. So the rightmost decides. */
static VhEquilibriumType
find_delayed_type (const VhSteadyState *self)
{
  VhEquilibriumType type = find_type (self);

  if (type == VH_EQUILIBRIUM_DEGENERATE || type == VH_EQUILIBRIUM_CENTRE)
    return type;
  if (self->eigenvalues[0].im != 0)
    return VH_EQUILIBRIUM_SPIRAL;
  return type == VH_EQUILIBRIUM_SADDLE ? type : VH_EQUILIBRIUM_NODE;
}

static VhSteadyState
linearize (const VhStateSpace *space, const VhRoot *root, VhLinearization *linear)
{
  const VhModel *model = space->terms->model;
  VhSteadyState self = { .stability = VH_STABILITY_UNKNOWN, .type = VH_EQUILIBRIUM_DEGENERATE };

  memcpy (self.states, root->point.at, sizeof self.states);
  if (!vh_model_is_autonomous (model) || !vh_linearization_init (linear, space, self.states))
    return self;
  vh_steady_state_find_eigenvalues (&self, linear, root->nullity);
  if (self.n_eigenvalues == 0)
    return self;

  guint n_critical = vh_steady_state_count_eigenvalues (&self, 0);
  self.type = vh_model_get_n_delays (model) > 0 ? find_delayed_type (&self) : find_type (&self);
  /* A continuum that attracts in every other direction holds each curve near where it was. */
  if (self.eigenvalues[0].re > 0)
    self.stability = VH_STABILITY_UNSTABLE;
  else if (n_critical <= root->dimension)
    self.stability = n_critical == 0 ? VH_STABILITY_STABLE : VH_STABILITY_NEUTRAL;
  return self;
}

VhSteadyState
vh_steady_state_linearize (const VhStateSpace *space, const VhRoot *root)
{
  VhLinearization linear;

  return linearize (space, root, &linear);
}

static VhStability
follow_zero_eigenvalue (const VhLinearization *linear)
{
  VhSign signs[2];

  for (int k = 0; k < 2; k++)
    {
      VhCentreFlow flow = vh_find_centre_flow (linear, 2 * k - 1);

      signs[k] = flow.is_allowed ? flow.sign : VH_SIGN_UNDEFINED;
    }
  if (signs[0] == VH_SIGN_ZERO || signs[1] == VH_SIGN_ZERO
      || (signs[0] == VH_SIGN_UNDEFINED && signs[1] == VH_SIGN_UNDEFINED))
    return VH_STABILITY_UNKNOWN;
  return vh_stability_from_signs (signs[0], signs[1]);
}

static gboolean
is_linear_system (const VhRateTerms *terms)
{
  for (guint k = 0; k < terms->first_term[terms->n_states]; k++)
    {
      const VhTerm *term = &terms->terms[k];
      int degree = term->inner != 0 ? 2 : 0;

      for (guint i = 0; i < terms->n_states; i++)
        degree += term->powers[i] < 0 ? 2 : term->powers[i];
      if (degree > 1 && !(term->zeros & VH_ALWAYS_ZERO))
        return FALSE;
    }
  return TRUE;
}

/* Equal frequencies may resonate. */
static gboolean
has_distinct_frequencies (const VhSteadyState *self)
{
  for (guint i = 1; i < self->n_eigenvalues && self->eigenvalues[i].re == 0; i++)
    if (self->eigenvalues[i - 1].im - self->eigenvalues[i].im
        < sqrt (VH_ZERO_SLOPE) * self->eigenvalues[0].im)
      return FALSE;
  return TRUE;
}

static gboolean
is_true_centre (const VhSteadyState *self, const VhLinearization *linear)
{
  VhRateTerms *terms = linear->space.terms;
  g_autoptr (VhRate) rate = vh_rate_terms_dup_rate (terms);

  if (is_linear_system (terms))
    return has_distinct_frequencies (self);
  terms->work += VH_WORK_MILLISECOND / 30;
  return linear->n == 2
         && (vh_system_is_conservative (rate) || vh_system_is_reversible (rate, self->states));
}

static void
follow_centre (VhSteadyState *self, const VhLinearization *linear)
{
  if (is_true_centre (self, linear))
    self->stability = VH_STABILITY_NEUTRAL;
  else if (vh_steady_state_count_eigenvalues (self, 0) == 2)
    {
      double coefficient = vh_find_hopf_form (linear, self->eigenvalues[0].im).coefficient;

      if (coefficient == 0)
        return;
      self->stability = coefficient < 0 ? VH_STABILITY_STABLE : VH_STABILITY_UNSTABLE;
      self->type = VH_EQUILIBRIUM_SPIRAL;
    }
}

VhSteadyState
vh_steady_state_classify (const VhStateSpace *space, const VhRoot *root)
{
  VhLinearization linear;
  VhSteadyState self = linearize (space, root, &linear);

  if (self.stability != VH_STABILITY_UNKNOWN || self.n_eigenvalues == 0 || root->dimension > 0
      || vh_model_get_n_delays (space->terms->model) > 0)
    return self;
  if (self.type == VH_EQUILIBRIUM_CENTRE)
    follow_centre (&self, &linear);
  else if (vh_steady_state_count_eigenvalues (&self, 0) == 1)
    self.stability = follow_zero_eigenvalue (&linear);
  return self;
}
