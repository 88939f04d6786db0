/* Standard errors by the delta method. A quantity is left out if its error exceeds its scale, or if
 * it depends on an unknown that the observations do not determine. The scale is |value|, or for an
 * inflection time the span of the observations. */
#include "vh-derived-estimates.h"

#include <glib/gi18n.h>
#include <math.h>

/* A relative change below this is numerical error: of a quantity when an unknown doubles, or of the
 * curve from one observation to the next. */
#define NEGLIGIBLE_CHANGE 1e-6

static VhEstimate
make_estimate (VhDerivedKind kind, double value)
{
  if (kind == VH_DERIVED_INFLECTION_TIME)
    return (VhEstimate){ "inflection_time", _ ("Inflection time"), value, .is_time = TRUE };
  if (kind == VH_DERIVED_MAX_YIELD)
    return (VhEstimate){ "max_yield", _ ("Maximum sustainable yield"), value };
  if (value > 0)
    return (VhEstimate){ "doubling_time", _ ("Doubling time"), G_LN2 / value, .is_time = TRUE };
  return (VhEstimate){ "half_life", _ ("Half-life"), -G_LN2 / value, .is_time = TRUE };
}

/* The curve is about linear in r/K. So the profile interval of the capacity K has a finite upper
 * end if the Wald intervals of both K and the rate r lie above 0. */
static gboolean
is_finite_capacity (const VhFitProblem *problem, const VhEstimate *estimates, guint unknown)
{
  int rate = vh_fit_request_find_role (problem->request, VH_ROLE_GROWTH_RATE);

  if (vh_fit_request_find_role (problem->request, VH_ROLE_CAPACITY) != (int) unknown)
    return FALSE;
  if (!(estimates[unknown].low > 0))
    return FALSE;
  return rate < 0 || estimates[rate].locked || estimates[rate].low > 0;
}

/* `scale` is what the quantity's changes are measured against. */
static gboolean
depends_on_undetermined (const VhFitProblem *problem, const VhEstimate *estimates,
                         const VhUncertainty *uncertainty, const VhQuantity *quantity, double scale)
{
  double half_width = vh_uncertainty_get_quantile (uncertainty)
                      * vh_uncertainty_propagate (uncertainty, quantity->gradient);

  for (guint j = 0; j < problem->objective.n_unknowns; j++)
    {
      double magnitude = MAX (fabs (estimates[j].value), problem->unknowns[j].typical);

      /* Confounded unknowns do not count: their product, say, may be well known. */
      if (!estimates[j].is_undetermined || vh_uncertainty_is_confounded (uncertainty, j))
        continue;
      /* Nor does a capacity that is known roughly, if the quantity is known well. */
      if (half_width <= VH_NARROW_INTERVAL * scale && is_finite_capacity (problem, estimates, j))
        continue;
      if (fabs (quantity->gradient[j]) * magnitude > NEGLIGIBLE_CHANGE * scale)
        return TRUE;
    }
  return FALSE;
}

/* Of the fitted curve's state, at the times of the observations. */
static gboolean
never_rises (const VhFitProblem *problem)
{
  const VhObjective *objective = &problem->objective;

  for (gsize i = 1; i < problem->n_pooled; i++)
    {
      gsize row = problem->pooled_rows[i];
      gsize before = problem->pooled_rows[i - 1];
      double rise = (problem->targets[row] - problem->targets[before]) * objective->weight
                    + (objective->residuals[row] - objective->residuals[before]);

      if (problem->states != NULL)
        rise = (problem->states[row] - problem->states[before]) / problem->magnitude;
      if (rise > NEGLIGIBLE_CHANGE)
        return FALSE;
    }
  return problem->n_pooled > 1;
}

guint
vh_derived_estimates_compute (const VhFitProblem *problem, double span, const VhEstimate *estimates,
                              const VhUncertainty *uncertainty, VhEstimate derived[VH_MAX_DERIVED],
                              VhDerivedKind kinds[VH_MAX_DERIVED])
{
  double sigma = vh_uncertainty_get_sigma (uncertainty);
  gboolean has_errors = !isnan (sigma);
  double values[VH_FIT_MAX_UNKNOWNS];
  guint count = 0;

  for (guint j = 0; j < problem->objective.n_unknowns; j++)
    {
      /* Without errors, nothing shows which quantities are safe from an undetermined unknown. */
      if (!has_errors && !vh_uncertainty_is_determined (uncertainty, j))
        return 0;
      values[j] = estimates[j].value;
    }

  for (VhDerivedKind kind = 0; kind < VH_MAX_DERIVED; kind++)
    {
      VhQuantity quantity;
      VhEstimate estimate;
      double scale, se;

      if (!vh_derived_evaluate (problem, kind, values, span, NAN, &quantity))
        continue;
      if (kind == VH_DERIVED_DOUBLING_TIME && quantity.value > 0 && never_rises (problem))
        continue;
      scale = kind == VH_DERIVED_INFLECTION_TIME ? span : fabs (quantity.value);
      se = vh_uncertainty_propagate (uncertainty, quantity.gradient);
      estimate = make_estimate (kind, quantity.value);
      /* With an error above its scale, not even the sign of a rate or a yield is known. */
      if ((has_errors && !(se < scale)) || !isfinite (estimate.value))
        continue;
      if (depends_on_undetermined (problem, estimates, uncertainty, &quantity, scale))
        continue;

      /* ln 2 / r has the same relative error as r. */
      if (kind == VH_DERIVED_DOUBLING_TIME)
        se *= estimate.value / scale;
      /* No error although the observations have one: it depends on locked unknowns alone. */
      estimate.locked = se == 0 && sigma > 0;
      vh_uncertainty_set_error (uncertainty, &estimate, estimate.locked ? (double) NAN : se);
      kinds[count] = kind;
      derived[count++] = estimate;
    }
  return count;
}
