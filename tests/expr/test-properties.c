/* What must hold for any expression, tried on seeded random ones. */
#include <math.h>

#include "vh-branches.h"
#include "vh-function.h"
#include "vh-program.h"

#define N_SAMPLES 2000

static const double PARAMETERS[] = { 1.7 };

static VhExpr *
new_random_leaf (GRand *random)
{
  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      return vh_expr_new_number (g_rand_int_range (random, 0, 7) / 2.0);
    case 1:
      return vh_expr_new_symbol (VH_EXPR_PARAMETER, "a", 0);
    case 2:
      return vh_expr_new_symbol (VH_EXPR_TIME, "t", 0);
    default:
      return vh_expr_new_symbol (VH_EXPR_STATE, "N", 0);
    }
}

static VhExpr *
new_random (GRand *random, guint depth)
{
  VhExprKind kind = g_rand_int_range (random, VH_EXPR_NEGATE, VH_EXPR_CALL + 4);
  VhFunction function = g_rand_int_range (random, 0, VH_FUNCTION_SQW + 1);
  guint n_args = kind >= VH_EXPR_CALL ? vh_function_get_n_args (function) : 2;
  VhExpr *args[VH_EXPR_MAX_ARGS] = { NULL };

  if (depth == 0)
    return new_random_leaf (random);
  if (kind == VH_EXPR_NEGATE)
    return vh_expr_new_negation (new_random (random, depth - 1));

  for (guint i = 0; i < n_args; i++)
    args[i] = new_random (random, g_rand_int_range (random, 0, depth));
  if (kind < VH_EXPR_CALL)
    return vh_expr_new_binary (kind, args[0], args[1]);
  if (function == VH_FUNCTION_IF)
    args[0] = vh_expr_new_binary (g_rand_int_range (random, VH_EXPR_LESS, VH_EXPR_CHAIN), args[0],
                                  vh_expr_new_number (0.9));
  return vh_expr_new_call (function, args[0], args[1], args[2]);
}

/* Returns whether the expression and the point gave something to check. */
typedef gboolean (*Property) (const VhExpr *expr, const VhExprValues *point);

static void
test_property (gconstpointer data)
{
  const Property *property = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (1838);
  guint checked = 0;

  for (guint i = 0; i < N_SAMPLES; i++)
    {
      g_autoptr (VhExpr) expr = new_random (random, 4);
      VhExprValues point = { .t = g_rand_double_range (random, -3, 3), .parameters = PARAMETERS };

      point.n = g_rand_double_range (random, -1, 3);
      if (fabs (vh_expr_evaluate (expr, &point)) < 1e4)
        checked += (*property) (expr, &point);
    }
  g_assert_cmpuint (checked, >, N_SAMPLES / 2);
}

static void
assert_same (const VhExpr *expr, double a, double b, double tolerance)
{
  if (!(fabs (a - b) <= tolerance * (1 + fabs (b))))
    g_error ("%s: %.17g is not %.17g", vh_expr_to_string (expr), a, b);
}

static gboolean
prints_back (const VhExpr *expr, const VhExprValues *point)
{
  g_autoptr (VhExpr) simple = vh_expr_substitute (expr, PARAMETERS, NAN, NAN);
  const VhExpr *forms[] = { expr, simple };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autofree char *text = vh_expr_to_string (forms[i]);
      g_autoptr (VhEquation) again = vh_equation_parse (text, NULL, NULL);

      /* Simplifying may leave a plain number where "if" wants a comparison. */
      if (!again && forms[i] == simple)
        return FALSE;
      assert_same (expr, vh_expr_evaluate (again->rates[0], point), vh_expr_evaluate (expr, point),
                   1e-10);
    }
  return TRUE;
}

static gboolean
compiles (const VhExpr *expr, const VhExprValues *point)
{
  g_autoptr (VhProgram) program = vh_program_new (&expr, 1);
  g_autoptr (VhMachine) machine = vh_machine_new (program, point);
  double expected = vh_expr_evaluate (expr, point);
  double times[40] = { [39] = point->t };
  double states[40] = { [39] = point->n };
  double results[40];

  vh_program_run (program, point, results);
  assert_same (expr, results[0], expected, 1e-10);
  assert_same (expr, vh_machine_run (machine, point->t, point->n, NULL), expected, 1e-10);
  vh_program_run_many (program, point, times, states, 40, &(double *){ results }, &(gsize){ 1 });
  assert_same (expr, results[39], expected, 1e-10);
  return TRUE;
}

static gboolean
is_bounded (const VhExpr *expr, const VhExprValues *point)
{
  g_autoptr (VhProgram) program = vh_program_new (&expr, 1);
  VhBox box = { { point->t - 0.3, point->t + 1 }, { point->n - 1, point->n + 0.1 } };
  VhInterval range;
  double value;

  vh_program_run (program, point, &value);
  vh_program_bound (program, point, &box, &range);
  /* A division by zero is outside the domain, although infinity may lead on to a value. */
  if (vh_interval_is_empty (range))
    return FALSE;
  assert_same (expr, CLAMP (value, range.low, range.high), value, 0);
  return TRUE;
}

static double
get_difference_quotient (const VhExpr *expr, const VhExprValues *point, double step)
{
  VhExprValues above = *point;
  VhExprValues below = *point;

  above.n += step;
  below.n -= step;
  return (vh_expr_evaluate (expr, &above) - vh_expr_evaluate (expr, &below)) / (2 * step);
}

static gboolean
differentiates (const VhExpr *expr, const VhExprValues *point)
{
  g_autoptr (VhExpr) derivative = vh_expr_differentiate (expr, VH_EXPR_STATE, 0);
  double exact = vh_expr_evaluate (derivative, point);
  double fine = get_difference_quotient (expr, point, 1e-6);

  if (!isfinite (exact) || !(fabs (get_difference_quotient (expr, point, 1e-5) - fine) < 1e-5))
    return FALSE;
  assert_same (expr, exact, fine, 1e-4);
  return TRUE;
}

static gboolean
keeps_its_value_on_branches (const VhExpr *expr, const VhExprValues *point)
{
  g_autoptr (VhBranches) branches = vh_branches_new (&expr, 1, 1);
  g_autoptr (GPtrArray) functions = vh_branches_dup_standalone_functions (branches);
  double parameters[1 + VH_MAX_SWITCHES] = { PARAMETERS[0] };
  VhExprValues held = *point;

  for (guint i = 0; i < functions->len; i++)
    {
      double value = vh_expr_evaluate (functions->pdata[i], point);

      if (value == 0 || !isfinite (value))
        return FALSE;
      parameters[1 + i] =
          vh_switch_kind_get_branch (vh_branches_get_switch (branches, i)->kind, value);
    }
  held.parameters = parameters;
  assert_same (expr, vh_expr_evaluate (branches->smooth[0], &held), vh_expr_evaluate (expr, point),
               1e-10);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/expr/prints-back", &(Property){ prints_back }, test_property);
  g_test_add_data_func ("/expr/compiles", &(Property){ compiles }, test_property);
  g_test_add_data_func ("/expr/is-bounded", &(Property){ is_bounded }, test_property);
  g_test_add_data_func ("/expr/differentiates", &(Property){ differentiates }, test_property);
  g_test_add_data_func ("/expr/branches", &(Property){ keeps_its_value_on_branches },
                        test_property);
  return g_test_run ();
}
