/* The bifurcations of systems, against their formulas, and their diagrams. */
#include "system/vh-system-sweep.h"
#include "vh-equation.h"

#define FOLD VH_BIFURCATION_FOLD
#define TRANSCRITICAL VH_BIFURCATION_TRANSCRITICAL
#define PITCHFORK VH_BIFURCATION_PITCHFORK
#define HOPF VH_BIFURCATION_HOPF

#define ENRICHMENT "N' = N(1 - N/K) - N P/(1 + N/2); P' = N P/(2 + N) - P/2"

static const double START[VH_MAX_STATES] = { 762, 1, 0 };

/* The equations have one parameter. */
static VhRate *
rate_new (const char *equations, double value)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equations, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (vh_model_get_n_parameters (model), ==, 1);
  return vh_rate_new (model, &value, 0);
}

static VhSystemSweep *
sweep_new (const char *equations, gboolean allow_negative, VhSweepRequest request)
{
  g_autoptr (VhRate) rate = rate_new (equations, 1);

  request.max_work = request.max_work > 0 ? request.max_work : 1200 * VH_WORK_MILLISECOND;

  VhSystemSweep *sweep = vh_system_sweep_new (rate, allow_negative, START, &request);
  while (!vh_system_sweep_step (sweep))
    continue;
  return sweep;
}

static const VhBifurcation *
bifurcation_at (const VhDiagram *diagram, guint index)
{
  g_assert_cmpuint (index, <, diagram->bifurcations->len);
  return &g_array_index (diagram->bifurcations, VhBifurcation, index);
}

typedef struct
{
  const char *equations;
  gboolean allow_negative;
  VhInterval span;
  guint count;
  VhBifurcation points[3];
} Case;

static void
assert_cases (const Case *cases, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      g_autoptr (VhSystemSweep) sweep = sweep_new (cases[i].equations, cases[i].allow_negative,
                                                   (VhSweepRequest){ 0, cases[i].span });
      const VhDiagram *diagram = vh_system_sweep_get_diagram (sweep);

      g_test_message ("%s", cases[i].equations);
      g_assert_false (diagram->is_partial);
      g_assert_cmpuint (diagram->bifurcations->len, ==, cases[i].count);
      for (guint k = 0; k < cases[i].count; k++)
        {
          g_assert_cmpint (bifurcation_at (diagram, k)->kind, ==, cases[i].points[k].kind);
          vh_test_assert_near ("value", bifurcation_at (diagram, k)->value,
                               cases[i].points[k].value, 1e-9);
          vh_test_assert_near ("state", bifurcation_at (diagram, k)->states[0],
                               cases[i].points[k].n, 1e-7);
        }
    }
}

static void
test_ecology (void)
{
  const Case cases[] = {
    { ENRICHMENT, FALSE, { 0, 10 }, 2, { { TRANSCRITICAL, 2, 2 }, { HOPF, 6, 2 } } },
    { ENRICHMENT, FALSE, { 2, 6 }, 0 },
    { ENRICHMENT, FALSE, { 0, 1e5 }, 2, { { TRANSCRITICAL, 2, 2 }, { HOPF, 6, 2 } } },
    { "x' = x(1 - (x + a y)/100); y' = 0.8y(1 - (y + 0.4x)/80)",
      FALSE,
      { 0, 3 },
      1,
      { { TRANSCRITICAL, 1.25, 0 } } },
    { "x' = x(1 - (x + a y)/100); y' = 0.8y(1 - (y + 0.4x)/80)",
      TRUE,
      { 0, 3 },
      1,
      { { TRANSCRITICAL, 1.25, 0 } } },
    { "N' = N(1 - N/K) - 1e4 N P; P' = 1e-11 N P - P",
      FALSE,
      { 0, 2e12 },
      1,
      { { TRANSCRITICAL, 1e11, 1e11 } } },
    { "N' = (S/(2 + S) - D)N; S' = D(10 - S) - 2S N/(2 + S)",
      FALSE,
      { 0, 1.2 },
      1,
      { { TRANSCRITICAL, 10.0 / 12, 0 } } },
    { "S' = R/10 - b S I/763; I' = b S I/763 - I/2; R' = I/2 - R/10",
      FALSE,
      { 0, 3 },
      1,
      { { TRANSCRITICAL, 0.5, 763 } } },
    { "S' = 0.02 - b S I - 0.02S; L' = b S I - 0.22L; I' = 0.2L - 0.12I",
      FALSE,
      { 0, 2 },
      1,
      { { TRANSCRITICAL, 0.22 * 0.12 / 0.2, 1 } } },
    { "N' = N(N/10 - 1)(1 - N/100) - 0.1N P; P' = 0.01N P - m P",
      FALSE,
      { 0, 1.2 },
      3,
      { { TRANSCRITICAL, 0.1, 10 }, { HOPF, 0.55, 55 }, { TRANSCRITICAL, 1, 100 } } },
    { "N' = N(1 - N/7) - 6N P/(7 + 7N); P' = s P(1 - 0.5P/N)",
      FALSE,
      { 0, 1 },
      1,
      { { HOPF, 2.0 / 7, 1 } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

static void
test_other_classics (void)
{
  const double voltage = sqrt (1 - 0.064), current = voltage / 4 + pow (voltage, 3) / 3;
  const Case cases[] = {
    { "x' = 1 - (b + 1)x + x^2 y; y' = b x - x^2 y", FALSE, { 0, 4 }, 1, { { HOPF, 2, 1 } } },
    { "x' = 0.08y - x + x^2 y; y' = b - 0.08y - x^2 y",
      FALSE,
      { 0, 1.2 },
      2,
      { { HOPF, sqrt (0.12), sqrt (0.12) }, { HOPF, sqrt (0.72), sqrt (0.72) } } },
    { "v' = v - v^3/3 - w + I; w' = 0.08(v + 0.7 - 0.8w)",
      TRUE,
      { 0, 2 },
      2,
      { { HOPF, 0.875 - current, -voltage }, { HOPF, 0.875 + current, voltage } } },
    { "x' = a/(1 + z^3) - x; y' = a/(1 + x^3) - y; z' = a/(1 + y^3) - z",
      FALSE,
      { 0, 20 },
      1,
      { { HOPF, 3 * cbrt (2), cbrt (2) } } },
    { "x' = 10(y - x); y' = x(r - z) - y; z' = x y - 8z/3",
      FALSE,
      { 0, 30 },
      2,
      { { PITCHFORK, 1, 0 }, { HOPF, 470.0 / 19, sqrt (8.0 / 3 * 451 / 19) } } },
    { "u' = a/(1 + v^2) - u; v' = a/(1 + u^2) - v", FALSE, { 0, 10 }, 1, { { PITCHFORK, 2, 1 } } },
    { "x' = y; y' = a x - x^3 - y/2", TRUE, { -1, 1 }, 1, { { PITCHFORK, 0, 0 } } },
    { "x' = y; y' = a x - x^3", TRUE, { -1, 1 }, 1, { { PITCHFORK, 0, 0 } } },
    { "x' = a + y - x^3; y' = 3x - y", TRUE, { -5, 5 }, 2, { { FOLD, -2, 1 }, { FOLD, 2, -1 } } },
    { "x' = (y - a)(y - 1.3); y' = x - 3y + 1",
      TRUE,
      { 0, 3 },
      1,
      { { TRANSCRITICAL, 1.3, 2.9 } } },
    { "x' = x(1 - x(t - d)); y' = x - y", FALSE, { 0, 9 }, 1, { { HOPF, G_PI / 2, 1 } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* A neutral saddle, a node that turns into a spiral, a line of centres, rates that vanish
 * altogether, and a branch that leaves through infinity. */
static void
test_no_false_ones (void)
{
  const Case cases[] = {
    { "x' = a x + 2y; y' = 2x - y", TRUE, { 0, 3 }, 0 },
    { "x' = y; y' = -x - a y", TRUE, { 0.5, 4 }, 0 },
    { "N' = N - 0.1N P; P' = 0.02N P - m P", FALSE, { -1, 1 }, 0 },
    { "x' = r x(1 - x - y/2); y' = y(1 - y - x/2)", FALSE, { -1, 2 }, 0 },
    { "x' = x(1 - x + a y); y' = y(1 - y + x/2)", FALSE, { 0, 4 }, 0 },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* Each species invades where its capacity exceeds what the other takes of it. */
static void
test_random_invasions (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (16);

  for (guint trial = 0; trial < (g_test_thorough () ? 1000 : 60); trial++)
    {
      double a = g_rand_double_range (rand, 0.1, 3), b = g_rand_double_range (rand, 0.1, 3);
      double other = pow (10, g_rand_double_range (rand, -6, 12));
      g_autofree char *equations = g_strdup_printf (
          "x' = x*(1 - (x + %.17g*y)/K); y' = 0.3*y*(1 - (y + %.17g*x)/%.17g)", a, b, other);
      g_autoptr (VhSystemSweep) sweep =
          sweep_new (equations, FALSE, (VhSweepRequest){ 0, { 0, 12 * other } });
      const VhDiagram *diagram = vh_system_sweep_get_diagram (sweep);
      const VhBifurcation *first = bifurcation_at (diagram, a > 1 / b),
                          *second = bifurcation_at (diagram, a < 1 / b);

      g_assert_cmpuint (diagram->bifurcations->len, ==, 2);
      vh_test_assert_near (equations, first->value, a * other, 1e-9);
      vh_test_assert_near (equations, second->value, other / b, 1e-9);
      g_assert_true (first->is_invasion && first->invader == 0 && first->is_unstable_above);
      g_assert_true (second->is_invasion && second->invader == 1 && !second->is_unstable_above);
    }
}

static const VhBranchPoint *
point_at (const VhBranch *branch, guint index)
{
  return &g_array_index (branch->points, VhBranchPoint, index);
}

/* The range of the branches of one kind at that value; NaN if there is none. */
static VhInterval
read_diagram (const VhDiagram *diagram, gboolean is_envelope, VhStability stability, double value)
{
  VhInterval range = { NAN, NAN };

  for (guint k = 0; k < diagram->branches->len; k++)
    {
      const VhBranch *branch = &g_array_index (diagram->branches, VhBranch, k);

      for (guint i = 1; i < branch->points->len; i++)
        {
          const VhBranchPoint *a = point_at (branch, i - 1), *b = point_at (branch, i);
          double n = a->n + (b->n - a->n) * (value - a->value) / (b->value - a->value);

          g_assert_cmpfloat (a->value, <=, b->value);
          if (branch->is_envelope == is_envelope && branch->stability == stability
              && a->value < value && value <= b->value)
            range = vh_interval_hull (range, (VhInterval){ n, n });
        }
    }
  return range;
}

/* The cycle at K = 8 is SciPy's. The second span has no Hopf point to start from. */
static void
test_enrichment (void)
{
  g_autoptr (VhSystemSweep) predators =
      sweep_new (ENRICHMENT, FALSE, (VhSweepRequest){ 0, { 1, 6.5 }, TRUE, .state = 1 });
  const VhDiagram *diagram = vh_system_sweep_get_diagram (predators);

  vh_test_assert_near ("absent", read_diagram (diagram, FALSE, VH_STABILITY_STABLE, 1.5).high, 0,
                       0);
  vh_test_assert_near ("stable", read_diagram (diagram, FALSE, VH_STABILITY_STABLE, 4).low, 1,
                       1e-3);
  vh_test_assert_near ("unstable", read_diagram (diagram, FALSE, VH_STABILITY_UNSTABLE, 6.4).high,
                       2 - 4 / 6.4, 1e-3);
  vh_test_assert_near ("none", read_diagram (diagram, FALSE, VH_STABILITY_STABLE, 6.01).low, NAN,
                       0);
  vh_test_assert_near ("Hopf", bifurcation_at (diagram, 1)->n, 4.0 / 3, 1e-8);

  for (guint k = 0; k < 2; k++)
    {
      g_autoptr (VhSystemSweep) prey =
          sweep_new (ENRICHMENT, FALSE, (VhSweepRequest){ 0, { k == 0 ? 1 : 7, 10 }, TRUE });
      VhInterval range =
          read_diagram (vh_system_sweep_get_diagram (prey), TRUE, VH_STABILITY_STABLE, 8);

      vh_test_assert_near ("least", range.low, 0.2802858, 1e-2);
      vh_test_assert_near ("greatest", range.high, 6.3131031, 1e-3);
    }
}

/* r′ = a r + r³ has an unstable cycle of radius √−a. */
static void
test_subcritical_cycle (void)
{
  g_autoptr (VhSystemSweep) sweep =
      sweep_new ("x' = a x - y + x(x^2 + y^2); y' = x + a y + y(x^2 + y^2)", TRUE,
                 (VhSweepRequest){ 0, { -1, 1 }, TRUE });
  const VhDiagram *diagram = vh_system_sweep_get_diagram (sweep);

  vh_test_assert_near ("radius", read_diagram (diagram, TRUE, VH_STABILITY_UNSTABLE, -0.49).high,
                       0.7, 1e-3);
  vh_test_assert_near ("none", read_diagram (diagram, TRUE, VH_STABILITY_STABLE, 0.5).high, NAN, 0);
}

static void
test_gaps_are_reported (void)
{
  VhSweepRequest request = { 0, { 1, 10 } };
  g_autoptr (VhSystemSweep) sir = sweep_new ("S' = -b S I; I' = b S I - I; R' = I", FALSE, request);
  g_autoptr (VhSystemSweep) forced =
      sweep_new ("x' = x(1 - x/K) - x y; y' = y(x - 2 - sin(t))", FALSE, request);
  g_autoptr (VhSystemSweep) hurried =
      sweep_new (ENRICHMENT, FALSE, (VhSweepRequest){ 0, { 1, 10 }, .max_work = 1000 });

  g_assert_true (vh_system_sweep_get_diagram (sir)->has_continuum);
  g_assert_true (vh_system_sweep_get_diagram (forced)->lacks_stability);
  g_assert_true (vh_system_sweep_get_diagram (hurried)->is_partial);
}

static void
test_matches (void)
{
  const char *equations = "S' = I - b S I; I' = b S I - I";
  VhSweepRequest request = { 0, { 0, 1 } };
  g_autoptr (VhSystemSweep) sweep = sweep_new (equations, FALSE, request);
  g_autoptr (VhRate) moved = rate_new (equations, 0.3);

  g_assert_true (vh_system_sweep_matches (sweep, moved, FALSE, (double[]){ 700, 63 }, &request));
  g_assert_false (vh_system_sweep_matches (sweep, moved, FALSE, (double[]){ 700, 1 }, &request));
  g_assert_false (vh_system_sweep_matches (sweep, moved, TRUE, START, &request));
  request.state = 1;
  g_assert_false (vh_system_sweep_matches (sweep, moved, FALSE, START, &request));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/system-sweep/ecology", test_ecology);
  g_test_add_func ("/system-sweep/other-classics", test_other_classics);
  g_test_add_func ("/system-sweep/no-false-ones", test_no_false_ones);
  g_test_add_func ("/system-sweep/random-invasions", test_random_invasions);
  g_test_add_func ("/system-sweep/enrichment", test_enrichment);
  g_test_add_func ("/system-sweep/subcritical-cycle", test_subcritical_cycle);
  g_test_add_func ("/system-sweep/gaps-are-reported", test_gaps_are_reported);
  g_test_add_func ("/system-sweep/matches", test_matches);
  return g_test_run ();
}
