/* The inside of a multistart search, shared among its files. */
#pragma once

#include "vh-multistart.h"

/* Any seed would do. It is fixed so that a fit is the same on every run. */
#define VH_MULTISTART_SEED 1838
/* For each local minimisation. It need only tell the minima apart, as the best is refined later. */
#define VH_MULTISTART_TOLERANCE 1e-5
#define VH_MULTISTART_ITERATIONS 60
/* Two minima are the same if their RSS differ by less than this fraction, which is well above the
 * tolerance. */
#define VH_MULTISTART_SAME_RSS 1e-3
/* A perturbation of the best minimum redraws each parameter with this probability. */
#define VH_MULTISTART_PERTURBED_FRACTION 0.4

typedef struct
{
  VhFitProblem *problem;
  const VhSmoothedData *smoothed;
  VhIterate typical;
  VhIterate best;
  VhIterate second; /* the best of the other minima */
  guint n_minimisations;
  guint n_confirmations; /* the minimisations that ended at the best minimum */
} VhMultistart;

/* A simple model is built in, and has a closed form and at most two parameters. Its RSS has few
 * minima, and broad ones. */
gboolean vh_multistart_is_simple_model (const VhFitProblem *problem);
/* Whether the best minimum leaves only numerical error. */
gboolean vh_multistart_is_exact (const VhMultistart *self);
gboolean vh_multistart_is_spent (const VhMultistart *self);
/* Keeps the minimum that it ends at, if that is the best or the second best. */
void vh_multistart_minimise_from (VhMultistart *self, VhIterate guess);
/* The same without the growing windows that a cycle otherwise gets. */
void vh_multistart_minimise_all_rows (VhMultistart *self, VhIterate guess);
/* The same, after choosing N0 to suit the parameters. */
void vh_multistart_choose_start_and_minimise (VhMultistart *self, VhIterate guess);
/* Tries random guesses until the best minimum has been found often enough. */
void vh_multistart_run_rounds (VhMultistart *self, guint max_rounds);
/* Sets the solver's tolerance and step limit for curves that resemble the smoothed data. */
void vh_multistart_limit_solver (VhMultistart *self);

/* Whether a free unknown sets the period or the phase of a periodic term. */
gboolean vh_multistart_is_periodic (const VhMultistart *self);
/* Takes the place of the rounds in a periodic search, and spends a budget of `total`. */
void vh_multistart_run_periodic (VhMultistart *self, VhWork total, guint max_rounds);

/* Takes the place of all the guesses for a system. */
void vh_multistart_run_system (VhMultistart *self);
