/* The multistart search for a system. Each attempt minimises a nudged curve's RSS, weakens the
 * nudging in steps, and ends with the true RSS: a homotopy, which carries the broad minimum of the
 * first into the narrow one of the last. Some attempts do without, in case it misleads, and some
 * begin from a perturbation of the best minimum.
 *
 * The guesses and the stopping rule are our own, and their constants empirical. */
#include <math.h>

#include "optimiser/vh-minimise.h"
#include "vh-initial-guess.h"
#include "vh-multistart-private.h"
#include "vh-nudging.h"

/* The nudged curve meets this many points of each series, or as many for each period. */
#define NUDGED_POINTS 32
#define NUDGED_POINTS_PER_PERIOD 12
#define NUDGED_TOLERANCE 1e-5
/* From one observation to the next. A curve that needs more does not resemble them. */
#define NUDGED_STEPS 100
/* For a minimisation that only prepares the guess for another. */
#define STAGE_TOLERANCE 1e-2
#define STAGE_ITERATIONS 24

/* An attempt begins with the best of this many draws. */
#define N_DRAWN 6
/* The start of a state that nothing measures is drawn down to this many powers of ten below its
 * typical magnitude, as the first cases of an epidemic are, and half a power above it. */
#define HIDDEN_START_DECADES 2.5
/* A first observation that is not positive stands for this fraction of the typical magnitude. */
#define SMALL_START 1e-2
/* A start below this fraction of it hardly shows in a nudged curve. */
#define SHRUNK_START 1e-3
/* A delay is tried from a quarter of the period down to about a hundredth. */
#define DELAY_RATIO 1.6
#define N_DELAYS_TRIED 8
/* Equations are mostly written with positive parameters, so one attempt in this many draws others.
 */
#define SIGNED_ATTEMPTS 5

/* A fit is close if its RSS is below this fraction of the TSS. Then the best minimum must be
 * reached so many times, or twice as often if some state is not measured. */
#define CLOSE_MISFIT 0.15
#define CONFIRMATIONS 3
/* A fit that is not close needs this many attempts for each free unknown. */
#define ATTEMPTS_PER_UNKNOWN 4
#define MAX_ATTEMPTS 120
/* An attempt may take this, or twice what the one took that found the best minimum. */
#define LEAST_WORK_PER_ATTEMPT (200 * VH_WORK_MILLISECOND)

/* A hop changes a parameter by this factor, and is followed up if the RSS then stays within the
 * next. */
#define HOP_FACTOR 2.5
#define HOPEFUL_RSS 1.2
#define HOP_TOLERANCE 1e-3
#define WORK_PER_HOP (60 * VH_WORK_MILLISECOND)

typedef struct
{
  double gain;    /* the first; 0 for no nudging */
  double decades; /* of the draws around the typical magnitudes */
  gboolean is_perturbation;
} Strategy;

static const Strategy strategies[] = {
  { .gain = 0.8, .decades = 0.5 }, { .gain = 0.4, .decades = 1 },
  { .gain = 0.8, .decades = 1.5 }, { .gain = 0, .decades = 1 },
  { .gain = 0.8, .decades = 1 },   { .gain = 0.2, .decades = 1.5, .is_perturbation = TRUE },
  { .gain = 0.4, .decades = 2 },   { .gain = 0, .decades = 1, .is_perturbation = TRUE },
};

/* Each stage has this fraction of the gain before it. */
#define GAIN_FACTOR 0.3
/* A gain acts over about 1/gain observations. The stages end once that is this part of a series. */
#define LAST_MEMORY 0.3

typedef struct
{
  VhMultistart *multistart;
  VhFitProblem *problem;
  VhNudging *nudging; /* NULL if that is not possible */
  GRand *random;
  /* By state, its first observation; NAN unless a series measures it as it is. */
  double firsts[VH_MAX_STATES];
  gboolean has_hidden_state;
  VhWork work_per_attempt;
} Search;

static guint
count_states (const Search *self)
{
  return vh_model_get_n_states (self->problem->request->model);
}

static guint
find_start (const Search *self, guint state)
{
  return vh_unknown_map_find_start (&self->problem->request->unknowns, state);
}

static void
read_first_observations (Search *self)
{
  const VhFitProblem *problem = self->problem;

  for (guint state = 0; state < count_states (self); state++)
    {
      const VhUnknown *start = &problem->unknowns[find_start (self, state)];
      double *first = &self->firsts[state];

      *first = NAN;
      for (const VhRowBlock *block = problem->blocks; block < problem->blocks + problem->n_blocks;
           block++)
        if (vh_observable_get_state (block->observed->observable) == (int) state)
          {
            gsize row = block->first;

            while (row + 1 < block->first + block->count && problem->times[row] < problem->t0)
              row++;
            *first = problem->observed[row];
          }
      if (start->min >= 0 && *first <= 0)
        *first = SMALL_START * start->typical;
      self->has_hidden_state |= isnan (*first);
    }
}

static VhIterate
make_typical_guess (const Search *self)
{
  VhIterate guess = self->multistart->typical;
  const VhFitRequest *request = self->problem->request;

  for (guint i = 0; i < self->problem->objective.n_unknowns; i++)
    if (!vh_fit_problem_is_parameter (self->problem, i))
      vh_initial_guess_set (self->problem, &guess, (int) i, self->problem->unknowns[i].typical);
  for (guint i = 0; i < count_states (self); i++)
    vh_initial_guess_set (self->problem, &guess, (int) find_start (self, i), self->firsts[i]);
  /* A baseline is more often small than as large as what it is added to. */
  for (const VhObservedSeries *observed = request->observed;
       observed < request->observed + request->n_observed; observed++)
    for (guint i = 0; i < vh_observable_get_n_names (observed->observable); i++)
      if (observed->meanings[i].kind == VH_UNKNOWN_EXTRA
          && vh_observable_get_neutral_value (observed->observable, i) == 0)
        vh_initial_guess_set (self->problem, &guess,
                              (int) vh_unknown_map_find (&request->unknowns, observed->meanings[i]),
                              0);
  return guess;
}

static void
draw_hidden_starts (const Search *self, double probability, VhIterate *guess)
{
  for (guint state = 0; state < count_states (self); state++)
    {
      const VhUnknown *start = &self->problem->unknowns[find_start (self, state)];
      double size = start->typical
                    * pow (10, g_rand_double_range (self->random, -HIDDEN_START_DECADES, 1)
                                   / (g_rand_boolean (self->random) ? 1 : 2));

      if (isnan (self->firsts[state]) && g_rand_double (self->random) < probability)
        vh_initial_guess_set (self->problem, guess, (int) find_start (self, state),
                              start->min < 0 && g_rand_boolean (self->random) ? -size : size);
    }
}

static VhIterate
draw (const Search *self, const Strategy *strategy, gboolean is_signed)
{
  const VhMultistart *multistart = self->multistart;
  gboolean is_perturbation = strategy->is_perturbation && isfinite (multistart->best.rss);
  double probability = is_perturbation ? VH_MULTISTART_PERTURBED_FRACTION : 1;
  VhIterate before = is_perturbation ? multistart->best : multistart->typical;
  VhIterate guess = before;

  vh_initial_guess_randomise (self->problem, multistart->smoothed, self->random, probability,
                              strategy->decades, &guess);
  for (guint i = 0; !is_signed && i < self->problem->objective.n_unknowns; i++)
    if (guess.values[i] != before.values[i] && !self->problem->unknowns[i].is_location)
      vh_initial_guess_set (self->problem, &guess, (int) i, fabs (guess.values[i]));
  draw_hidden_starts (self, probability, &guess);
  return guess;
}

static VhObjective *
choose_objective (const Search *self, double gain)
{
  if (self->nudging == NULL || gain == 0)
    return &self->problem->objective;
  self->nudging->gain = gain;
  return &self->nudging->objective;
}

static VhIterate
draw_best (const Search *self, const Strategy *strategy, gboolean is_signed)
{
  VhObjective *objective = choose_objective (self, strategy->gain);
  VhIterate best = { .rss = INFINITY };

  /* The best of several perturbations would be the one that changes nothing. */
  for (guint i = 0; i < N_DRAWN && !(strategy->is_perturbation && isfinite (best.rss)); i++)
    {
      VhIterate guess = draw (self, strategy, is_signed);

      guess.rss = objective->evaluate (objective, guess.values, VH_WITHOUT_JACOBIAN);
      if (i == 0 || guess.rss < best.rss)
        best = guess;
    }
  return best;
}

/* Tries `count` values of one unknown on the true RSS, from its typical magnitude down by `ratio`.
 */
static void
scan (const Search *self, guint unknown, double ratio, guint count, VhIterate *guess)
{
  VhObjective *objective = &self->problem->objective;
  VhIterate trial = *guess;

  guess->rss = objective->evaluate (objective, guess->values, VH_WITHOUT_JACOBIAN);
  for (guint i = 0; i < count; i++)
    {
      vh_initial_guess_set (self->problem, &trial, (int) unknown,
                            self->problem->unknowns[unknown].typical / pow (ratio, i));
      trial.rss = objective->evaluate (objective, trial.values, VH_WITHOUT_JACOBIAN);
      if (trial.rss < guess->rss)
        *guess = trial;
    }
}

/* The nudging says nothing of a delay, nor of a start that it has let shrink away. */
static void
scan_unfitted (const Search *self, VhIterate *guess)
{
  for (guint i = 0; i < self->problem->objective.n_unknowns; i++)
    {
      const VhUnknown *unknown = &self->problem->unknowns[i];

      if (unknown->min_stands_for_zero && guess->values[i] <= SHRUNK_START * unknown->typical)
        scan (self, i, 10, (guint) lround (-log10 (VH_NUDGING_LEAST_START)), guess);
      else if (self->nudging->unknowns[i].locked && !unknown->locked)
        scan (self, i, DELAY_RATIO, N_DELAYS_TRIED, guess);
    }
}

static void
follow_homotopy (const Search *self, VhIterate guess, double gain)
{
  if (self->nudging == NULL || gain == 0)
    {
      vh_multistart_minimise_from (self->multistart, guess);
      return;
    }

  do
    {
      vh_minimise (choose_objective (self, gain), &guess, STAGE_TOLERANCE, STAGE_ITERATIONS);
      gain *= GAIN_FACTOR;
    }
  while (isfinite (guess.rss)
         && gain * LAST_MEMORY * (double) self->nudging->problem->n_samples > 1);
  scan_unfitted (self, &guess);
  /* A delay is still only a guess, so the cycles may be out of phase. */
  if (vh_model_get_n_delays (self->problem->request->model) > 0)
    vh_multistart_minimise_from (self->multistart, guess);
  else
    vh_multistart_minimise_all_rows (self->multistart, guess);
}

/* One that wanders into stiff equations must not use up the work for all. */
static void
attempt (Search *self, VhIterate guess, double gain)
{
  VhBudget *budget = self->problem->objective.budget;
  VhWork allowed = MIN (budget->left, self->work_per_attempt);
  VhWork kept = budget->left - allowed;
  double rss = self->multistart->best.rss;

  budget->left = allowed;
  follow_homotopy (self, guess, gain);
  if (self->multistart->best.rss < rss * (1 - VH_MULTISTART_SAME_RSS))
    self->work_per_attempt = MAX (LEAST_WORK_PER_ATTEMPT, 2 * (allowed - budget->left));
  budget->left += kept;
}

/* Where a state is hidden, two rates can often nearly trade places, and the valley between the two
 * minima has a low ridge. This holds one parameter beyond such a ridge, and then lets it go. */
static void
hop (Search *self, guint index, double factor)
{
  VhUnknown *unknown = &self->problem->unknowns[index];
  VhBudget *budget = self->problem->objective.budget;
  VhWork kept = budget->left - MIN (budget->left, WORK_PER_HOP);
  VhIterate guess = self->multistart->best;

  vh_initial_guess_set (self->problem, &guess, (int) index, factor * guess.values[index]);
  if (guess.values[index] == self->multistart->best.values[index])
    return;
  budget->left -= kept;
  unknown->locked = TRUE;
  vh_minimise (&self->problem->objective, &guess, HOP_TOLERANCE, STAGE_ITERATIONS);
  unknown->locked = FALSE;
  budget->left += kept;
  if (guess.rss < HOPEFUL_RSS * self->multistart->best.rss)
    attempt (self, guess, 0);
}

/* A cycle would only fall out of phase. */
static void
try_hops (Search *self)
{
  const VhMultistart *multistart = self->multistart;

  if (!self->has_hidden_state || !isnan (multistart->smoothed->period)
      || !isfinite (multistart->best.rss))
    return;
  for (guint i = 0; i < self->problem->objective.n_unknowns; i++)
    if (vh_fit_problem_is_parameter (self->problem, i) && !vh_multistart_is_exact (multistart)
        && !vh_multistart_is_spent (multistart))
      {
        hop (self, i, HOP_FACTOR);
        hop (self, i, 1 / HOP_FACTOR);
      }
}

static gboolean
is_settled (const Search *self)
{
  const VhMultistart *multistart = self->multistart;
  guint needed = self->has_hidden_state ? 2 * CONFIRMATIONS : CONFIRMATIONS;

  if (vh_multistart_is_exact (multistart) || vh_multistart_is_spent (multistart))
    return TRUE;
  if (multistart->n_confirmations < needed)
    return FALSE;
  return multistart->best.rss < CLOSE_MISFIT * vh_fit_problem_get_tss (self->problem)
         || multistart->n_minimisations >= ATTEMPTS_PER_UNKNOWN * self->problem->n_free;
}

static VhFitProblem *
new_nudged_problem (const VhMultistart *self)
{
  double n_periods = self->smoothed->span / self->smoothed->period;
  gsize count = (gsize) fmax (NUDGED_POINTS, NUDGED_POINTS_PER_PERIOD * n_periods);
  /* Bins of unequal counts would not be worth the little that they save. */
  gsize n_rows = self->problem->objective.n_rows;
  gsize bin_size = MAX (n_rows / (count * self->problem->n_blocks), 1);
  VhFitProblem *problem = vh_fit_problem_new_binned (self->problem, n_rows / bin_size);

  vh_fit_problem_set_accuracy (problem, NUDGED_TOLERANCE, NUDGED_STEPS);
  return problem;
}

void
vh_multistart_run_system (VhMultistart *self)
{
  g_autoptr (VhFitProblem) nudged = new_nudged_problem (self);
  g_autoptr (VhNudging) nudging = vh_nudging_is_possible (nudged) ? vh_nudging_new (nudged) : NULL;
  g_autoptr (GRand) random = g_rand_new_with_seed (VH_MULTISTART_SEED);
  Search search = { self, self->problem, nudging, random,
                    .work_per_attempt =
                        MAX (self->problem->objective.budget->left / 2, LEAST_WORK_PER_ATTEMPT) };
  VhIterate own;

  read_first_observations (&search);
  own = self->best = self->second = self->typical = make_typical_guess (&search);
  attempt (&search, self->typical, strategies[0].gain);
  if (vh_initial_guess_from_request (self->problem, &own))
    vh_multistart_minimise_all_rows (self, own);
  for (guint i = 0; i < MAX_ATTEMPTS && !is_settled (&search); i++)
    {
      const Strategy *strategy = &strategies[i % G_N_ELEMENTS (strategies)];

      attempt (&search, draw_best (&search, strategy, (i + 1) % SIGNED_ATTEMPTS == 0),
               strategy->gain);
    }
  try_hops (&search);
}
