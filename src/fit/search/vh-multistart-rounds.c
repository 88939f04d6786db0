/* The local minimisations of a multistart search, and its rounds of random guesses. A round screens
 * its guesses by gradient matching, minimises from the best few, and ends with a perturbation of
 * the best minimum so far, as in basin hopping.
 *
 * The stopping rule is our own. With p free unknowns, the best minimum must be reached more than p
 * times, and at least p rounds be run (one for a simple model). An exact fit ends the search at
 * once. The counts and thresholds are empirical, and trade time against a missed minimum. */
#include <math.h>

#include "optimiser/vh-minimise.h"
#include "vh-gradient-matching.h"
#include "vh-initial-guess.h"
#include "vh-multistart-private.h"
#include "vh-number.h"

/* A rate and a capacity. */
#define SIMPLE_MAX_PARAMETERS 2

/* The guesses that each round draws, and ranks by the RSS of gradient matching. */
#define N_DRAWN 48
/* This many of them are improved by gradient matching, and make one group of candidates. */
#define N_MATCHED 6
/* The best this many, as drawn, make a second group. */
#define N_UNMATCHED 12
/* The true RSS is minimised from the best this many of each group. */
#define N_MINIMISED 2
/* Guesses whose RSS are within this factor are taken for repeats. */
#define REPEAT_FACTOR 1.01
/* A perturbed parameter is redrawn within this many powers of ten of its typical magnitude. */
#define PERTURBATION_DECADES 1.5
/* The probability with which a fresh guess redraws each parameter. */
#define REDRAW_ALL 1.0
/* For a minimisation that only prepares the guess for another. */
#define PRELIMINARY_TOLERANCE 1e-3

/* An oscillating series is first fitted over a window of this many periods. */
#define WINDOW_PERIODS 1.5
/* That window has at least this many rows for each free unknown. */
#define WINDOW_ROWS_PER_UNKNOWN 3
/* One minimisation in this many does without windows, in case the early data mislead. */
#define WINDOW_SKIP 3

#define SOLVER_TOLERANCE 1e-7
/* Enough for a smooth curve. One that needs more steps does not resemble the observations. */
#define SOLVER_STEPS 1000
/* Added to that for each period of the observations. */
#define SOLVER_STEPS_PER_PERIOD 100
/* A mean square that leaves residuals of ten times the solver's tolerance: a noise-free fit. */
#define EXACT_MEAN_SQUARE 1e-12

gboolean
vh_multistart_is_spent (const VhMultistart *self)
{
  return vh_budget_is_spent (self->problem->objective.budget);
}

gboolean
vh_multistart_is_exact (const VhMultistart *self)
{
  return self->best.rss < EXACT_MEAN_SQUARE * self->problem->objective.n_rows;
}

static gboolean
needs_growing_window (const VhMultistart *self)
{
  if (isnan (self->smoothed->period))
    return FALSE;
  if (vh_model_get_closed_form (self->problem->request->model) != NULL)
    return FALSE;
  return (self->n_minimisations + 1) % WINDOW_SKIP != 0;
}

/* An oscillating curve drifts out of phase with the observations unless its period is nearly right,
 * so it is fitted to the first periods and then to windows of twice the length. */
static void
minimise_on_growing_window (VhMultistart *self, VhIterate *guess)
{
  const VhSmoothedData *smoothed = self->smoothed;
  gsize total = self->problem->n_pooled;
  gsize count = (gsize) MIN (WINDOW_PERIODS * total * smoothed->period / smoothed->span, total);

  count = MAX (count, WINDOW_ROWS_PER_UNKNOWN * self->problem->n_free);
  for (count = MAX (count, 1); count < total; count *= 2)
    {
      g_autoptr (VhFitProblem) window = vh_fit_problem_new_truncated (self->problem, count);

      vh_minimise (&window->objective, guess, PRELIMINARY_TOLERANCE, VH_MULTISTART_ITERATIONS / 4);
    }
}

static void
record_minimum (VhMultistart *self, const VhIterate *minimum)
{
  self->n_minimisations++;
  if (minimum->rss < self->best.rss * (1 - VH_MULTISTART_SAME_RSS))
    {
      self->second = self->best;
      self->n_confirmations = 1;
    }
  else if (minimum->rss < self->best.rss * (1 + VH_MULTISTART_SAME_RSS))
    self->n_confirmations++;
  else if (minimum->rss < self->second.rss)
    self->second = *minimum;
  /* In a tie the earlier guess wins, as it is the more natural one. */
  if (minimum->rss < self->best.rss * (1 - VH_MULTISTART_TOLERANCE))
    self->best = *minimum;
}

static gboolean
is_over (const VhMultistart *self)
{
  return vh_multistart_is_exact (self)
         || (vh_multistart_is_spent (self) && isfinite (self->best.rss));
}

static void
minimise_and_record (VhMultistart *self, VhIterate guess)
{
  VhObjective *objective = &self->problem->objective;

  vh_minimise (objective, &guess, VH_MULTISTART_TOLERANCE, VH_MULTISTART_ITERATIONS);
  if (self->problem->request->settings.n_bounds > 0)
    vh_minimise_on_active_bounds (objective, &guess, VH_MULTISTART_TOLERANCE,
                                  VH_MULTISTART_ITERATIONS);
  record_minimum (self, &guess);
}

void
vh_multistart_minimise_all_rows (VhMultistart *self, VhIterate guess)
{
  if (!is_over (self))
    minimise_and_record (self, guess);
}

void
vh_multistart_minimise_from (VhMultistart *self, VhIterate guess)
{
  if (is_over (self))
    return;
  if (needs_growing_window (self))
    minimise_on_growing_window (self, &guess);
  minimise_and_record (self, guess);
}

void
vh_multistart_choose_start_and_minimise (VhMultistart *self, VhIterate guess)
{
  vh_initial_guess_choose_start (self->problem, self->smoothed, &guess);
  vh_multistart_minimise_from (self, guess);
}

static int
compare_rss_cb (const void *a, const void *b)
{
  const VhIterate *first = a;
  const VhIterate *second = b;

  return vh_number_compare (first->rss, second->rss);
}

/* Minimises from the guesses with the least RSS, passing over repeats. */
static void
minimise_from_best (VhMultistart *self, VhIterate *guesses, guint count)
{
  guint n_minimised = 0;

  for (guint i = 0; i < count; i++)
    if (vh_multistart_is_spent (self))
      guesses[i].rss = INFINITY;
    else
      vh_initial_guess_choose_start (self->problem, self->smoothed, &guesses[i]);
  qsort (guesses, count, sizeof *guesses, compare_rss_cb);

  for (guint i = 0; i < count && n_minimised < N_MINIMISED; i++)
    if (i == 0 || guesses[i].rss > guesses[i - 1].rss * REPEAT_FACTOR)
      {
        vh_multistart_minimise_from (self, guesses[i]);
        n_minimised++;
      }
}

static void
run_round (VhMultistart *self, VhObjective *matching, GRand *random, guint round)
{
  /* Narrow and wide draws take turns. */
  static const double decades_by_round[] = { 1, 0.5, 2, 1, 3 };
  double decades = decades_by_round[round % G_N_ELEMENTS (decades_by_round)];
  VhIterate drawn[N_DRAWN], matched[N_MATCHED], perturbed;

  G_STATIC_ASSERT ((N_MATCHED - 1) * (N_MATCHED - 1) < N_DRAWN);

  for (guint i = 0; i < N_DRAWN; i++)
    {
      drawn[i] = self->typical;
      if (round > 0 || i > 0)
        vh_initial_guess_randomise (self->problem, self->smoothed, random, REDRAW_ALL, decades,
                                    &drawn[i]);
      drawn[i].rss = matching->evaluate (matching, drawn[i].values, VH_WITHOUT_JACOBIAN);
    }
  qsort (drawn, N_DRAWN, sizeof *drawn, compare_rss_cb);

  /* The very best are often those whose rate is nearly 0, so take the ranks 0, 1, 4, 9, … */
  for (guint i = 0; i < N_MATCHED; i++)
    {
      matched[i] = drawn[i * i];
      vh_minimise (matching, &matched[i], PRELIMINARY_TOLERANCE, VH_MULTISTART_ITERATIONS / 2);
    }
  minimise_from_best (self, matched, N_MATCHED);
  minimise_from_best (self, drawn, N_UNMATCHED);

  /* A local minimum is often right in most of its parameters. */
  perturbed = isfinite (self->best.rss) ? self->best : self->typical;
  vh_initial_guess_randomise (self->problem, self->smoothed, random,
                              VH_MULTISTART_PERTURBED_FRACTION, PERTURBATION_DECADES, &perturbed);
  vh_multistart_choose_start_and_minimise (self, perturbed);
}

gboolean
vh_multistart_is_simple_model (const VhFitProblem *problem)
{
  const VhModel *model = problem->request->model;

  return vh_model_get_n_parameters (model) <= SIMPLE_MAX_PARAMETERS
         && vh_model_get_id (model) != NULL && vh_model_get_closed_form (model) != NULL;
}

void
vh_multistart_run_rounds (VhMultistart *self, guint max_rounds)
{
  g_autoptr (VhGradientMatching) matching =
      vh_gradient_matching_new (self->problem, self->smoothed);
  g_autoptr (GRand) random = g_rand_new_with_seed (VH_MULTISTART_SEED);
  guint n_free = self->problem->n_free;
  guint min_rounds = vh_multistart_is_simple_model (self->problem) ? 1 : n_free;

  for (guint round = 0; round < max_rounds; round++)
    {
      if (vh_multistart_is_exact (self) || vh_multistart_is_spent (self))
        return;
      if (round >= min_rounds && self->n_confirmations > n_free)
        return;
      run_round (self, &matching->objective, random, round);
    }
}

void
vh_multistart_limit_solver (VhMultistart *self)
{
  const VhSmoothedData *smoothed = self->smoothed;
  guint max_steps = SOLVER_STEPS;

  if (!isnan (smoothed->period))
    max_steps += (guint) (SOLVER_STEPS_PER_PERIOD * smoothed->span / smoothed->period);
  vh_fit_problem_set_accuracy (self->problem, SOLVER_TOLERANCE, max_steps);
}
