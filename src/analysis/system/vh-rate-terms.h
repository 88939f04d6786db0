/* A system's rates, each multiplied out into a sum of terms, with the delayed states equal to the
 * present ones. The terms show which rates vanish with which states, and their magnitudes say how
 * small a rate must be to count as zero, at any scale. For one thread. */
#pragma once

#include "vh-rate.h"
#include "vh-work.h"

/* Bit i stands for state i. */
typedef guint VhStateSet;

#define VH_STATE_BIT(state) (1u << (state))
/* In a term's `zeros`: it is zero whatever the states are. */
#define VH_ALWAYS_ZERO VH_STATE_BIT (VH_MAX_STATES + 1)

/* A product of whole powers of the states, and of other factors. */
typedef struct
{
  VhExpr *expr;
  int powers[VH_MAX_STATES];
  VhStateSet inner; /* the states in the other factors */
  VhStateSet used;
  gboolean has_switch;
  guint output; /* of its value; its slopes by the used states follow */

  /* These depend on the parameters. */
  VhStateSet zeros; /* it vanishes with any one of these */
  int sign;         /* where the states are positive; 0 if it may have either, or vanish */
} VhTerm;

typedef struct
{
  VhModel *model;
  guint n_states;
  double values[VH_MODEL_MAX_PARAMETERS];
  double t0;

  VhTerm *terms;
  guint first_term[VH_MAX_STATES + 1]; /* of each rate, and then their number */
  gboolean has_switch;
  gboolean has_jump;    /* at some value of the states */
  gboolean is_periodic; /* a state is inside a periodic function */

  VhProgram *program;
  VhMachine *machine;
  double *outputs;
  VhWork work; /* spent with it so far; its users add theirs */
} VhRateTerms;

VhRateTerms *vh_rate_terms_new (const VhRate *rate);
void vh_rate_terms_free (VhRateTerms *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhRateTerms, vh_rate_terms_free)

/* Leaves the terms' `zeros` and `sign` as they were, until vh_rate_terms_find_signs (). */
void vh_rate_terms_set_value (VhRateTerms *self, guint parameter, double value);
void vh_rate_terms_find_signs (VhRateTerms *self);
VhRate *vh_rate_terms_dup_rate (const VhRateTerms *self);

/* Fills `outputs`. Equations with the time in them are taken at one moment, soon after t0. */
void vh_rate_terms_run (VhRateTerms *self, const double *states);

/* Whether every rate is defined at `states`, and zero but for rounding at all times. */
gboolean vh_rate_terms_vanish (VhRateTerms *self, const double *states);

VhStateSet vh_find_nonzero_states (const double *states, guint n_states);

/* Whether it holds an if, a comparison, min, max, abs or another switch that is not constant. */
gboolean vh_expr_has_switch (const VhExpr *self);
