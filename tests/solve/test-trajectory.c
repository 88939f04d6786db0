#include <math.h>

#include "vh-curve-check.h"
#include "vh-method.h"

static GArray *
list_corners (const VhTrajectory *curve)
{
  GArray *corners = g_array_new (FALSE, FALSE, sizeof (VhKnot));

  for (gsize i = 0; i < vh_trajectory_get_n_knots (curve); i++)
    {
      VhKnot knot = vh_trajectory_get_knot (curve, i);

      g_assert_cmpuint (vh_trajectory_find_knot (curve, knot.t), ==, i);
      if (knot.is_corner)
        g_array_append_val (corners, knot);
    }
  return corners;
}

static void
test_corners (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve ("if(t < -2, 1, 0) + if(N < 13, 1, -1)", 0, 10, -4, 6);
  g_autoptr (GArray) corners = list_corners (curve);
  const VhKnot *knots = (const VhKnot *) corners->data;

  g_assert_cmpuint (corners->len, ==, 2);
  g_assert_cmpfloat (knots[0].t, ==, -2);
  vh_assert_close (knots[0].slope_before, 2, 1e-10);
  vh_assert_close (knots[0].slope_after, 1, 1e-10);
  vh_assert_close (vh_trajectory_get_slope (curve, -2), 1, 1e-10);
  g_assert_cmpint (knots[0].switch_index, ==, 0);
  g_assert_cmpint (knots[0].sliding_after, ==, VH_NO_SWITCH);
  vh_assert_close (knots[1].t, 3, 1e-12);
  g_assert_cmpfloat (knots[1].n, ==, 13);
  g_assert_cmpint (knots[1].sliding_after, ==, 1);

  g_assert_cmpfloat (vh_trajectory_get_knot (curve, 0).t, ==, -4);
  g_assert_cmpfloat (vh_trajectory_get_knot (curve, vh_trajectory_get_n_knots (curve) - 1).t, ==,
                     6);
}

static void
test_delay_repeats_corners (void)
{
  g_autoptr (VhTrajectory) curve = vh_test_solve ("N (1 - N(t - 2)/100)", 1, 10, -5, 8);
  g_autoptr (GArray) corners = list_corners (curve);

  g_assert_cmpuint (corners->len, ==, 3);
  for (guint i = 0; i < corners->len; i++)
    g_assert_cmpfloat (g_array_index (corners, VhKnot, i).t, ==, 3 + 2 * i);
  g_assert_cmpfloat (vh_trajectory_get_value (curve, -50), ==, 10);
}

static void
test_searches (void)
{
  g_autoptr (VhTrajectory) wave = vh_test_solve ("cos t", 0, 2, -10, 10);
  g_autoptr (VhTrajectory) pole = vh_test_solve ("N^2", 0, 1, 0, 2);
  VhInterval range = vh_trajectory_get_range (wave, -1, 2);

  vh_assert_close (vh_trajectory_find_value (wave, 2.5, 0, INFINITY), G_PI / 6, 1e-9);
  vh_assert_close (vh_trajectory_find_value (wave, 2.5, 0, -10), -7 * G_PI / 6, 1e-9);
  vh_assert_close (vh_trajectory_find_value (wave, 2 + cos (0.01), 2, 10), 2.5 * G_PI - 0.01, 1e-7);
  g_assert_true (isnan (vh_trajectory_find_value (wave, 3.001, -10, 10)));
  g_assert_true (isnan (vh_trajectory_find_value (wave, 2.5, 0, 0.5)));
  vh_assert_close (vh_trajectory_find_value (pole, 1e100, 0, 2), 1, 1e-9);
  vh_assert_close (range.low, 2 - sin (1), 1e-9);
  vh_assert_close (range.high, 3, 1e-9);
}

static void
test_sampling (void)
{
  g_autoptr (VhTrajectory) curve = vh_test_solve ("-N - 1", 0, 1, -1, 3);
  const double times[] = { -2, -1, -0.5, 0, 0.1, 0.11, 2, 0.3, NAN };
  double values[G_N_ELEMENTS (times)];

  vh_trajectory_sample (curve, times, G_N_ELEMENTS (times), values);
  g_assert_true (isnan (values[0]) && isnan (values[8]));
  for (guint i = 1; i < 8; i++)
    vh_assert_close (values[i], fmax (2 * exp (-times[i]) - 1, 0), 1e-9);
}

/* An end that a step has found beyond the time asked for is not reported. */
static void
test_horizon (void)
{
  g_autoptr (VhTrajectory) curve = vh_test_solve ("-1", 0, 10, 0, 9.999);
  VhEnd end = vh_trajectory_get_end (curve, VH_FORWARD);

  g_assert_cmpint (end.reason, ==, VH_END_REACHED);
  g_assert_cmpfloat (end.t, ==, 9.999);
  g_assert_true (isnan (vh_trajectory_get_value (curve, 11)));
}

static void
test_slices (void)
{
  g_autoptr (VhRate) rate = vh_test_rate_new ("N (1 - N(t - 2)/100) - sqw(t, 10, 3)");
  g_autoptr (VhTrajectory) whole = vh_solve (rate, 0, 50, 0, 40, NULL);
  g_autoptr (VhSolver) solver = vh_solver_new (rate, 0, &(double){ 50 }, NULL);
  g_autoptr (VhTrajectory) early = NULL;
  g_autoptr (VhTrajectory) late = NULL;
  guint slices = 0;

  g_assert_true (vh_solver_advance (solver, 7, G_MAXUINT));
  early = vh_solver_dup_trajectory (solver);
  while (!vh_solver_advance (solver, 40, 5))
    slices++;
  late = vh_solver_dup_trajectory (solver);

  g_assert_cmpuint (slices, >, 10);
  g_assert_cmpfloat (vh_trajectory_get_end (early, VH_FORWARD).t, ==, 7);
  g_assert_cmpfloat (vh_trajectory_get_value (early, 7), ==, vh_trajectory_get_value (whole, 7));
  g_assert_cmpfloat (vh_trajectory_get_value (late, 40), ==, vh_trajectory_get_value (whole, 40));
}

static void
test_work_limit (void)
{
  g_autoptr (VhRate) rate = vh_test_rate_new ("cos(1e6 t)");
  g_autoptr (VhTrajectory) curve =
      vh_solve (rate, 0, 1, 0, 1e6, &(VhSolverOptions){ .max_steps = 1000 });
  VhEnd end = vh_trajectory_get_end (curve, VH_FORWARD);

  g_assert_cmpint (end.reason, ==, VH_END_GAVE_UP);
  g_assert_cmpuint (vh_trajectory_get_n_knots (curve), <=, 1001);
  vh_assert_close (end.n, 1 + sin (1e6 * end.t) / 1e6, 1e-7);
  g_assert_true (isnan (vh_trajectory_get_value (curve, 2 * end.t)));
}

/* Near zero the poles cancel and leave only rounding, so that each step over a singularity
 * takes thousands of panels of quadrature.
 */
static void
test_singularities_count_as_work (void)
{
  g_autoptr (VhRate) rate = vh_test_rate_new ("N/(1 + t) - 1/N + 1/N - N^6 - 2");
  g_autoptr (VhTrajectory) curve =
      vh_solve (rate, 0, 1, 0, 5, &(VhSolverOptions){ .max_steps = 20000 });
  double end = vh_trajectory_get_end (curve, VH_FORWARD).t;
  guint n_singularities = 0;

  for (gsize i = 0; i < vh_trajectory_get_n_knots (curve); i++)
    n_singularities += vh_trajectory_get_knot (curve, i).is_corner;
  vh_assert_close (end, 0.585469739, 1e-6);
  g_assert_cmpuint (n_singularities, <, 100);
}

static double
step_to (const char *id, const char *equation, double n0, double step, double t)
{
  const VhMethod *method = vh_method_lookup (id);
  g_autoptr (VhRate) rate = vh_test_rate_new (equation);
  g_autoptr (VhTrajectory) steps = vh_method_solve (method, rate, 0, &n0, step, t, NULL);

  return vh_method_evaluate (method, steps, t);
}

static void
test_classroom_methods (void)
{
  vh_assert_close (step_to ("euler", "2 exp(-t) N", 0.25, 0.25, 5), 1.8254412848, 1e-10);
  vh_assert_close (step_to ("heun", "2 exp(-t) N", 0.25, 0.25, 5), 1.7977366688, 1e-10);
  vh_assert_close (step_to ("rk4", "2 exp(-t) N", 0.25, 0.25, 5), 1.8222492338, 1e-10);
  vh_assert_close (step_to ("euler", "N", 1, 0.1, -0.3), 0.9 * 0.9 * 0.9, 1e-14);
  /* A step of 1, then one of 0.5. */
  vh_assert_close (step_to ("heun", "N", 1, 1, 1.5), 2.5 * 1.625, 1e-14);
  /* 1, 2, 3, 5, 8: Fibonacci's rabbits. */
  vh_assert_close (step_to ("euler", "N(t - 1)", 1, 1, 4), 8, 1e-14);
  g_assert_cmpfloat (step_to ("euler", "-3 N", 1, 1, 4), ==, 0);
  g_assert_true (isnan (step_to ("euler", "N^2", 1, 1, 40)));
  g_assert_null (vh_method_lookup ("midpoint"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/trajectory/corners", test_corners);
  g_test_add_func ("/trajectory/delay-repeats-corners", test_delay_repeats_corners);
  g_test_add_func ("/trajectory/searches", test_searches);
  g_test_add_func ("/trajectory/sampling", test_sampling);
  g_test_add_func ("/trajectory/horizon", test_horizon);
  g_test_add_func ("/trajectory/slices", test_slices);
  g_test_add_func ("/trajectory/work-limit", test_work_limit);
  g_test_add_func ("/trajectory/singularities-count-as-work", test_singularities_count_as_work);
  g_test_add_func ("/trajectory/classroom-methods", test_classroom_methods);
  return g_test_run ();
}
