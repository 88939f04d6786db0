#include "vh-search.h"

#include <math.h>

#include "vh-slope-match.h"
#include "vh-starts.h"

#define SEED 1838
#define SOLVER_TOLERANCE 1e-7
#define DESCENT_TOLERANCE 1e-5
#define DESCENT_ITERATIONS 60
/* Two descents whose sums of squares differ by less than this share found the same minimum. */
#define SAME_SHARE 1e-3

/* In each round: points drawn, the best of them matched to the slopes, and descents made. */
#define N_DRAWN 48
#define N_MATCHED 6
#define N_DESCENDED 2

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
    self->n_confirmations = 1;
  else if (trial.rss < self->best.rss * (1 + SAME_SHARE))
    self->n_confirmations++;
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

/* A closed form of a rate, a capacity and a start has one minimum worth the name when the
 * observations are shaped like it. */
static gboolean
is_plain_growth_curve (const Search *self)
{
  const VhFitProblem *problem = self->problem;

  return problem->objective.n_unknowns <= 3
         && vh_model_get_closed_form (problem->request->model) != NULL;
}

/* TRUE if no more starts are needed. */
static gboolean
try_landmarks (Search *self)
{
  static const double steepnesses[] = { 1, 0.25, 4 };

  for (guint i = 0; i < G_N_ELEMENTS (steepnesses); i++)
    {
      VhTrial trial = self->typical;

      if (!vh_starts_apply_landmarks (self->problem, self->outline, steepnesses[i], &trial))
        return FALSE;
      place_and_descend (self, trial);
    }
  return is_plain_growth_curve (self) && self->n_confirmations >= G_N_ELEMENTS (steepnesses);
}

static void
run_rounds (Search *self, guint max_rounds)
{
  g_autoptr (VhSlopeMatch) match = vh_slope_match_new (self->problem, self->outline);
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  guint n_free = self->problem->n_free;
  guint min_rounds = is_plain_growth_curve (self) ? 1 : n_free;

  for (guint round = 0; round < max_rounds && !is_exact (self) && !is_spent (self); round++)
    {
      if (round >= min_rounds && self->n_confirmations > n_free)
        return;
      run_round (self, match, random, round);
    }
}

/* Enough for a smooth curve, and for each turn that the observations take; a curve that needs more
 * does not resemble them. */
static guint
limit_steps (const VhOutline *outline)
{
  return 3000 + (isnan (outline->cycle) ? 0 : (guint) (200 * outline->span / outline->cycle));
}

VhTrial
vh_search (const VhFitProblem *problem, const VhOutline *outline, VhSearchEffort effort)
{
  g_autoptr (VhFitProblem) thinned
      = vh_fit_problem_new_thinned (problem, efforts[effort].max_points);
  Search self = {
    .problem = thinned,
    .outline = outline,
    .typical = vh_starts_typical (problem, outline),
  };
  VhTrial guess = self.typical;

  self.best = self.typical;
  problem->objective.budget->left = efforts[effort].budget;
  vh_fit_problem_set_accuracy (thinned, SOLVER_TOLERANCE, limit_steps (outline));

  if (problem->n_free == 0)
    {
      descend_from (&self, self.typical);
      return self.best;
    }
  if (vh_starts_apply_guesses (problem, &guess))
    place_and_descend (&self, guess);
  if (!try_landmarks (&self))
    run_rounds (&self, efforts[effort].max_rounds);
  return self.best;
}
