/* A face of the state space has some states at exactly zero and the others not. These are the
 * equations of its equilibria: the rates that do not vanish all over it, each divided by the states
 * that are common to its terms, so that N (r − a P) becomes r − a P. */
#pragma once

#include "vh-invariants.h"
#include "vh-rate-terms.h"

#define VH_FACE_MAX_EQUATIONS (2 * VH_MAX_STATES)
/* The index, after the states, of a parameter that varies with them. */
#define VH_FACE_PARAMETER VH_MAX_STATES
#define VH_FACE_MAX_UNKNOWNS (VH_MAX_STATES + 1)

typedef struct
{
  double at[VH_FACE_MAX_UNKNOWNS];
} VhFacePoint;

/* The states at which the conserved sums have these totals. */
typedef struct
{
  VhInvariants invariants;
  double totals[VH_MAX_STATES];
} VhLevel;

/* It has no invariants if `start` is NULL. */
void vh_level_init (VhLevel *self, const VhRate *rate, const double *start);
gboolean vh_level_has_start (const VhLevel *self, const double *start, guint n_states);

/* Where equilibria are sought. It borrows its members. */
typedef struct
{
  VhRateTerms *terms;
  const VhLevel *level; /* NULL for all levels */
  gboolean allow_negative;
} VhStateSpace;

typedef struct
{
  VhStateSpace space;
  VhStateSet present;
  VhStateSet used; /* the present states that the equations depend on */
  guint n_unknowns;
  guint8 unknowns[VH_FACE_MAX_UNKNOWNS];
  guint n_rates;
  guint8 rates[VH_MAX_STATES];
  guint n_equations;                           /* those rates, and then the level's sums */
  guint8 common[VH_MAX_STATES][VH_MAX_STATES]; /* the powers that divide each of those rates */
  gboolean is_linear;

  int parameter; /* the last unknown, or -1 */
  double parameter_scale;
} VhFace;

/* FALSE if the terms alone show that it has no equilibrium. */
gboolean vh_face_init (VhFace *self, const VhStateSpace *space, VhStateSet present);
/* Also drops the rates whose terms cancel all over it, as in a x − b x with a = b. */
gboolean vh_face_init_reduced (VhFace *self, const VhStateSpace *space, VhStateSet present);
/* `scale` is a small value that the parameter may take. */
void vh_face_add_parameter (VhFace *self, guint parameter, double scale);

/* An equation at a point, as gains less losses: the sums of its positive and its negative terms. */
typedef struct
{
  double sums[2];
  double slopes[2][VH_FACE_MAX_UNKNOWNS];   /* by each unknown */
  double slope_sizes[VH_FACE_MAX_UNKNOWNS]; /* what they would be without cancellation */
  double least_term;                        /* in magnitude, but not 0 */
  double value;
  /* The rounding of the terms and of the unknowns changes the value by about ε times this. */
  double size;
} VhBalance;

/* Fills a balance for each equation, and returns the backward error: the greatest |value| / size.
 * That is infinite outside the equations' domain. */
double vh_face_evaluate (const VhFace *self, const VhFacePoint *point, VhBalance *balances);
