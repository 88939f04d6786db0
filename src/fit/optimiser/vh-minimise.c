/* The Levenberg–Marquardt method (Moré, "The Levenberg–Marquardt algorithm: implementation and
 * theory", 1978) as GSL has it, with each trial step projected onto the bounds. We drive GSL's
 * iterations ourselves, so that the method can be bounded and cancelled.
 *
 * GSL does not see the n residuals r and their Jacobian J = QR. It gets p + 1 rows: Qᵀr with the
 * Jacobian R, and √(RSS − ‖Qᵀr‖²) with a row of zeros, for p free unknowns. That problem has the
 * same RSS and the same steps, and GSL's cost does not grow with n.
 *
 * Nor does GSL see the unknowns. Each of its coordinates stands for one through a Transform. */
#include "vh-minimise.h"

#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>

#include "vh-linearisation.h"

/* A step in a logarithm of up to this, a factor of 20, is always tried. A longer one mostly lands
 * where the curve is flat, or costly to solve. */
#define MAX_LOG_STEP 3.0
/* The method has stagnated after this many stagnant steps in a row. Empirical: more patience costs
 * evaluations. */
#define MAX_STAGNANT_STEPS 4
/* A step is stagnant if it reduces the RSS by less than STAGNANT_FRACTION · tolerance · RSS. */
#define STAGNANT_FRACTION 0.1

/* Logarithms straighten the curved valleys of the RSS, and make steps relative; but only a linear
 * step can change a sign or reach 0. An unknown that is a divisor, or whose minimum is excluded,
 * has the same transform in both. */
typedef enum
{
  COORDINATES_LOG,
  COORDINATES_LINEAR,
} Coordinates;

typedef enum
{
  OUTCOME_CONVERGED,
  OUTCOME_STAGNATED,
  OUTCOME_UNFINISHED,
} Outcome;

typedef enum
{
  TRANSFORM_LINEAR,     /* value = origin + unit · x */
  TRANSFORM_LOG,        /* value = origin + unit · exp (x) */
  TRANSFORM_RECIPROCAL, /* 1 / value = origin + unit · x */
} TransformKind;

/* How GSL's coordinate x, which starts at 0, stands for an unknown. */
typedef struct
{
  TransformKind kind;
  double origin;
  double unit;
} Transform;

typedef struct
{
  VhObjective *objective;
  /* By column of the linearisation. */
  Transform transforms[VH_FIT_MAX_UNKNOWNS];
  double position[VH_FIT_MAX_UNKNOWNS]; /* x at the accepted iterate */
  VhIterate *accepted;
  VhIterate trial; /* the end of the last trial step */
  VhLinearisation linear;
  gboolean is_started; /* GSL has taken the first iterate */
} Minimiser;

static const VhUnknown *
get_unknown (const Minimiser *self, guint column)
{
  return &self->objective->unknowns[self->linear.index[column]];
}

static double
transform_to_value (const Transform *transform, double x)
{
  double sum =
      transform->origin + transform->unit * (transform->kind == TRANSFORM_LOG ? exp (x) : x);

  if (transform->kind == TRANSFORM_RECIPROCAL)
    return sum > 0 ? 1 / sum : (double) INFINITY;
  return sum;
}

static double
transform_from_value (const Transform *transform, double value)
{
  double sum = transform->kind == TRANSFORM_RECIPROCAL ? 1 / value : value;
  double ratio = (sum - transform->origin) / transform->unit;

  return transform->kind == TRANSFORM_LOG ? log (ratio) : ratio;
}

/* The derivative of the value by x. */
static double
transform_get_derivative (const Transform *transform, double value)
{
  if (transform->kind == TRANSFORM_RECIPROCAL)
    return -transform->unit * value * value;
  return transform->kind == TRANSFORM_LOG ? value - transform->origin : transform->unit;
}

static Transform
choose_transform (const Minimiser *self, guint column, double value, Coordinates coordinates)
{
  const VhUnknown *unknown = get_unknown (self, column);

  if (unknown->is_divisor)
    return (Transform){ TRANSFORM_RECIPROCAL, 1 / value, 1 / MIN (value, unknown->typical) };
  if (unknown->min_excluded)
    return (Transform){ TRANSFORM_LOG, unknown->min, value - unknown->min };
  if (coordinates == COORDINATES_LINEAR)
    return (Transform){ TRANSFORM_LINEAR, value, self->linear.unit[column] };
  if (value == 0 || unknown->is_location)
    return (Transform){ TRANSFORM_LINEAR, value, unknown->typical };
  return (Transform){ TRANSFORM_LOG, 0, value };
}

/* Needs the objective's Jacobian at the accepted iterate. */
static void
choose_transforms (Minimiser *self, Coordinates coordinates)
{
  if (coordinates == COORDINATES_LINEAR)
    vh_linearisation_scale_columns (&self->linear, self->objective);

  for (guint j = 0; j < self->linear.size; j++)
    {
      double value = self->accepted->values[self->linear.index[j]];

      self->transforms[j] = choose_transform (self, j, value, coordinates);
      self->linear.unit[j] = transform_get_derivative (&self->transforms[j], value);
      self->position[j] = 0;
    }
}

/* Beyond MAX_LOG_STEP, a step in a logarithm may be up to |ln (value / typical)| / 2, so that a
 * value such as N0 = 10⁻²⁰⁰ can come back in a few steps. */
static gboolean
is_step_too_long (const Minimiser *self, guint column, double x)
{
  const Transform *transform = &self->transforms[column];
  double step = fabs (x - self->position[column]);
  double distance;

  if (transform->kind != TRANSFORM_LOG || step <= MAX_LOG_STEP)
    return FALSE;
  distance = fabs (log (fabs (transform->unit) / get_unknown (self, column)->typical)
                   + self->position[column]);
  return 2 * step > distance || !isnormal (transform->unit * exp (x));
}

/* Sets the trial values, projected onto their bounds. FALSE if they are not worth evaluating. */
static gboolean
project_trial (Minimiser *self, const gsl_vector *x)
{
  for (guint j = 0; j < self->linear.size; j++)
    {
      const VhUnknown *unknown = get_unknown (self, j);
      double value = transform_to_value (&self->transforms[j], gsl_vector_get (x, j));

      value = CLAMP (value, unknown->min, unknown->max);
      if (!vh_unknown_allows (unknown, value) || is_step_too_long (self, j, gsl_vector_get (x, j)))
        return FALSE;
      self->trial.values[self->linear.index[j]] = value;
      self->linear.unit[j] = transform_get_derivative (&self->transforms[j], value);
    }
  return TRUE;
}

/* TRUE, with the linearisation moved there, if the trial step to `x` reduces the RSS. */
static gboolean
try_step (Minimiser *self, const gsl_vector *x)
{
  VhObjective *objective = self->objective;

  if (vh_budget_is_spent (objective->budget) || !project_trial (self, x))
    return FALSE;
  self->trial.rss = objective->evaluate (objective, self->trial.values, self->accepted->rss);
  return self->trial.rss < self->accepted->rss
         && vh_linearisation_update (&self->linear, objective, self->trial.values);
}

static int
residuals_cb (const gsl_vector *x, void *user_data, gsl_vector *f)
{
  Minimiser *self = user_data;
  guint size = self->linear.size;

  if (self->is_started && !try_step (self, x))
    {
      /* Any residuals that are larger than the accepted ones make GSL reject the step. */
      gsl_vector_set_all (f, 2 * sqrt (self->accepted->rss));
      return GSL_SUCCESS;
    }

  for (guint j = 0; j < size; j++)
    gsl_vector_set (f, j, self->linear.projection[j]);
  gsl_vector_set (f, size, sqrt (MAX (self->trial.rss - self->linear.predicted_reduction, 0)));
  return GSL_SUCCESS;
}

/* GSL asks for this at the first iterate, and then only when it accepts the step just tried. */
static int
jacobian_cb (const gsl_vector *x, void *user_data, gsl_matrix *jacobian)
{
  Minimiser *self = user_data;
  guint size = self->linear.size;

  for (guint i = 0; i <= size; i++)
    for (guint j = 0; j < size; j++)
      gsl_matrix_set (jacobian, i, j, i < size ? self->linear.triangle[i * size + j] : 0);
  *self->accepted = self->trial;
  self->is_started = TRUE;
  return GSL_SUCCESS;
}

/* Where a step was projected onto a bound, GSL must go on from the bound. */
static void
update_position (Minimiser *self, gsl_vector *x)
{
  for (guint j = 0; j < self->linear.size; j++)
    {
      const VhUnknown *unknown = get_unknown (self, j);
      double value = self->accepted->values[self->linear.index[j]];

      if ((value == unknown->min || value == unknown->max)
          && isfinite (transform_from_value (&self->transforms[j], value)))
        gsl_vector_set (x, j, transform_from_value (&self->transforms[j], value));
      self->position[j] = gsl_vector_get (x, j);
    }
}

static Outcome
run_iterations (Minimiser *self, gsl_multifit_nlinear_workspace *workspace, double tolerance,
                guint max_iterations)
{
  double noise_floor = vh_objective_get_noise_floor (self->objective);
  guint n_stagnant = 0;

  for (guint i = 0; i < max_iterations; i++)
    {
      double rss = self->accepted->rss;

      if (self->linear.predicted_reduction <= tolerance * rss + noise_floor)
        return OUTCOME_CONVERGED;
      if (gsl_multifit_nlinear_iterate (workspace) != GSL_SUCCESS)
        return vh_budget_is_spent (self->objective->budget) ? OUTCOME_UNFINISHED
                                                            : OUTCOME_STAGNATED;
      update_position (self, gsl_multifit_nlinear_position (workspace));

      n_stagnant =
          rss - self->accepted->rss < STAGNANT_FRACTION * tolerance * rss ? n_stagnant + 1 : 0;
      if (n_stagnant == MAX_STAGNANT_STEPS)
        return OUTCOME_STAGNATED;
    }
  return OUTCOME_UNFINISHED;
}

static Outcome
minimise_in (VhObjective *objective, VhIterate *iterate, Coordinates coordinates, double tolerance,
             guint max_iterations)
{
  gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters ();
  gsl_multifit_nlinear_workspace *workspace;
  gsl_multifit_nlinear_fdf functions;
  gsl_vector_view position;
  Outcome outcome;
  Minimiser self;

  self.objective = objective;
  self.accepted = iterate;
  self.is_started = FALSE;
  vh_linearisation_init (&self.linear, objective);
  for (guint j = 0; j < self.linear.size; j++)
    {
      const VhUnknown *unknown = get_unknown (&self, j);
      double *value = &iterate->values[self.linear.index[j]];

      if (unknown->is_bounded)
        *value = CLAMP (*value, unknown->min, unknown->max);
    }

  iterate->rss = objective->evaluate (objective, iterate->values, VH_WITH_JACOBIAN);
  if (!isfinite (iterate->rss) || self.linear.size == 0)
    return OUTCOME_CONVERGED;
  choose_transforms (&self, coordinates);
  if (!vh_linearisation_update (&self.linear, objective, iterate->values))
    {
      iterate->rss = INFINITY;
      return OUTCOME_CONVERGED;
    }
  self.trial = *iterate;

  /* Logarithms are of one scale already, so they are damped alike, not by Moré's column norms. */
  if (coordinates == COORDINATES_LOG)
    parameters.scale = gsl_multifit_nlinear_scale_levenberg;
  functions = (gsl_multifit_nlinear_fdf){
    .f = residuals_cb,
    .df = jacobian_cb,
    .n = self.linear.size + 1,
    .p = self.linear.size,
    .params = &self,
  };
  workspace = gsl_multifit_nlinear_alloc (gsl_multifit_nlinear_trust, &parameters, functions.n,
                                          functions.p);
  position = gsl_vector_view_array (self.position, functions.p);
  gsl_multifit_nlinear_init (&position.vector, &functions, workspace);
  outcome = run_iterations (&self, workspace, tolerance, max_iterations);
  gsl_multifit_nlinear_free (workspace);
  return outcome;
}

gboolean
vh_minimise (VhObjective *objective, VhIterate *iterate, double tolerance, guint max_iterations)
{
  Outcome outcome;

  g_return_val_if_fail (!(tolerance < 0), FALSE);

  outcome = minimise_in (objective, iterate, COORDINATES_LOG, tolerance, max_iterations);
  if (outcome != OUTCOME_CONVERGED)
    outcome = minimise_in (objective, iterate, COORDINATES_LINEAR, tolerance, max_iterations / 2);
  return outcome != OUTCOME_UNFINISHED;
}

void
vh_minimise_on_active_bounds (VhObjective *objective, VhIterate *iterate, double tolerance,
                              guint max_iterations)
{
  const VhUnknown *original = objective->unknowns;
  VhUnknown restricted[VH_FIT_MAX_UNKNOWNS];
  gboolean is_any_active = FALSE;

  for (guint j = 0; j < objective->n_unknowns; j++)
    {
      restricted[j] = original[j];
      restricted[j].locked |=
          iterate->values[j] <= original[j].min || iterate->values[j] >= original[j].max;
      is_any_active |= restricted[j].locked != original[j].locked;
    }
  if (!is_any_active || !isfinite (iterate->rss))
    return;
  objective->unknowns = restricted;
  vh_minimise (objective, iterate, tolerance, max_iterations);
  objective->unknowns = original;
}
