/* Fates, times, crossings and formulas, against closed forms. */
#include "curve/vh-curve-formula.h"
#include "long-run/vh-crossing-search.h"
#include "vh-equation.h"
#include "vh-solver.h"

static void
test_ends (void)
{
  const struct
  {
    const char *equation;
    double n0;
    VhFateKind kind;
    double limit;
    double end_time;
  } cases[] = {
    { "2.5N(1 - N/10) - 2.25", 0.9, VH_FATE_EXTINCT, 0, log (3) },
    { "2.5N(1 - N/10) - 2.25", 1, VH_FATE_RESTS, 1, NAN },
    { "2.5N(1 - N/10) - 2.25", 0, VH_FATE_EXTINCT, 0, 0 },
    { "2.5N(1 - N/10) - 2.25", 1e250, VH_FATE_SETTLES, 9, NAN },
    { "-(N - 2)^2 - 1e-12", 3, VH_FATE_EXTINCT, 0, 1e6 * (atan (1e6) + atan (2e6)) },
    { "-N - 1e-100", 1, VH_FATE_EXTINCT, 0, 100 * G_LN10 },
    { "-2N", 1, VH_FATE_SETTLES, 0, NAN },
    { "-sqrt(N)", 4, VH_FATE_EXTINCT, 0, 4 },
    { "-N^0.999", 1, VH_FATE_EXTINCT, 0, 1000 },
    { "sqrt(5 - N)", 1, VH_FATE_SETTLES, 5, 4 },
    { "sqrt(5 - N)", 6, VH_FATE_UNDEFINED, NAN, 0 },
    { "1/(3 - N)", 2, VH_FATE_UNDEFINED, NAN, 0.5 },
    { "N(1 - N/12) - if(N > 4, 5, 0)", 1, VH_FATE_SETTLES, 4, log (5.5) },
    { "-if(N > 7.299, 1e-3, 1)", 7.3, VH_FATE_EXTINCT, 0, 8.299 },
    { "-cbrt(N^2)", 8, VH_FATE_EXTINCT, 0, 6 },
    { "2N^2", 2, VH_FATE_BLOWS_UP, INFINITY, 0.25 },
    { "N^1.001", 1, VH_FATE_BLOWS_UP, INFINITY, 1000 },
    { "exp(N)", 600, VH_FATE_BLOWS_UP, INFINITY, exp (-600) },
    { "N ln(N)", 2, VH_FATE_UNBOUNDED, INFINITY, NAN },
    { "ln(1 + exp(N))", 1, VH_FATE_UNBOUNDED, INFINITY, NAN },
    { "N^2/(1 + exp(N))", 1, VH_FATE_UNBOUNDED, INFINITY, NAN },
    { "cosh(2N)/cosh(N)", 0, VH_FATE_BLOWS_UP, INFINITY, G_PI / sqrt (8) },
    { "-exp(-1/N)/N^2", 1, VH_FATE_SETTLES, 0, NAN },
    { "sin(N)/N", 0, VH_FATE_SETTLES, G_PI, NAN },
    { "min(0.15 + 0.3N, N) - N", 1, VH_FATE_SETTLES, 0.15 / 0.7, NAN },
    { "exp(-N)", 1, VH_FATE_UNBOUNDED, INFINITY, NAN },
    { "sin(N)", 1000, VH_FATE_SETTLES, 319 * G_PI, NAN },
    { "2exp(-t) N", 0.25, VH_FATE_SETTLES, 0.25 * exp (2), NAN },
    { "1/(1 + t)^2", 1, VH_FATE_SETTLES, 2, NAN },
    { "1/(1 + t)", 1, VH_FATE_UNBOUNDED, INFINITY, NAN },
    { "-N/(1 + t)", 1, VH_FATE_SETTLES, 0, NAN },
    { "1 - N + sin(t)/(1 + t)", 3, VH_FATE_SETTLES, 1, NAN },
    { "100exp(-((t - 40)/0.05)^2)", 1, VH_FATE_SETTLES, 1 + 5 * sqrt (G_PI), NAN },
    { "N(1 - N/12) - if(t < 1e6, 0, 4)", 5, VH_FATE_EXTINCT, 0, 1e6 + sqrt (12) * 2 * G_PI / 3 },
    { "N(1 - N/12) - if(t < 5, 4, 5/3)", 20, VH_FATE_SETTLES, 10, NAN },
    { "t sqrt(1 - N^2)", 0, VH_FATE_SETTLES, 1, sqrt (G_PI) },
    { "N/(1 - t)^2", 1, VH_FATE_BLOWS_UP, INFINITY, 1 },
    { "(2t - 3) N ln(N)", 0.25, VH_FATE_SETTLES, 0, NAN },
    { "-1/sqrt(t)", 2, VH_FATE_EXTINCT, 0, 1 },
    /* These outgrow a double, or seem to grow without end, and yet are bounded. */
    { "N sqrt(1000 - t)", 1, VH_FATE_UNKNOWN, NAN, NAN },
    { "N/(1 + t)^1.01", 2, VH_FATE_UNKNOWN, NAN, NAN },
    { "sqrt(3 - t)", 1, VH_FATE_UNDEFINED, NAN, 3 },
    { "-N(t - 1)", 1, VH_FATE_EXTINCT, 0, 1 },
    { "N(1 - N(t - 1.5)/7)", 1, VH_FATE_SETTLES, 7, NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      VhFate fate = vh_test_find_fate (cases[i].equation, cases[i].n0, NAN, 0);

      vh_test_assert_near (cases[i].equation, fate.kind, cases[i].kind, 0);
      vh_test_assert_near (cases[i].equation, fate.limit, cases[i].limit, 1e-7);
      vh_test_assert_near (cases[i].equation, fate.end_time, cases[i].end_time, 1e-7);
    }
}

static void
test_times (void)
{
  const struct
  {
    const char *equation;
    double n0;
    double target;
    double target_time;
    double inflection_time;
  } cases[] = {
    { "0.08N(1 - N/1000)", 100, 900, log (81) / 0.08, log (9) / 0.08 },
    { "0.08N(1 - N/1000)", 100, 1000, INFINITY, log (9) / 0.08 },
    { "0.08N(1 - N/1000)", 600, 50, INFINITY, NAN },
    { "0.08N(1 - N/1000)", 500, 500, 0, 0 },
    { "1e-30N(1 - N/1e250)", 1e-250, 5e249, 500e30 * G_LN10, 500e30 * G_LN10 },
    { "0.02N - 50", 1000, 0, log (5.0 / 3) / 0.02, NAN },
    { "-N^3/2", 1, 1e-30, 1e60, NAN },
    { "2exp(-t) N", 0.25, 1, -log (1 - G_LN2), G_LN2 },
    { "2exp(-t) N", 0.25, 2, INFINITY, G_LN2 },
    { "-t N", 1, 1e-50, sqrt (100 * G_LN10), 1 },
    { "N cos(t)", 1, 2, asin (G_LN2), asin ((sqrt (5) - 1) / 2) },
    { "cos(t)", 2, 3, G_PI / 2, G_PI },
    { "cos(t)", 2, 3.0000001, INFINITY, G_PI },
    { "t - 1", 0.5, 0, 1, NAN },
    { "3(t - 1)^2", 0, 1, 1, 1 },
    { "N cos(t)", 1, 3, INFINITY, asin ((sqrt (5) - 1) / 2) },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      VhFate fate = vh_test_find_fate (cases[i].equation, cases[i].n0, cases[i].target, 0);

      vh_test_assert_near (cases[i].equation, fate.target_time, cases[i].target_time, 1e-7);
      vh_test_assert_near (cases[i].equation, fate.inflection_time, cases[i].inflection_time, 1e-7);
    }
}

/* 1/(1 − sin t) blows up at π/2, where a curve just below it only has a peak. */
static void
test_grazing_blow_up (void)
{
  g_autoptr (VhDynamics) dynamics = vh_test_dynamics_new ("N^2 cos(t)", NULL, 0);
  VhSolverOptions options = { .tracks_error = TRUE };
  g_autoptr (VhTrajectory) grazing = vh_solve (dynamics->rate, 0, 1, 0, 10, &options);
  g_autoptr (VhTrajectory) below = vh_solve (dynamics->rate, 0, 0.9999, 0, 10, &options);
  VhFate fate = vh_test_find_fate ("N^2 cos(t)", 1, NAN, 0);

  vh_test_assert_near ("end", vh_trajectory_get_end (grazing, VH_FORWARD).t, G_PI / 2, 1e-4);
  vh_test_assert_near ("below", vh_trajectory_get_value (below, G_PI), 0.9999, 1e-7);
  g_assert_true (fate.is_on_separatrix || fabs (fate.end_time - G_PI / 2) < 1e-4);
}

static void
test_crossings (void)
{
  const struct
  {
    const char *equations[2];
    double n0[2];
    guint count;
    double first_time;
  } cases[] = {
    { { "0.02N", "0.005N" }, { 100, 300 }, 1, log (3) / 0.015 },
    { { "1e-9N", "0.999e-9N" }, { 1, 1.5 }, 1, log (1.5) / 1e-12 },
    { { "N", "N(1 - N/64)" }, { 2, 2 }, 0 },
    { { "N(1 - N/64)", "N(1 - N/64)" }, { 2, 30 }, 0 },
    { { "ln(2) N", "1.5" }, { 1, 1 }, 1, 2 },
    { { "-1", "-0.01N" }, { 5, 1e-9 }, 1, 5 - 1e-9 * exp (-0.05) },
    { { "cos(t)", "0" }, { 2, 2.5 }, VH_MAX_CROSSINGS, G_PI / 6 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhDynamics) first = vh_test_dynamics_new (cases[i].equations[0], NULL, 0);
      g_autoptr (VhDynamics) second = vh_test_dynamics_new (cases[i].equations[1], NULL, 0);
      g_autoptr (VhCrossingSearch) search = vh_crossing_search_new (
          &(VhComparedCurve){ first->rate,
                              first->allow_negative,
                              first,
                              0,
                              { cases[i].n0[0] },
                              0,
                              NULL,
                              vh_test_find_fate (cases[i].equations[0], cases[i].n0[0], NAN, 0) },
          &(VhComparedCurve){ second->rate,
                              second->allow_negative,
                              second,
                              0,
                              { cases[i].n0[1] },
                              0,
                              NULL,
                              vh_test_find_fate (cases[i].equations[1], cases[i].n0[1], NAN, 0) });
      guint count;

      while (!vh_crossing_search_step (search))
        continue;

      const VhCrossing *crossings = vh_crossing_search_get_crossings (search, &count);
      vh_test_assert_near (cases[i].equations[0], count, cases[i].count, 0);
      if (count > 0)
        vh_test_assert_near (cases[i].equations[0], crossings[0].t, cases[i].first_time, 1e-6);
    }
}

static void
test_formulas_follow_the_solver (void)
{
  static const char *const EQUATIONS[] = {
    "2",
    "0.3N",
    "5 - 0.3N",
    "N(1 - N/12)",
    "-N(1 - N/12)",
    "N(1 - N/12) - 1",
    "N(1 - N/12) - 3",
    "N(1 - N/12) - 4",
    "0.1N^2 + 1",
    "0.5N(1 - N/10)(1 - 2/N)",
    "0.5N ln(20/N)",
    "N(1 - (N/9)^0.4)",
    "N - N^3/50",
    "3N^(2/3) - N",
    "-0.1N^3",
    "sqrt(N)",
  };

  for (guint i = 0; i < G_N_ELEMENTS (EQUATIONS); i++)
    {
      g_autoptr (VhDynamics) dynamics = vh_test_dynamics_new (EQUATIONS[i], NULL, 0);
      g_autoptr (VhExpr) formula = vh_find_formula (dynamics, 1990, 4, 17);
      g_autoptr (VhTrajectory) curve = vh_solve (dynamics->rate, 1990, 4, 1990, 1991, NULL);

      if (formula == NULL)
        g_error ("%s has no formula", EQUATIONS[i]);
      vh_test_assert_near (EQUATIONS[i], vh_expr_evaluate (formula, &(VhExprValues){ .t = 1991 }),
                           vh_trajectory_get_value (curve, 1991), 1e-7);
    }
}

static void
test_formula_depends_on_the_values (void)
{
  g_autoptr (VhDynamics) dynamics =
      vh_test_dynamics_new ("(10 - N)^m - h N/(5 + N)", (double[]){ 2, 0 }, 0);
  g_autoptr (VhExpr) formula = vh_find_formula (dynamics, 0, 1, 17);

  g_assert_nonnull (formula);
  vh_test_assert_near ("10 - 9/(1 + 9t)", vh_expr_evaluate (formula, &(VhExprValues){ .t = 1 }),
                       9.1, 1e-12);
}

static void
test_no_false_formula (void)
{
  static const char *const EQUATIONS[] = {
    "N(1 - N)(N - 0.3)",
    "N(1 - N/12) - if(N > 1e6, 1, 0)",
    "N(N - 1e-200)(1e200 - N)",
    "N + exp(-(N - 700)^2)",
    "N(1 - N(t - 1))",
    "N(1 - N/100) - 2N/(1 + (10(N - 50))^12)",
    "N(1 - N/100) - N (1 + (10(N - 50))^2)^(-8)",
  };

  for (guint i = 0; i < G_N_ELEMENTS (EQUATIONS); i++)
    {
      g_autoptr (VhDynamics) dynamics = vh_test_dynamics_new (EQUATIONS[i], NULL, 0);

      g_assert_null (vh_find_formula (dynamics, 0, 4, 17));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fate/ends", test_ends);
  g_test_add_func ("/fate/times", test_times);
  g_test_add_func ("/fate/grazing-blow-up", test_grazing_blow_up);
  g_test_add_func ("/fate/crossings", test_crossings);
  g_test_add_func ("/fate/formulas-follow-the-solver", test_formulas_follow_the_solver);
  g_test_add_func ("/fate/formula-depends-on-the-values", test_formula_depends_on_the_values);
  g_test_add_func ("/fate/no-false-formula", test_no_false_formula);
  return g_test_run ();
}
