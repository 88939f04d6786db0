#include "vh-search.h"

#include <math.h>

#include "vh-scales.h"
#include "vh-slope-match.h"
#include "vh-starts.h"

#define SEED 1838
#define SOLVER_TOLERANCE 1e-7
#define DESCENT_TOLERANCE 1e-5
#define DESCENT_ITERATIONS 60
/* Two descents whose sums of squares differ by less than this share found the same minimum. */
#define SAME_SHARE 1e-3

/* For a plain growth curve: the points searched on, and a misfit that leaves no room for a rival.
 */
#define PLAIN_POINTS 40
#define CLOSE_MISFIT 0.03
/* The same, once a second start has led to that curve. */
#define CONFIRMED_MISFIT 0.15

/* In each round: points drawn, the best of them matched to the slopes, and descents made. */
#define N_DRAWN 48
#define N_MATCHED 6
#define N_DESCENDED 2

#define N_RIPPLE_PASSES 2
#define N_RIPPLE_HOPS 6
/* A wave is shifted in steps this much finer than the outline. */
#define STEPS_PER_POINT 4

typedef struct
{
  gsize max_points;
  double budget;
  guint max_rounds;
} Effort;

static const Effort efforts[] = {
  [VH_SEARCH_ROUGH] = { 128, 1.5e4, 1 },
  [VH_SEARCH_THOROUGH] = { 1024, 3e6, 24 },
};

typedef struct
{
  VhFitProblem *problem;
  const VhOutline *outline;
  VhTrial typical;
  VhTrial best;
  VhTrial second; /* the best of the other minima */
  guint n_descents;
  guint n_confirmations; /* the descents that ended at the best minimum */
} Search;

static gboolean
is_spent (const Search *self)
{
  return vh_budget_is_spent (self->problem->objective.budget);
}

/* Noise-free observations, met as closely as the search computes. */
static gboolean
is_exact (const Search *self)
{
  return self->best.rss < 1e-12 * self->problem->objective.n_rows;
}

/* A curve that cycles falls out of step with the observations unless its period is nearly right,
 * so it is fitted to the first cycles and then to ever more. */
static void
grow_window (Search *self, VhTrial *trial)
{
  VhFitProblem *problem = self->problem;
  gsize total = problem->objective.n_rows;
  gsize count = (gsize) MIN (1.5 * total * self->outline->cycle / self->outline->span, total);

  for (count = MAX (count, 3 * problem->n_free); count < total; count *= 2)
    {
      problem->objective.n_rows = count;
      vh_descend (&problem->objective, trial, 1e-3, DESCENT_ITERATIONS / 4);
    }
  problem->objective.n_rows = total;
}

static void
descend_from (Search *self, VhTrial trial)
{
  if (is_exact (self) || (is_spent (self) && isfinite (self->best.rss)))
    return;

  if (!isnan (self->outline->cycle) && self->n_descents % 3 != 2
      && vh_model_get_closed_form (self->problem->request->model) == NULL)
    grow_window (self, &trial);
  vh_descend (&self->problem->objective, &trial, DESCENT_TOLERANCE, DESCENT_ITERATIONS);
  self->n_descents++;

  if (trial.rss < self->best.rss * (1 - SAME_SHARE))
    {
      self->second = self->best;
      self->n_confirmations = 1;
    }
  else if (trial.rss < self->best.rss * (1 + SAME_SHARE))
    self->n_confirmations++;
  else if (trial.rss < self->second.rss)
    self->second = trial;
  /* In a tie the earlier start wins, as it is the more natural one. */
  if (trial.rss < self->best.rss * (1 - DESCENT_TOLERANCE))
    self->best = trial;
}

static void
place_and_descend (Search *self, VhTrial trial)
{
  vh_starts_place_curve (self->problem, self->outline, &trial);
  descend_from (self, trial);
}

static int
compare_trials (const void *a, const void *b)
{
  const VhTrial *first = a;
  const VhTrial *second = b;

  return (first->rss > second->rss) - (first->rss < second->rss);
}

/* Descends from the best of the trials, passing over repeats. */
static void
descend_from_best (Search *self, VhTrial *trials, guint count)
{
  guint n_made = 0;

  for (guint i = 0; i < count; i++)
    if (is_spent (self))
      trials[i].rss = INFINITY;
    else
      vh_starts_place_curve (self->problem, self->outline, &trials[i]);
  qsort (trials, count, sizeof *trials, compare_trials);

  for (guint i = 0; i < count && n_made < N_DESCENDED; i++)
    if (i == 0 || trials[i].rss > trials[i - 1].rss * 1.01)
      {
        descend_from (self, trials[i]);
        n_made++;
      }
}

static void
run_round (Search *self, VhSlopeMatch *match, GRand *random, guint round)
{
  static const double decades[] = { 1, 0.5, 2, 1, 3 };
  double spread = decades[round % G_N_ELEMENTS (decades)];
  VhTrial drawn[N_DRAWN], matched[N_MATCHED], hop;

  for (guint i = 0; i < N_DRAWN; i++)
    {
      drawn[i] = self->typical;
      if (round > 0 || i > 0)
        vh_starts_scatter (self->problem, self->outline, random, 1, spread, &drawn[i]);
      drawn[i].rss = match->objective.evaluate (&match->objective, drawn[i].values, 0);
    }
  qsort (drawn, N_DRAWN, sizeof *drawn, compare_trials);

  /* The very best are often those whose rate is nearly 0, so the choice reaches further down. */
  for (guint i = 0; i < N_MATCHED; i++)
    {
      matched[i] = drawn[i * i];
      vh_descend (&match->objective, &matched[i], 1e-3, DESCENT_ITERATIONS / 2);
    }
  descend_from_best (self, matched, N_MATCHED);
  descend_from_best (self, drawn, N_DRAWN / 4);

  /* A minimum is often right in most of its parameters. */
  hop = isfinite (self->best.rss) ? self->best : self->typical;
  vh_starts_scatter (self->problem, self->outline, random, 0.4, 1.5, &hop);
  place_and_descend (self, hop);
}

/* A closed form of no more than a rate, a capacity and a start has few minima, and broad ones. */
static gboolean
is_plain (const VhFitProblem *problem)
{
  const VhModel *model = problem->request->model;

  return problem->objective.n_unknowns <= 3 && vh_model_get_id (model) != NULL
         && vh_model_get_closed_form (model) != NULL;
}

/* The share of the observations' variation that the best curve leaves unexplained. */
static double
measure_misfit (const Search *self)
{
  return self->best.rss / vh_fit_problem_get_variation (self->problem);
}

/* TRUE if no more starts are needed. */
static gboolean
try_landmarks (Search *self)
{
  for (VhShape shape = 0; shape < VH_N_SHAPES; shape++)
    {
      VhTrial trial = self->typical;

      if (!vh_starts_apply_landmarks (self->problem, self->outline, shape, &trial))
        return FALSE;
      place_and_descend (self, trial);
      if (is_plain (self->problem)
          && measure_misfit (self) < (self->n_confirmations > 1 ? CONFIRMED_MISFIT : CLOSE_MISFIT))
        return TRUE;
    }
  return is_plain (self->problem) && isfinite (self->best.rss);
}

static void
run_rounds (Search *self, guint max_rounds)
{
  g_autoptr (VhSlopeMatch) match = vh_slope_match_new (self->problem, self->outline);
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  guint n_free = self->problem->n_free;
  guint min_rounds = is_plain (self->problem) ? 1 : n_free;

  for (guint round = 0; round < max_rounds && !is_exact (self) && !is_spent (self); round++)
    {
      if (round >= min_rounds && self->n_confirmations > n_free)
        return;
      run_round (self, match, random, round);
    }
}

static gboolean
is_free_wave (const VhUnknown *unknown)
{
  return unknown->is_cyclic && !unknown->locked;
}

static gboolean
has_wave (const VhFitProblem *problem)
{
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    if (is_free_wave (&problem->unknowns[i]))
      return TRUE;
  return FALSE;
}

/* Enough for a smooth curve, and for each turn that the observations take; a curve that needs more
 * does not resemble them. */
static guint
limit_steps (const VhOutline *outline)
{
  return 1000 + (isnan (outline->cycle) ? 0 : (guint) (100 * outline->span / outline->cycle));
}

/* Searches again with the period of what the best curve leaves unexplained. */
static void
follow_ripple (Search *self, guint max_rounds)
{
  VhFitProblem *problem = self->problem;
  const VhOutline *plain = self->outline;
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  VhOutline outline;

  if (!isfinite (problem->objective.evaluate (&problem->objective, self->best.values, 0)))
    return;
  vh_outline_init_with_ripple (&outline, problem);
  vh_scales_estimate (problem, &outline);
  vh_fit_problem_set_accuracy (problem, SOLVER_TOLERANCE, limit_steps (&outline));
  self->outline = &outline;
  self->typical = vh_starts_typical (problem, &outline);

  for (guint hop = 0; hop < N_RIPPLE_HOPS; hop++)
    {
      double shift = vh_outline_get_share_for_shift (&outline, outline.cycle * hop / N_RIPPLE_HOPS);
      VhTrial trial = self->best;

      if (hop == 1)
        vh_starts_apply_landmarks (problem, &outline, VH_SHAPE_AS_SEEN, &trial);
      else if (hop > 1)
        vh_starts_scatter (problem, &outline, random, 0.4, 0.5, &trial);
      for (guint i = 0; i < problem->objective.n_unknowns; i++)
        if (is_free_wave (&problem->unknowns[i]))
          trial.values[i] = self->typical.values[i] * (1 + shift);
      descend_from (self, trial);
    }
  run_rounds (self, max_rounds);
  self->outline = plain;
}

/* Moves one unknown by `share` at a time, for as long as the sum of squares rises (`way` 1) or
 * falls (−1). */
static VhTrial
walk (Search *self, VhTrial trial, guint unknown, double share, int way)
{
  VhObjective *objective = &self->problem->objective;

  for (guint step = 0; step < STEPS_PER_POINT * self->outline->count && !is_spent (self); step++)
    {
      VhTrial next = trial;

      next.values[unknown] *= 1 + share;
      next.rss = objective->evaluate (objective, next.values, 0);
      if (step > 0 && !(way * (next.rss - trial.rss) > 0))
        break;
      trial = next;
    }
  return trial;
}

/* The best that a change of one sign makes of the trial. */
static VhTrial
flip_one_sign (Search *self, VhTrial trial)
{
  VhObjective *objective = &self->problem->objective;
  VhTrial best = trial;

  for (guint i = 0; i < objective->n_unknowns; i++)
    {
      const VhUnknown *unknown = &objective->unknowns[i];
      VhTrial flipped = trial;

      flipped.values[i] = -trial.values[i];
      if (unknown->locked || unknown->is_cyclic || !vh_unknown_allows (unknown, flipped.values[i]))
        continue;
      flipped.rss = objective->evaluate (objective, flipped.values, 0);
      if (flipped.rss < best.rss)
        best = flipped;
    }
  return best;
}

/* TRUE if the descent ends at a new best. */
static gboolean
improves (Search *self, VhTrial trial)
{
  vh_descend (&self->problem->objective, &trial, DESCENT_TOLERANCE, DESCENT_ITERATIONS / 4);
  if (!(trial.rss < self->best.rss * (1 - DESCENT_TOLERANCE)))
    return FALSE;
  self->best = trial;
  return TRUE;
}

/* Half a cycle on lies a ridge, where the wave is upside down; a whole cycle on, the next valley.
 * If either leads to a better curve, goes on that way in doubling strides and returns TRUE. */
static gboolean
slip (Search *self, guint unknown, double share)
{
  double before = self->best.values[unknown];
  VhTrial trial = walk (self, self->best, unknown, share, 1);

  if (!improves (self, walk (self, trial, unknown, share, -1))
      && !improves (self, flip_one_sign (self, trial)))
    return FALSE;
  do
    {
      trial = self->best;
      trial.values[unknown] *= pow (trial.values[unknown] / before, 2);
      before = self->best.values[unknown];
    }
  while (improves (self, trial));
  return TRUE;
}

/* Where the period sets the phase, there is a minimum for each whole number of cycles since t = 0.
 */
static void
slip_cycles (Search *self)
{
  const VhOutline *outline = self->outline;
  double share =
      vh_outline_get_share_for_shift (outline, outline->span / (STEPS_PER_POINT * outline->count));

  for (guint i = 0; i < self->problem->objective.n_unknowns && share > 0; i++)
    if (is_free_wave (&self->problem->unknowns[i]))
      for (int side = -1; side <= 1; side += 2)
        while (!is_spent (self) && slip (self, i, side * share))
          continue;
}

/* Each stage has its own share of the budget. */
static void
search_waves (Search *self, const Effort *effort)
{
  VhBudget *budget = self->problem->objective.budget;
  double allowance = effort->budget / (N_RIPPLE_PASSES + 2);
  double before = INFINITY;

  budget->left = allowance;
  run_rounds (self, effort->max_rounds / 4 + 1);
  /* The same curve would leave the same ripple. */
  for (guint pass = 0; pass < N_RIPPLE_PASSES && self->best.rss < before * (1 - SAME_SHARE); pass++)
    {
      before = self->best.rss;
      budget->left = allowance;
      follow_ripple (self, effort->max_rounds / 4);
    }
  budget->left = allowance;
  slip_cycles (self);
}

/* Averaging may swap two minima of nearly the same depth; all the points decide. */
static VhTrial
choose_on_all_points (const Search *self, VhFitProblem *problem)
{
  VhTrial best = self->best;
  VhTrial second = self->second;
  /* The scatter, for each point, that averaging has hidden. */
  double lost = vh_fit_problem_get_variation (problem) / problem->objective.n_rows
                - vh_fit_problem_get_variation (self->problem) / self->problem->objective.n_rows;

  if (problem->objective.n_rows == self->problem->objective.n_rows
      || !(second.rss < 1.05 * best.rss + lost * self->problem->objective.n_rows))
    return best;

  vh_fit_problem_set_accuracy (problem, self->problem->tolerance, self->problem->max_steps);
  vh_descend (&problem->objective, &best, DESCENT_TOLERANCE, DESCENT_ITERATIONS);
  vh_descend (&problem->objective, &second, DESCENT_TOLERANCE, DESCENT_ITERATIONS);
  return second.rss < best.rss ? second : best;
}

static void
try_signs (Search *self, guint first, guint end)
{
  VhObjective *objective = &self->problem->objective;
  VhTrial trial = self->best;
  gboolean any = FALSE;

  for (guint i = first; i < end; i++)
    if (trial.values[i] < 0 && !objective->unknowns[i].locked)
      {
        trial.values[i] = -trial.values[i];
        any = TRUE;
      }
  if (any && fabs (objective->evaluate (objective, trial.values, 0) / trial.rss - 1) < 1e-6)
    self->best = trial;
}

/* Where a sign makes no difference, as in a squared width, people expect it positive. */
static void
prefer_positive (Search *self)
{
  guint n_parameters = self->problem->objective.n_unknowns - 1;

  try_signs (self, 0, n_parameters);
  for (guint i = 0; i < n_parameters; i++)
    try_signs (self, i, i + 1);
}

VhTrial
vh_search (VhFitProblem *problem, const VhOutline *outline, VhSearchEffort effort)
{
  g_autoptr (VhFitProblem) thinned = vh_fit_problem_new_thinned (
      problem, is_plain (problem) ? PLAIN_POINTS : efforts[effort].max_points);
  Search self = {
    .problem = thinned,
    .outline = outline,
    .typical = vh_starts_typical (problem, outline),
  };
  VhTrial guess = self.typical;
  gboolean is_done;

  self.best = self.second = self.typical;
  problem->objective.budget->left = efforts[effort].budget;
  vh_fit_problem_set_accuracy (thinned, SOLVER_TOLERANCE, limit_steps (outline));

  if (problem->n_free == 0)
    {
      descend_from (&self, self.typical);
      return self.best;
    }
  if (vh_starts_apply_guesses (problem, &guess))
    place_and_descend (&self, guess);
  thinned->formula_only = is_plain (problem);
  is_done = try_landmarks (&self);
  thinned->formula_only = FALSE;
  if (has_wave (problem))
    search_waves (&self, &efforts[effort]);
  else if (!is_done)
    run_rounds (&self, efforts[effort].max_rounds);
  prefer_positive (&self);
  return effort == VH_SEARCH_ROUGH ? self.best : choose_on_all_points (&self, problem);
}
