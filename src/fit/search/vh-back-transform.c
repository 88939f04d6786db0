/* Scales and initial guesses are read off the state N, but a series may measure y = h (t, N). So y
 * is turned back into N, which needs rough values for the free names in h. The rules for these
 * reference values are our own, and know two kinds of name:
 *
 *  - A baseline, as the b of q N + b, makes h (0) lie just beyond the observations, or far beyond.
 *  - A factor, as the q, stays at 1 or else gives N one of several sizes. Which size the equation
 *    and the locks call for is left to a rough search from each.
 *
 * A system needs none of this: its scales come from the observables themselves. */
#include "vh-back-transform.h"

#include <math.h>

#include "vh-scales.h"

/* A factor is tried with the greatest state at every second power of ten in this range, from
 * concentrations to counts of cells. A local minimisation bridges the gaps. */
#define LEAST_DECADE (-4)
#define GREATEST_DECADE 12
#define DECADE_STEP 2
/* In q (N + b) the baseline and the factor depend on each other, so they are set in turns. */
#define N_TURNS 3
/* A baseline lies this many ranges of the observations beyond them: the first for growth from next
 * to nothing, and the second for a curve that stays well above 0. */
#define NEAR_BASELINE 0.02
#define FAR_BASELINE 1.0

/* How one set of reference values is made. A member that is NAN leaves those names neutral. */
typedef struct
{
  double margin; /* of the baseline */
  double size;   /* of the greatest state */
  int sign;      /* of the factor */
} Recipe;

/* The free names of one series that no earlier series has; each is an index of a name, or -1. */
typedef struct
{
  int baseline;
  int factor;
} Roles;

static guint
get_unknown (const VhFitProblem *problem, const VhRowBlock *block, guint name)
{
  return vh_unknown_map_find (&problem->request->unknowns, block->observed->meanings[name]);
}

/* Gives each name that is still NAN in `values` its neutral value. */
static Roles
assign_roles (const VhFitProblem *problem, const VhRowBlock *block, double *values)
{
  const VhObservable *observable = block->observed->observable;
  Roles roles = { -1, -1 };

  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    {
      guint unknown = get_unknown (problem, block, i);
      const VhUnknown *range = &problem->unknowns[unknown];
      /* The model's own unknowns may not be valid at 0. */
      gboolean is_offset = vh_unknown_map_is_extra (&problem->request->unknowns, unknown)
                           && vh_observable_get_neutral_value (observable, i) == 0;
      /* What is added to a logarithm is a factor. */
      int *role =
          is_offset && !vh_observable_is_logarithmic (observable) ? &roles.baseline : &roles.factor;

      if (!isnan (values[unknown]))
        continue;
      values[unknown] = CLAMP (is_offset ? 0 : 1, range->min, range->max);
      if (*role < 0)
        *role = (int) i;
    }
  return roles;
}

/* Sets a name so that the state `n` gives `measured` at the time of `row`, if that can be done. */
static void
match (const VhFitProblem *problem, const VhRowBlock *block, int name, gsize row, double n,
       double measured, double *values)
{
  guint unknown = get_unknown (problem, block, name);
  VhMeasurement measurement =
      vh_fit_request_get_measurement (problem->request, block->observed, values, problem->t0);
  int sign = values[unknown] < 0 ? -1 : 1;
  double t = problem->times[row];
  double value = vh_measurement_solve_for_name (&measurement, name, t, n, measured, sign);

  if (isnan (value))
    value = vh_measurement_solve_for_name (&measurement, name, t, n, measured, -sign);
  if (!isnan (value))
    values[unknown] = CLAMP (value, problem->unknowns[unknown].min, problem->unknowns[unknown].max);
}

/* The rows with the least and the greatest state, if the observable is monotonic. */
static void
find_extreme_rows (const VhFitProblem *problem, const VhRowBlock *block, const double *values,
                   gsize *least, gsize *greatest)
{
  VhMeasurement measurement =
      vh_fit_request_get_measurement (problem->request, block->observed, values, problem->t0);
  VhGradient gradient;
  int sign;

  vh_measurement_evaluate_gradient (&measurement, problem->last_time, 1, &gradient);
  sign = gradient.by_n < 0 ? -1 : 1;
  *least = *greatest = block->first;
  for (gsize row = block->first; row < block->first + block->count; row++)
    {
      if (sign * problem->observed[row] < sign * problem->observed[*least])
        *least = row;
      if (sign * problem->observed[row] > sign * problem->observed[*greatest])
        *greatest = row;
    }
}

/* Returns the size of the greatest state. */
static double
follow_recipe (const VhFitProblem *problem, const VhRowBlock *block, Recipe recipe, double *values)
{
  Roles roles = assign_roles (problem, block, values);
  const double *y = problem->observed;
  VhMeasurement measurement;
  gsize least, greatest;

  if (roles.factor >= 0 && recipe.sign < 0)
    {
      guint unknown = get_unknown (problem, block, roles.factor);

      if (roles.baseline >= 0 && vh_unknown_allows (&problem->unknowns[unknown], -values[unknown]))
        values[unknown] = -values[unknown];
    }
  find_extreme_rows (problem, block, values, &least, &greatest);
  for (guint turn = 0; turn < N_TURNS; turn++)
    {
      if (roles.factor >= 0 && !isnan (recipe.size))
        match (problem, block, roles.factor, greatest, recipe.size, y[greatest], values);
      if (roles.baseline >= 0 && !isnan (recipe.margin))
        match (problem, block, roles.baseline, least, 0,
               y[least] - recipe.margin * (y[greatest] - y[least]), values);
    }
  measurement =
      vh_fit_request_get_measurement (problem->request, block->observed, values, problem->t0);
  return vh_measurement_solve_for_state (&measurement, problem->times[greatest], y[greatest], 1);
}

/* The pooled series come first, and the others are matched to the size of their state. */
static VhIterate
make_reference (const VhFitProblem *problem, Recipe recipe)
{
  VhIterate reference = { 0 };
  double size = NAN;

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    reference.values[i] = problem->unknowns[i].locked ? problem->request->values[i] : (double) NAN;
  for (int is_pooled = TRUE; is_pooled >= FALSE; is_pooled--)
    {
      for (guint i = 0; i < problem->n_blocks; i++)
        if (problem->blocks[i].is_pooled == is_pooled && problem->blocks[i].observed->observable)
          size = follow_recipe (problem, &problem->blocks[i], recipe, reference.values);
      recipe.size = problem->observable != NULL ? size : problem->magnitude;
    }
  return reference;
}

/* Unless it is there already, as when the observables lack the kind of name that a recipe varies.
 */
static void
add_reference (const VhFitProblem *problem, VhIterate reference, VhIterate *references,
               guint *count)
{
  g_assert (*count < VH_MAX_REFERENCES);

  for (guint i = 0; i < *count; i++)
    if (memcmp (references[i].values, reference.values,
                problem->objective.n_unknowns * sizeof (double))
        == 0)
      return;
  references[(*count)++] = reference;
}

guint
vh_back_transform_list_references (const VhFitProblem *problem,
                                   VhIterate references[VH_MAX_REFERENCES])
{
  VhIterate guessed;
  guint count = 0;

  references[0] = (VhIterate){ 0 };
  if (vh_fit_problem_is_system (problem))
    return 1;

  guessed = make_reference (problem, (Recipe){ NEAR_BASELINE, NAN, 1 });
  add_reference (problem, guessed, references, &count);
  if (!vh_fit_request_has_observables (problem->request))
    return count;

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    if (!isnan (guessed.values[i])
        && vh_unknown_allows (&problem->unknowns[i], problem->request->values[i]))
      guessed.values[i] = problem->request->values[i];
  add_reference (problem, make_reference (problem, (Recipe){ NAN, NAN, 1 }), references, &count);
  add_reference (problem, guessed, references, &count);
  for (int sign = 1; sign >= -1; sign -= 2)
    {
      add_reference (problem, make_reference (problem, (Recipe){ NEAR_BASELINE, NAN, sign }),
                     references, &count);
      add_reference (problem, make_reference (problem, (Recipe){ FAR_BASELINE, NAN, sign }),
                     references, &count);
      for (int decade = LEAST_DECADE; decade <= GREATEST_DECADE; decade += DECADE_STEP)
        add_reference (problem,
                       make_reference (problem, (Recipe){ NEAR_BASELINE, pow (10, decade), sign }),
                       references, &count);
    }
  return count;
}

/* An offset's typical magnitude is the change in it that moves h by the largest observation. */
static void
scale_extras (VhFitProblem *problem, const VhRowBlock *block)
{
  const VhObservable *observable = block->observed->observable;
  VhMeasurement measurement = vh_fit_request_get_measurement (problem->request, block->observed,
                                                              problem->reference, problem->t0);
  double largest = vh_fit_problem_get_largest (problem, block);
  VhGradient gradient;

  vh_measurement_evaluate_gradient (&measurement, problem->last_time, problem->magnitude,
                                    &gradient);
  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    {
      guint index = get_unknown (problem, block, i);
      VhUnknown *unknown = &problem->unknowns[index];
      double typical;

      if (!vh_unknown_map_is_extra (&problem->request->unknowns, index))
        continue;
      unknown->is_location = vh_observable_get_neutral_value (observable, i) == 0;
      typical =
          fabs (unknown->is_location ? largest / gradient.by_parameter[i] : measurement.values[i]);
      unknown->typical = isnormal (typical) ? typical : 1;
    }
}

void
vh_back_transform_apply (VhFitProblem *problem, const double *reference, VhSmoothedData *smoothed)
{
  memcpy (problem->reference, reference, problem->objective.n_unknowns * sizeof *reference);
  vh_smoothed_data_init (smoothed, problem);
  if (vh_fit_problem_is_system (problem))
    {
      vh_scales_estimate (problem, smoothed);
      return;
    }
  if (problem->observable != NULL)
    {
      double largest = 0;

      for (guint i = 0; i < smoothed->count; i++)
        largest = MAX (largest, fabs (smoothed->n[i]));
      problem->magnitude = isnormal (largest) ? largest : 1;
    }
  /* An extra unknown of a series without rows keeps this. */
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    if (vh_unknown_map_is_extra (&problem->request->unknowns, i))
      problem->unknowns[i].typical = 1;
  for (guint i = 0; i < problem->n_blocks; i++)
    if (problem->blocks[i].observed->observable != NULL)
      scale_extras (problem, &problem->blocks[i]);
  vh_scales_estimate (problem, smoothed);
}
