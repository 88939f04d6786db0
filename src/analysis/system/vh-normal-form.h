/* What the nonlinear terms do at an equilibrium where the linear ones do nothing. */
#pragma once

#include "numerics/vh-enclosure.h"
#include "vh-linearization.h"

/* Along the centre manifold of a single zero eigenvalue, s′ is about ±|s|^order on one side. */
typedef struct
{
  /* Zero if nothing moves there, as on a line of equilibria. Undefined where the rates are. */
  VhSign sign;
  double order;
  gboolean is_allowed; /* the states are not negative on that side, or may be */
} VhCentreFlow;

/* `side` is 1 or -1. */
VhCentreFlow vh_find_centre_flow (const VhLinearization *linear, int side);

/* On the centre manifold of the eigenvalues ±iω, the states are at about 2 r Re (q exp (iωt)) from
 * the equilibrium, where r′ = coefficient · r³. */
typedef struct
{
  /* The first Lyapunov coefficient, times ω. It is 0 unless its sign is beyond doubt. */
  double coefficient;
  double direction[VH_MAX_STATES]; /* Re q, as a change in all the states */
} VhHopfForm;

VhHopfForm vh_find_hopf_form (const VhLinearization *linear, double omega);
