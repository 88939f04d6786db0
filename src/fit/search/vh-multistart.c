/* Global minimisation by multistart: local minimisations from many initial guesses, of which the
 * best result is kept. They run on binned data and with a loose solver tolerance. The guesses are,
 * in this order:
 *
 *  1. the user's own;
 *  2. those read off the shape of a growth curve, which are enough for a simple model;
 *  3. rounds of random draws, screened and improved by gradient matching. Each round ends with a
 *     perturbation of the best minimum, as in basin hopping.
 *
 * vh-multistart-rounds.c has the third kind, and vh-multistart-periodic.c adapts it to periodic
 * forcing. A system has guesses of its own, in vh-multistart-system.c. The thresholds are
 * empirical, and trade time against a missed minimum. */
#include <math.h>

#include "optimiser/vh-minimise.h"
#include "vh-back-transform.h"
#include "vh-initial-guess.h"
#include "vh-multistart-private.h"

/* A simple model is fitted to this many bins. */
#define SIMPLE_ROWS 40
/* No more growth shapes are tried for it once RSS/TSS is below this, which leaves no room for a
 * much better minimum. The TSS is the total sum of squares about the mean. */
#define CLOSE_MISFIT 0.03
/* The same, once two guesses have led to that minimum. */
#define CONFIRMED_MISFIT 0.15

/* The second minimum may be the better on all rows if its binned RSS is below this many times the
 * best, plus the variation that binning averaged away. */
#define CLOSE_SECOND_FACTOR 1.05
/* A change of sign that moves the RSS by less than this fraction is a symmetry of the equation. */
#define SYMMETRY_TOLERANCE 1e-6
/* Later reference values win only with less than this fraction of the RSS. Where the scale of the
 * state makes no difference, rough searches vary by less, and the natural scale is kept. */
#define BETTER_REFERENCE 0.98

typedef struct
{
  gsize max_rows;
  VhWork budget;
  VhWork system_budget; /* for each state */
  guint max_rounds;
} Effort;

static const Effort efforts[] = {
  [VH_MULTISTART_ROUGH] = { .max_rows = 128,
                            .budget = 15 * VH_WORK_MILLISECOND,
                            .system_budget = 25 * VH_WORK_MILLISECOND,
                            .max_rounds = 1 },
  [VH_MULTISTART_THOROUGH] = { .max_rows = 1024,
                               .budget = 3000 * VH_WORK_MILLISECOND,
                               .system_budget = 1200 * VH_WORK_MILLISECOND,
                               .max_rounds = 24 },
};

VhWork
vh_multistart_get_budget (const VhFitProblem *problem, VhMultistartEffort effort)
{
  g_return_val_if_fail (effort < G_N_ELEMENTS (efforts), 0);

  if (!vh_fit_problem_is_system (problem))
    return efforts[effort].budget;
  return efforts[effort].system_budget * vh_model_get_n_states (problem->request->model);
}

static gboolean
fits_closely (const VhMultistart *self)
{
  double misfit = self->best.rss / vh_fit_problem_get_tss (self->problem);

  return misfit < (self->n_confirmations > 1 ? CONFIRMED_MISFIT : CLOSE_MISFIT);
}

/* TRUE if no more guesses are needed. */
static gboolean
try_growth_shapes (VhMultistart *self)
{
  for (VhGrowthShape shape = 0; shape < VH_N_GROWTH_SHAPES; shape++)
    {
      VhIterate guess = self->typical;

      if (!vh_initial_guess_from_shape (self->problem, self->smoothed, shape, &guess))
        return FALSE;
      vh_multistart_choose_start_and_minimise (self, guess);
      if (vh_multistart_is_simple_model (self->problem) && fits_closely (self))
        return TRUE;
    }
  return vh_multistart_is_simple_model (self->problem) && isfinite (self->best.rss);
}

/* Binning may swap the order of two minima of nearly the same depth, so the `whole` data decide. */
static VhIterate
choose_on_all_rows (const VhMultistart *self, VhFitProblem *whole)
{
  const VhFitProblem *binned = self->problem;
  VhIterate best = self->best;
  VhIterate second = self->second;
  double variance_within_bins = vh_fit_problem_get_tss (whole) / whole->objective.n_rows
                                - vh_fit_problem_get_tss (binned) / binned->objective.n_rows;
  double close_rss =
      CLOSE_SECOND_FACTOR * best.rss + variance_within_bins * binned->objective.n_rows;

  if (whole->objective.n_rows == binned->objective.n_rows || !(second.rss < close_rss))
    return best;

  vh_fit_problem_set_accuracy (whole, binned->tolerance, binned->max_steps);
  vh_minimise (&whole->objective, &best, VH_MULTISTART_TOLERANCE, VH_MULTISTART_ITERATIONS);
  vh_minimise (&whole->objective, &second, VH_MULTISTART_TOLERANCE, VH_MULTISTART_ITERATIONS);
  return second.rss < best.rss ? second : best;
}

static gboolean
can_make_positive (const VhFitProblem *problem, guint unknown, double value)
{
  if (!(value < 0) || problem->unknowns[unknown].locked)
    return FALSE;
  return vh_fit_problem_is_parameter (problem, unknown)
         && vh_unknown_allows (&problem->unknowns[unknown], -value);
}

/* Makes the parameters among the unknowns from `first` up to `end` positive, if the RSS stays. */
static void
try_positive_signs (VhMultistart *self, guint first, guint end)
{
  VhObjective *objective = &self->problem->objective;
  VhIterate flipped = self->best;
  gboolean any = FALSE;

  for (guint i = first; i < end; i++)
    if (can_make_positive (self->problem, i, flipped.values[i]))
      {
        flipped.values[i] = -flipped.values[i];
        any = TRUE;
      }
  if (any
      && fabs (objective->evaluate (objective, flipped.values, VH_WITHOUT_JACOBIAN) / self->best.rss
               - 1)
             < SYMMETRY_TOLERANCE)
    self->best = flipped;
}

/* Where a sign makes no difference, as in a squared width, people expect it positive. */
static void
prefer_positive (VhMultistart *self)
{
  guint n_unknowns = self->problem->objective.n_unknowns;

  try_positive_signs (self, 0, n_unknowns);
  for (guint i = 0; i < n_unknowns; i++)
    try_positive_signs (self, i, i + 1);
}

static void
run_for_one_state (VhMultistart *self, const Effort *effort)
{
  VhIterate guess = self->typical;
  gboolean is_done;

  if (vh_initial_guess_from_request (self->problem, &guess))
    vh_multistart_choose_start_and_minimise (self, guess);
  self->problem->closed_form_only = vh_multistart_is_simple_model (self->problem);
  is_done = try_growth_shapes (self);
  self->problem->closed_form_only = FALSE;
  if (vh_multistart_is_periodic (self))
    vh_multistart_run_periodic (self, effort->budget, effort->max_rounds);
  else if (!is_done)
    vh_multistart_run_rounds (self, effort->max_rounds);
}

VhIterate
vh_multistart_run (VhFitProblem *problem, const VhSmoothedData *smoothed, VhMultistartEffort effort)
{
  g_autoptr (VhFitProblem) binned = vh_fit_problem_new_binned (
      problem, vh_multistart_is_simple_model (problem) ? SIMPLE_ROWS : efforts[effort].max_rows);
  VhMultistart self = {
    .problem = binned,
    .smoothed = smoothed,
    .typical = vh_initial_guess_typical (problem, smoothed),
  };

  self.best = self.second = self.typical;
  problem->objective.budget->left = vh_multistart_get_budget (problem, effort);
  vh_multistart_limit_solver (&self);

  if (problem->n_free == 0)
    {
      vh_multistart_minimise_from (&self, self.typical);
      return self.best;
    }
  if (vh_fit_problem_is_system (problem))
    vh_multistart_run_system (&self);
  else
    run_for_one_state (&self, &efforts[effort]);
  prefer_positive (&self);
  return effort == VH_MULTISTART_ROUGH ? self.best : choose_on_all_rows (&self, problem);
}

VhIterate
vh_multistart_run_from_best_reference (VhFitProblem *problem, VhSmoothedData *smoothed,
                                       VhMultistartEffort effort)
{
  VhIterate references[VH_MAX_REFERENCES];
  guint count = vh_back_transform_list_references (problem, references);
  VhIterate rough = { .rss = INFINITY };
  guint best = 0;

  for (guint i = 0; count > 1 && i < count; i++)
    {
      VhIterate found;

      vh_back_transform_apply (problem, references[i].values, smoothed);
      found = vh_multistart_run (problem, smoothed, VH_MULTISTART_ROUGH);
      if (found.rss < BETTER_REFERENCE * rough.rss)
        {
          rough = found;
          best = i;
        }
    }
  vh_back_transform_apply (problem, references[best].values, smoothed);
  if (count > 1 && effort == VH_MULTISTART_ROUGH)
    return rough;
  return vh_multistart_run (problem, smoothed, effort);
}
