/* Any text is refused with a reason, or gives a model that prints back, compiles and solves. */
#include <math.h>
#include <stdint.h>

#include "vh-closed-form.h"
#include "vh-method.h"
#include "vh-positivity.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
check_printing (const VhModel *model)
{
  const VhEquation *equation = vh_model_get_reading (model);
  g_auto (GStrv) names = vh_equation_dup_names (equation);
  g_autofree char *text = vh_equation_to_string (equation);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhEquation) printed =
      vh_equation_parse_stored (text, (const char *const *) names, &error);
  g_autoptr (VhEquation) stored =
      vh_equation_parse_stored (equation->text, (const char *const *) names, NULL);

  if (!printed)
    g_assert_error (error, VH_EXPR_ERROR, VH_EXPR_ERROR_LIMIT);
  g_assert_true (stored && vh_equation_equal (equation, stored));
}

static void
check_notes (const VhModel *model)
{
  const GPtrArray *notes = vh_model_get_reading (model)->notes;

  for (guint i = 0; i < notes->len; i++)
    {
      const VhReadingNote *note = notes->pdata[i];

      g_assert_true (g_utf8_validate (note->message, -1, NULL));
      g_assert_true (!note->text || g_utf8_validate (note->text, -1, NULL));
    }
}

static void
check_mesh (const VhTrajectory *curve)
{
  double previous = -INFINITY;

  for (gsize i = 0; i < vh_trajectory_get_n_knots (curve); i++)
    {
      VhKnot knot = vh_trajectory_get_knot (curve, i);

      g_assert_cmpfloat (knot.t, >, previous);
      g_assert_false (isnan (knot.n));
      previous = knot.t;
    }
  g_assert_false (fabs (vh_trajectory_find_value (curve, 0.5, -2, 5)) > 5);
}

static void
check_solving (const VhModel *model, gboolean allow_negative, double n0)
{
  VhSolverOptions options = { .allow_negative = allow_negative, .max_steps = 300 };
  double values[VH_MODEL_MAX_PARAMETERS];
  double jacobian[VH_MODEL_MAX_PARAMETERS + 1];
  g_autoptr (VhRate) rate = NULL;
  g_autoptr (VhTrajectory) curve = NULL;
  g_autoptr (VhTrajectory) steps = NULL;
  VhGradient gradients[VH_MAX_STATES];
  double start[VH_MAX_STATES];
  double n;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    start[i] = fmod (n0 + i, 3);
  vh_model_fill_defaults (model, values);
  vh_model_keeps_states_positive (model, values);
  rate = vh_rate_new (model, values, 0);
  vh_rate_evaluate_gradients (rate, 1, start, NULL, gradients);
  for (guint i = 0; i < vh_rate_get_n_switches (rate); i++)
    vh_rate_evaluate_switch (rate, i, 1, start, NULL, NULL);
  if (vh_closed_form_evaluate (model, values, 0, n0, &(double){ 1 }, 1, &n, jacobian))
    g_assert_true (isfinite (n) && !vh_model_is_system (model));

  curve = vh_solve_states (rate, 0, start, -2, 5, &options);
  steps = vh_method_solve (vh_method_lookup ("rk4"), rate, 0, start, 1, 5, &options);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      check_mesh (vh_trajectory_get_component (curve, i));
      check_mesh (vh_trajectory_get_component (steps, i));
      g_assert_true (isfinite (vh_model_get_view (model)->starts[i]));
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (text, &error);
  double value;

  if (vh_expr_parse_entry (text, &value, NULL))
    g_assert_true (isfinite (value));
  if (!model)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      g_assert_cmpuint (vh_expr_error_get_column (error), <=, size + 1);
      return 0;
    }

  check_printing (model);
  check_notes (model);
  check_solving (model, size % 2, size % 3);
  return 0;
}
