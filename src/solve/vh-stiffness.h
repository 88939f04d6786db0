/* The choice between the explicit and the implicit method. The test is our own, and uses the exact
 * Jacobian. */
#pragma once

#include "vh-stepper.h"

/* All zero at the start of a curve. */
typedef struct
{
  gboolean is_stiff;
  guint votes;     /* steps in a row at which the other method looked better */
  double jacobian; /* scalar only: ∂F/∂y after the last accurate step, if it can be stiff */
  double explicit_decay; /* h |λ| of a system's last explicit step */
  guint extra_votes;     /* that a system needs to turn stiff, since that was of no use before */
  double damping_h;      /* if not 0, the longest explicit step that lets a system settle */
  guint n_unexamined;    /* steps of a system since the last that was examined */
  gboolean has_paid;     /* whether the present run of implicit steps has saved work */
} VhStiffness;

/* Stiffness is a fast decay towards a slowly moving solution. Scalar only: sliding has no such
 * decay, and an autonomous solution follows the decay and then stays at the equilibrium. */
static inline gboolean
vh_stiffness_is_possible (const VhRhs *rhs)
{
  return rhs->n_states > 1 || (rhs->sliding == VH_NO_SWITCH && !rhs->piecewise->is_autonomous);
}

/* After an accurate step of an equation that can be stiff. `next_h` is the size of the next. */
void vh_stiffness_vote (VhStiffness *self, const VhRhs *rhs, const VhTrialStep *trial,
                        double next_h);
