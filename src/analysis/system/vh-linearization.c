#include "vh-linearization.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

#include "numerics/vh-matrix.h"
#include "numerics/vh-sample-points.h"

/* The relative error of a root. Whatever it changes in the Jacobian is uncertain. */
#define NUDGE (64 * DBL_EPSILON)
/* For a state that is zero, to see the far side of a switch there. */
#define ZERO_NUDGE 1e-100
/* A nudge that changes an entry by this fraction of its size has crossed a switch. */
#define KINK 1e-6
/* Products of greater slopes overflow, and GSL's balancing then never ends. */
#define MAX_SLOPE 1e150

static void
add_terms (VhLinearization *self)
{
  VhRateTerms *terms = self->space.terms;
  guint n = terms->n_states;

  vh_rate_terms_run (terms, self->states);
  for (guint i = 0; i < n; i++)
    {
      self->rates[i] = self->rate_sizes[i] = 0;
      for (guint j = 0; j < n; j++)
        self->jacobian[i][j] = self->sizes[i][j] = 0;
      for (guint k = terms->first_term[i]; k < terms->first_term[i + 1]; k++)
        {
          const double *output = &terms->outputs[terms->terms[k].output];

          self->rates[i] += *output;
          self->rate_sizes[i] += fabs (*output++);
          for (VhStateSet rest = terms->terms[k].used; rest != 0; rest &= rest - 1, output++)
            {
              self->jacobian[i][__builtin_ctz (rest)] += *output;
              self->sizes[i][__builtin_ctz (rest)] += fabs (*output);
            }
        }
    }
}

static guint
count_invariants (const VhLinearization *self)
{
  return self->space.level != NULL ? self->space.level->invariants.count : 0;
}

/* On a level each pivot state follows from the coordinates, by the chain rule. */
static void
evaluate (VhLinearization *self)
{
  add_terms (self);
  if (count_invariants (self) == 0)
    return;

  const VhInvariants *invariants = &self->space.level->invariants;
  for (guint i = 0; i < self->n; i++)
    {
      guint row = self->coordinates[i];
      double slopes[VH_MAX_STATES], sizes[VH_MAX_STATES];

      memcpy (slopes, self->jacobian[row], sizeof slopes);
      memcpy (sizes, self->sizes[row], sizeof sizes);
      self->rates[i] = self->rates[row];
      self->rate_sizes[i] = self->rate_sizes[row];
      for (guint j = 0; j < self->n; j++)
        {
          self->jacobian[i][j] = slopes[self->coordinates[j]];
          self->sizes[i][j] = sizes[self->coordinates[j]];
          for (guint k = 0; k < invariants->count; k++)
            {
              double weight = invariants->weights[k][self->coordinates[j]];

              self->jacobian[i][j] -= weight * slopes[invariants->pivots[k]];
              self->sizes[i][j] += fabs (weight) * sizes[invariants->pivots[k]];
            }
        }
    }
}

static void
copy_frame (const VhLinearization *self, VhLinearization *copy)
{
  copy->space = self->space;
  copy->n = self->n;
  memcpy (copy->states, self->states, sizeof copy->states);
  memcpy (copy->coordinates, self->coordinates, sizeof copy->coordinates);
}

static gboolean
has_jumped (const VhLinearization *self, const VhLinearization *nudged, guint row)
{
  double size = self->rate_sizes[row];

  for (guint j = 0; j < self->n; j++)
    size += fabs (self->states[self->coordinates[j]]) * self->sizes[row][j];
  return fabs (nudged->rates[row] - self->rates[row]) > KINK * size + sqrt (ZERO_NUDGE);
}

/* Widens the sizes by what a nudge changes, as it does for cos x at π/2. */
static gboolean
allow_for_nudge (VhLinearization *self, int side)
{
  gboolean has_switch = self->space.terms->has_switch;
  VhLinearization nudged;

  copy_frame (self, &nudged);
  for (guint i = 0; i < self->space.terms->n_states; i++)
    {
      double factor = side * (1 + vh_sample_uniform (0, i) / 2);

      if (self->states[i] != 0)
        nudged.states[i] *= 1 + (i % 2 ? -NUDGE : NUDGE) * factor;
      else if (has_switch)
        nudged.states[i] = ZERO_NUDGE * (self->space.allow_negative ? factor : fabs (factor));
    }
  evaluate (&nudged);
  for (guint i = 0; has_switch && i < self->n; i++)
    if (has_jumped (self, &nudged, i))
      return FALSE;

  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      {
        double change = fabs (nudged.jacobian[i][j] - self->jacobian[i][j]);

        if (has_switch && change > KINK * self->sizes[i][j] + sqrt (ZERO_NUDGE))
          return FALSE;
        self->sizes[i][j] = fmax (self->sizes[i][j], change / VH_ZERO_SLOPE);
      }
  return TRUE;
}

gboolean
vh_linearization_init (VhLinearization *self, const VhStateSpace *space, const double *states)
{
  VhStateSet pivots = 0;

  self->space = *space;
  self->n = 0;
  for (guint k = 0; k < count_invariants (self); k++)
    pivots |= VH_STATE_BIT (space->level->invariants.pivots[k]);
  for (guint i = 0; i < VH_MAX_STATES; i++)
    {
      self->states[i] = i < space->terms->n_states ? states[i] : 0;
      if (i < space->terms->n_states && !(pivots & VH_STATE_BIT (i)))
        self->coordinates[self->n++] = (guint8) i;
    }
  evaluate (self);
  if (!allow_for_nudge (self, 1) || (space->terms->has_switch && !allow_for_nudge (self, -1)))
    return FALSE;

  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      {
        if (!isfinite (self->jacobian[i][j]) || !(self->sizes[i][j] < MAX_SLOPE))
          return FALSE;
        if (fabs (self->jacobian[i][j]) <= VH_ZERO_SLOPE * self->sizes[i][j])
          self->jacobian[i][j] = 0;
      }
  return TRUE;
}

void
vh_linearization_move (const VhLinearization *self, double factor, const double *offset,
                       VhLinearization *moved)
{
  copy_frame (self, moved);
  for (guint j = 0; j < self->n; j++)
    {
      moved->states[self->coordinates[j]] += factor * offset[j];
      for (guint k = 0; k < count_invariants (self); k++)
        moved->states[self->space.level->invariants.pivots[k]] -=
            factor * offset[j] * self->space.level->invariants.weights[k][self->coordinates[j]];
    }
  evaluate (moved);
}

void
vh_linearization_balance (const VhLinearization *self, double *units)
{
  VhSquare sizes;
  gsl_matrix_view matrix =
      gsl_matrix_view_array_with_tda (&sizes[0][0], self->n, self->n, VH_MAX_STATES);
  gsl_vector_view vector = gsl_vector_view_array (units, self->n);

  memcpy (sizes, self->sizes, sizeof sizes);
  gsl_linalg_balance_matrix (&matrix.matrix, &vector.vector);
}

void
vh_linearization_find_eigenvector (const VhLinearization *self, double eigenvalue, gboolean is_left,
                                   double *vector)
{
  VhMatrix matrix = { self->n, self->n };
  double units[VH_MAX_STATES], largest = 0;

  vh_linearization_balance (self, units);
  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      matrix.entries[is_left ? j : i][is_left ? i : j] =
          self->jacobian[i][j] * units[j] / units[i] - (i == j ? eigenvalue : 0);
  vh_matrix_factor (&matrix, 0, self->n - 1);
  vh_matrix_get_null_vector (&matrix, 0, vector);

  for (guint i = 0; i < self->n; i++)
    {
      vector[i] *= is_left ? 1 / units[i] : units[i];
      largest = fabs (vector[i]) > fabs (largest) ? vector[i] : largest;
    }
  for (guint i = 0; i < self->n; i++)
    vector[i] /= largest;
}
