/* The equilibria of systems, against formulas and linear algebra. */
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_poly.h>

#include "system/vh-equilibrium-search.h"
#include "system/vh-invariants.h"
#include "vh-equation.h"

#define STABLE VH_STABILITY_STABLE
#define UNSTABLE VH_STABILITY_UNSTABLE
#define NEUTRAL VH_STABILITY_NEUTRAL
#define UNKNOWN VH_STABILITY_UNKNOWN
#define NODE VH_EQUILIBRIUM_NODE
#define SPIRAL VH_EQUILIBRIUM_SPIRAL
#define SADDLE VH_EQUILIBRIUM_SADDLE
#define CENTRE VH_EQUILIBRIUM_CENTRE
#define DEGENERATE VH_EQUILIBRIUM_DEGENERATE

static VhRate *
rate_new (const char *equations)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equations, &error);

  g_assert_no_error (error);
  return vh_rate_new (model, NULL, 0);
}

static VhEquilibriumSearch *
search_new (const char *equations, gboolean allow_negative, const double *start)
{
  g_autoptr (VhRate) rate = rate_new (equations);
  VhEquilibriumSearch *search =
      vh_equilibrium_search_new (rate, allow_negative, start, VH_EQUILIBRIA_WORK);

  while (!vh_equilibrium_search_step (search))
    continue;
  return search;
}

static const VhSteadyState *
point_at (const GArray *points, guint index)
{
  g_assert_cmpuint (index, <, points->len);
  return &g_array_index (points, VhSteadyState, index);
}

typedef struct
{
  double states[4];
  VhStability stability;
  VhEquilibriumType type;
} Expected;

static void
assert_points (const char *what, const GArray *points, const Expected *expected, guint count)
{
  g_test_message ("%s", what);
  g_assert_cmpuint (points->len, ==, count);
  for (guint k = 0; k < count; k++)
    {
      for (guint i = 0; i < G_N_ELEMENTS (expected->states); i++)
        vh_test_assert_near (what, point_at (points, k)->states[i], expected[k].states[i], 1e-13);
      g_assert_cmpint (point_at (points, k)->stability, ==, expected[k].stability);
      g_assert_cmpint (point_at (points, k)->type, ==, expected[k].type);
    }
}

typedef struct
{
  const char *equations;
  gboolean allow_negative;
  guint count;
  Expected points[4];
} Case;

static void
assert_cases (const Case *cases, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      g_autoptr (VhEquilibriumSearch) search =
          search_new (cases[i].equations, cases[i].allow_negative, NULL);
      const VhEquilibria *found = vh_equilibrium_search_get_equilibria (search);

      assert_points (cases[i].equations, found->points, cases[i].points, cases[i].count);
      g_assert_cmpuint (found->sets->len, ==, 0);
    }
}

static void
test_classics (void)
{
  const double wing = sqrt (72), gap = sqrt (5);
  const Case cases[] = {
    { "x' = x(3 - x - 2y); y' = y(2 - x - y)",
      TRUE,
      4,
      { { { 0, 0 }, UNSTABLE, NODE },
        { { 0, 2 }, STABLE, NODE },
        { { 1, 1 }, UNSTABLE, SADDLE },
        { { 3, 0 }, STABLE, NODE } } },
    { "N' = N(1 - N/1e12) - 1e4 N P; P' = 1e-11 N P - P",
      FALSE,
      3,
      { { { 0, 0 }, UNSTABLE, SADDLE },
        { { 1e11, 9e-5 }, STABLE, SPIRAL },
        { { 1e12, 0 }, UNSTABLE, SADDLE } } },
    { "x' = 1e-20 - x; y' = 1e45 x - y", FALSE, 1, { { { 1e-20, 1e25 }, STABLE, NODE } } },
    { "N' = (S/(2 + S) - 0.5)N; S' = 0.5(10 - S) - 2S N/(2 + S)",
      FALSE,
      2,
      { { { 0, 10 }, UNSTABLE, SADDLE }, { { 4, 2 }, STABLE, NODE } } },
    { "N' = N(N/10 - 1)(1 - N/100) - 0.1N P; P' = 0.01N P - 0.6P",
      FALSE,
      4,
      { { { 0, 0 }, STABLE, NODE },
        { { 10, 0 }, UNSTABLE, SADDLE },
        { { 60, 20 }, STABLE, SPIRAL },
        { { 100, 0 }, UNSTABLE, SADDLE } } },
    { "u' = 3/(1 + v^2) - u; v' = 3/(1 + u^2) - v",
      FALSE,
      3,
      { { { (3 - gap) / 2, (3 + gap) / 2 }, STABLE, NODE },
        { { cbrt (1.5 + sqrt (2.25 + 1.0 / 27)) + cbrt (1.5 - sqrt (2.25 + 1.0 / 27)),
            cbrt (1.5 + sqrt (2.25 + 1.0 / 27)) + cbrt (1.5 - sqrt (2.25 + 1.0 / 27)) },
          UNSTABLE,
          SADDLE },
        { { (3 + gap) / 2, (3 - gap) / 2 }, STABLE, NODE } } },
    { "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3",
      TRUE,
      3,
      { { { -wing, -wing, 27 }, UNSTABLE, SADDLE },
        { { 0, 0, 0 }, UNSTABLE, SADDLE },
        { { wing, wing, 27 }, UNSTABLE, SADDLE } } },
    { "S' = 1 - S I - S/10; L' = S I - L; I' = L - 2I; R' = I - R",
      FALSE,
      2,
      { { { 2, 0.8, 0.4, 0.4 }, STABLE, SPIRAL }, { { 10, 0, 0, 0 }, UNSTABLE, SADDLE } } },
    { "N' = N(1 - N/100) - min(0.02N, 0.5) P; P' = 0.5min(0.02N, 0.5) P - 0.2P",
      FALSE,
      3,
      { { { 0, 0 }, UNSTABLE, SADDLE },
        { { 20, 40 }, STABLE, SPIRAL },
        { { 100, 0 }, UNSTABLE, SADDLE } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* No phantoms: 0/0 at the origin, underflow, and asymptotes. */
static void
test_no_phantoms (void)
{
  const Case cases[] = {
    { "N' = N(1 - N/7) - 6N P/(7 + 7N); P' = 0.2P(1 - 0.5P/N)",
      FALSE,
      2,
      { { { 1, 2 }, UNSTABLE, SPIRAL }, { { 7, 0 }, UNSTABLE, SADDLE } } },
    { "x' = exp(-x); y' = -y", TRUE, 0 },
    { "x' = 1 - tanh(x); y' = x - y", TRUE, 0 },
    { "N' = N(1 - N/8) - N P/(1 + N/2); P' = N P/(2 + N) - P",
      TRUE,
      2,
      { { { 0, 0 }, UNSTABLE, SADDLE }, { { 8, 0 }, STABLE, NODE } } },
    { "x' = (x + 55)/(1 - exp(-x - 55)); y' = -y", TRUE, 0 },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* Centres: separable, Hamiltonian, reversible, linear, and three that only seem so. */
static void
test_centres (void)
{
  const Case cases[] = {
    { "N' = N - 0.1N P; P' = 0.02N P - 0.5P",
      FALSE,
      2,
      { { { 0, 0 }, UNSTABLE, SADDLE }, { { 25, 10 }, NEUTRAL, CENTRE } } },
    { "x' = y + x^2 + 2x y; y' = -x - 2x y - y^2", FALSE, 1, { { { 0, 0 }, NEUTRAL, CENTRE } } },
    { "x' = y - y^3; y' = -x - y^2",
      TRUE,
      3,
      { { { -1, -1 }, UNSTABLE, SADDLE },
        { { -1, 1 }, UNSTABLE, SADDLE },
        { { 0, 0 }, NEUTRAL, CENTRE } } },
    { "x' = y; y' = -x; u' = v; v' = -2u", TRUE, 1, { { { 0 }, NEUTRAL, CENTRE } } },
    { "x' = -y - x(x^2 + y^2); y' = x - y(x^2 + y^2)", TRUE, 1, { { { 0, 0 }, STABLE, SPIRAL } } },
    { "x' = y; y' = -x + y^3", TRUE, 1, { { { 0, 0 }, UNSTABLE, SPIRAL } } },
    { "x' = y; y' = -x + y^5", TRUE, 1, { { { 0, 0 }, UNKNOWN, CENTRE } } },
    /* Only the quadratic terms decide here: 16 a = f_xy f_xx = 2. */
    { "x' = -y + x^2 + x y; y' = x", TRUE, 1, { { { 0, 0 }, UNSTABLE, SPIRAL } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* Zero eigenvalues. */
static void
test_zero_eigenvalues (void)
{
  const Case cases[] = {
    { "x' = x^2 - 2x + 1; y' = -y",
      TRUE,
      1,
      { { { 1, 0 }, VH_STABILITY_SEMI_STABLE, DEGENERATE } } },
    { "x' = 10(y - x); y' = x(1 - z) - y; z' = x y - 8z/3",
      TRUE,
      1,
      { { { 0 }, STABLE, DEGENERATE } } },
    { "x' = x y; y' = x^2 - y", TRUE, 1, { { { 0, 0 }, UNSTABLE, DEGENERATE } } },
    { "N' = N(1 - N/2) - N P/(1 + N/2); P' = N P/(2 + N) - P/2",
      FALSE,
      2,
      { { { 0, 0 }, UNSTABLE, SADDLE }, { { 2, 0 }, STABLE, DEGENERATE } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

/* Neither a jump nor a forcing has eigenvalues. */
static void
test_no_eigenvalues (void)
{
  const Case cases[] = {
    { "x' = sign(x) - x; y' = -y",
      TRUE,
      3,
      { { { -1, 0 }, STABLE, NODE },
        { { 0, 0 }, UNKNOWN, DEGENERATE },
        { { 1, 0 }, STABLE, NODE } } },
    { "N' = N(1 - N/100) - N P; P' = N P - P - if(mod(t, 1) < 0.01, 20P, 0)",
      FALSE,
      2,
      { { { 0, 0 }, UNKNOWN, DEGENERATE }, { { 100, 0 }, UNKNOWN, DEGENERATE } } },
  };

  assert_cases (cases, G_N_ELEMENTS (cases));
}

static void
test_pendulum (void)
{
  g_autoptr (VhEquilibriumSearch) search = search_new ("x' = y; y' = -sin(x)", TRUE, NULL);
  const VhEquilibria *found = vh_equilibrium_search_get_equilibria (search);
  Expected row[9];

  for (int k = 0; k < 9; k++)
    row[k] = (Expected){ { (k - 4) * G_PI }, k % 2 ? UNSTABLE : NEUTRAL, k % 2 ? SADDLE : CENTRE };
  assert_points ("pendulum", found->points, row, G_N_ELEMENTS (row));
  g_assert_true (found->is_partial);
}

static const VhEquilibriumSet *
get_only_set (const VhEquilibriumSearch *search, guint dimension, guint n_isolated)
{
  const VhEquilibria *found = vh_equilibrium_search_get_equilibria (search);

  g_assert_false (found->is_partial);
  g_assert_cmpuint (found->points->len, ==, n_isolated);
  g_assert_cmpuint (found->sets->len, ==, 1);
  g_assert_cmpuint (g_array_index (found->sets, VhEquilibriumSet, 0).dimension, ==, dimension);
  return &g_array_index (found->sets, VhEquilibriumSet, 0);
}

static void
test_coinciding_nullclines (void)
{
  g_autoptr (VhEquilibriumSearch) search =
      search_new ("x' = x(1 - (x + 2y)/100); y' = 0.8y(1 - (y + x/2)/50)", FALSE, NULL);
  const GArray *line = get_only_set (search, 1, 1)->points;
  const double *first = point_at (line, 0)->states, *last = point_at (line, line->len - 1)->states;

  for (guint k = 0; k < line->len; k++)
    {
      vh_test_assert_near (
          "line", point_at (line, k)->states[0] + 2 * point_at (line, k)->states[1], 100, 1e-13);
      g_assert_cmpint (point_at (line, k)->stability, ==, NEUTRAL);
    }
  vh_test_assert_near ("ends", fmin (first[0], last[0]) + fmin (first[1], last[1]), 0, 0);
}

static void
test_circle (void)
{
  g_autoptr (VhEquilibriumSearch) search =
      search_new ("x' = x(1 - x^2 - y^2); y' = y(1 - x^2 - y^2)", TRUE, NULL);
  const GArray *circle = get_only_set (search, 1, 1)->points;
  double length = 0;

  for (guint k = 1; k < circle->len; k++)
    {
      const double *a = point_at (circle, k - 1)->states, *b = point_at (circle, k)->states;

      vh_test_assert_near ("radius", hypot (b[0], b[1]), 1, 1e-13);
      length += hypot (b[0] - a[0], b[1] - a[1]);
    }
  vh_test_assert_near ("circumference", length, 2 * G_PI, 1e-3);
}

static void
test_epidemics (void)
{
  const double start[] = { 762, 1, 0 };
  g_autoptr (VhEquilibriumSearch) si =
      search_new ("S' = -S I/500; I' = S I/500 - I/2", FALSE, NULL);
  g_autoptr (VhEquilibriumSearch) sir =
      search_new ("S' = -2S I/(S + I + R); I' = 2S I/(S + I + R) - I/2; R' = I/2", FALSE, start);
  g_autoptr (VhEquilibriumSearch) sirs = search_new (
      "S' = R/10 - 2S I/(S + I + R); I' = 2S I/(S + I + R) - I/2; R' = I/2 - R/10", FALSE, start);
  const GArray *axis = get_only_set (si, 1, 0)->points;
  const GArray *on_level = vh_equilibrium_search_get_equilibria (sirs)->on_level;
  double threshold = 0;

  for (guint k = 0; k < axis->len; k++)
    if (point_at (axis, k)->stability == NEUTRAL)
      threshold = fmax (threshold, point_at (axis, k)->states[0]);
  vh_test_assert_near ("threshold", threshold, 250, 1e-6);

  vh_test_assert_near ("infected", point_at (get_only_set (sir, 2, 0)->points, 0)->states[1], 0, 0);
  g_assert_cmpuint (vh_equilibrium_search_get_equilibria (sir)->on_level->len, ==, 0);

  assert_points ("SIRS", on_level,
                 (Expected[]){ { { 190.75, 95.375, 476.875 }, STABLE, SPIRAL },
                               { { 763 }, UNSTABLE, SADDLE } },
                 2);
  g_assert_cmpuint (point_at (on_level, 1)->n_eigenvalues, ==, 2);
  vh_test_assert_near ("β − γ", point_at (on_level, 1)->eigenvalues[0].re, 1.5, 1e-13);
  vh_test_assert_near ("waning", point_at (on_level, 1)->eigenvalues[1].re, -0.1, 1e-13);
}

static void
test_invariants (void)
{
  g_autoptr (VhRate) enzyme =
      rate_new ("S' = C - 2F S; F' = 1.5C - 2F S; C' = 2F S - 1.5C; P' = C/2");
  g_autoptr (VhRate) pulse = rate_new ("x' = y - x - exp(-(t - 500)^2); y' = x - y");
  g_autoptr (VhRate) delayed = rate_new ("x' = y(t - 1) - x; y' = x - y");
  const double states[] = { 1, 10, 100, 1000 };
  VhInvariants invariants;

  vh_invariants_init (&invariants, enzyme);
  g_assert_cmpuint (invariants.count, ==, 2);

  double a = vh_invariants_evaluate (&invariants, 0, states, 4),
         b = vh_invariants_evaluate (&invariants, 1, states, 4);
  g_assert_cmpfloat (MIN (a, b), ==, 110);
  g_assert_cmpfloat (MAX (a, b), ==, 1101);
  vh_invariants_init (&invariants, pulse);
  g_assert_cmpuint (invariants.count, ==, 0);
  vh_invariants_init (&invariants, delayed);
  g_assert_cmpuint (invariants.count, ==, 0);
}

static void
test_conservative (void)
{
  const struct
  {
    const char *equations;
    gboolean is_conservative;
  } cases[] = {
    { "x' = x(1 - x)(2y - 1); y' = y(1 - y)(1 - 2x)", TRUE },
    { "x' = y + x; y' = -sin(x) - y", TRUE },
    { "x' = x(y - z); y' = y(z - x); z' = z(x - y)", TRUE },
    { "x' = y; y' = -sin(x) - 1e-6y", FALSE },
    { "N' = N(1 - N/1e12) - N P; P' = N P - P", FALSE },
    { "x' = y; y' = (1 - x^2)y - x", FALSE },
    { "x' = y; y' = -x(t - 1)", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhRate) rate = rate_new (cases[i].equations);

      g_assert_cmpint (vh_system_is_conservative (rate), ==, cases[i].is_conservative);
    }
}

/* λ = −exp (−λ) has its rightmost roots at Lambert's W (−1). */
static void
test_delay (void)
{
  g_autoptr (VhEquilibriumSearch) search = search_new ("x' = -x(t - 1); y' = x - 5y", TRUE, NULL);
  const VhSteadyState *origin = point_at (vh_equilibrium_search_get_equilibria (search)->points, 0);

  g_assert_cmpint (origin->stability, ==, STABLE);
  vh_test_assert_near ("real", origin->eigenvalues[0].re, -0.31813150520476413, 1e-9);
  vh_test_assert_near ("imaginary", origin->eigenvalues[0].im, 1.3372357014306895, 1e-9);
}

static void
test_eigenvector (void)
{
  const char *equations = "x' = x + 1e-9y; y' = 4e9x - 2y";
  g_autoptr (VhRate) rate = rate_new (equations);
  g_autoptr (VhEquilibriumSearch) search = search_new (equations, TRUE, NULL);
  const VhSteadyState *saddle = point_at (vh_equilibrium_search_get_equilibria (search)->points, 0);
  double vector[2];

  for (guint k = 0; k < 2; k++)
    {
      g_assert_true (vh_steady_state_find_eigenvector (saddle, rate, k, vector));
      vh_test_assert_near ("eigenvalue", saddle->eigenvalues[k].re, k == 0 ? 2 : -3, 1e-14);
      vh_test_assert_near ("slope", vector[1] / vector[0], k == 0 ? 1e9 : -4e9, 1e-14);
    }
}

#define MAX_SPECIES 7

/* xᵢ′ = xᵢ (rᵢ − Σ aᵢⱼ xⱼ/unitⱼ) */
typedef struct
{
  guint n;
  double r[MAX_SPECIES];
  double a[MAX_SPECIES][MAX_SPECIES];
  double units[MAX_SPECIES];
} Community;

static char *
dup_random_community (GRand *rand, Community *self)
{
  GString *text = g_string_new (NULL);

  self->n = (guint) g_rand_int_range (rand, 2, MAX_SPECIES + 1);
  for (guint i = 0; i < self->n; i++)
    self->units[i] = pow (10, g_rand_int_range (rand, -6, 10));
  for (guint i = 0; i < self->n; i++)
    {
      self->r[i] = g_rand_double_range (rand, -0.3, 1);
      g_string_append_printf (text, "x%u' = x%u*((%.17g)", i, i, self->r[i]);
      for (guint j = 0; j < self->n; j++)
        {
          self->a[i][j] = i == j ? 1 : g_rand_double_range (rand, -0.6, 1.1);
          g_string_append_printf (text, " - (%.17g)*x%u/%.17g", self->a[i][j], j, self->units[j]);
        }
      g_string_append (text, ")\n");
    }
  return g_string_free (text, FALSE);
}

/* In the units. FALSE if a present species would be negative. */
static gboolean
solve_community (const Community *self, guint present, double *x)
{
  double entries[MAX_SPECIES * MAX_SPECIES];
  gsl_matrix_view matrix = gsl_matrix_view_array (entries, self->n, self->n);
  gsl_vector_view vector = gsl_vector_view_array (x, self->n);
  gboolean is_feasible = TRUE;

  for (guint i = 0; i < self->n; i++)
    {
      x[i] = present >> i & 1 ? self->r[i] : 0;
      for (guint j = 0; j < self->n; j++)
        entries[i * self->n + j] = present >> i & present >> j & 1 ? self->a[i][j] : i == j;
    }
  gsl_linalg_HH_svx (&matrix.matrix, &vector.vector);
  for (guint i = 0; i < self->n; i++)
    {
      x[i] = present >> i & 1 ? x[i] : 0;
      is_feasible &= x[i] >= 0;
    }
  return is_feasible;
}

static double
find_greatest_real_part (const Community *self, const double *x)
{
  double entries[MAX_SPECIES * MAX_SPECIES] = { 0 }, values[2 * MAX_SPECIES], greatest = -INFINITY;
  gsl_matrix_view matrix = gsl_matrix_view_array (entries, self->n, self->n);
  gsl_vector_complex_view vector = gsl_vector_complex_view_array (values, self->n);
  gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc (self->n);

  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      {
        entries[i * self->n + j] -= x[i] * self->a[i][j];
        entries[i * self->n + i] += (i == j ? self->r[i] : 0) - self->a[i][j] * x[j];
      }
  gsl_eigen_nonsymm (&matrix.matrix, &vector.vector, workspace);
  gsl_eigen_nonsymm_free (workspace);
  for (gsize i = 0; i < self->n; i++)
    greatest = fmax (greatest, values[2 * i]);
  return greatest;
}

static void
test_random_communities (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (16);

  for (guint trial = 0; trial < (g_test_thorough () ? 600 : 40); trial++)
    {
      Community community;
      g_autofree char *equations = dup_random_community (rand, &community);
      g_autoptr (VhEquilibriumSearch) search = search_new (equations, FALSE, NULL);
      const GArray *points = vh_equilibrium_search_get_equilibria (search)->points;
      double x[MAX_SPECIES];
      guint n_feasible = 0;

      for (guint present = 0; present < 1u << community.n; present++)
        n_feasible += solve_community (&community, present, x) != FALSE;
      g_assert_cmpuint (points->len, ==, n_feasible);
      for (guint k = 0; k < points->len; k++)
        {
          guint present = 0;

          for (guint i = 0; i < community.n; i++)
            present |= point_at (points, k)->states[i] != 0 ? 1u << i : 0;
          g_assert_true (solve_community (&community, present, x));
          for (guint i = 0; i < community.n; i++)
            vh_test_assert_near (equations, point_at (points, k)->states[i],
                                 x[i] * community.units[i], 1e-8);
          vh_test_assert_near (equations, point_at (points, k)->eigenvalues[0].re,
                               find_greatest_real_part (&community, x), 1e-7);
        }
    }
}

/* The budworm's equilibria solve a cubic: r (1 − x/q) (1 + x²) = x. */
static void
test_random_outbreaks (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (16);

  for (guint trial = 0; trial < (g_test_thorough () ? 4000 : 200); trial++)
    {
      double r = g_rand_double_range (rand, 0.3, 0.7), q = g_rand_double_range (rand, 5, 40),
             roots[3];
      double a = pow (10, g_rand_double_range (rand, -8, 8)),
             b = pow (10, g_rand_double_range (rand, -8, 8));
      g_autofree char *equations = g_strdup_printf (
          "x' = %.17g*x*(1 - y/%.17g) - x^2/%.17g/(1 + (x/%.17g)^2); y' = x/%.17g - y/%.17g", r,
          q * b, a, a, a, b);
      g_autoptr (VhEquilibriumSearch) search = search_new (equations, FALSE, NULL);
      const GArray *points = vh_equilibrium_search_get_equilibria (search)->points;
      int count = gsl_poly_solve_cubic (-q, 1 + q / r, -q, &roots[0], &roots[1], &roots[2]);

      g_assert_cmpuint (points->len, ==, 1 + (guint) count);
      for (guint k = 1; k < points->len; k++)
        vh_test_assert_near (equations, point_at (points, k)->states[0], a * roots[k - 1], 1e-9);
    }
}

static void
test_work_limit (void)
{
  g_autoptr (VhRate) rate = rate_new ("u' = 3/(1 + v^2) - u; v' = 3/(1 + u^2) - v");
  g_autoptr (VhEquilibriumSearch) search = vh_equilibrium_search_new (rate, FALSE, NULL, 500);

  while (!vh_equilibrium_search_step (search))
    g_assert_null (vh_equilibrium_search_get_equilibria (search));
  g_assert_true (vh_equilibrium_search_get_equilibria (search)->is_partial);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/system-equilibria/classics", test_classics);
  g_test_add_func ("/system-equilibria/no-phantoms", test_no_phantoms);
  g_test_add_func ("/system-equilibria/centres", test_centres);
  g_test_add_func ("/system-equilibria/zero-eigenvalues", test_zero_eigenvalues);
  g_test_add_func ("/system-equilibria/no-eigenvalues", test_no_eigenvalues);
  g_test_add_func ("/system-equilibria/pendulum", test_pendulum);
  g_test_add_func ("/system-equilibria/coinciding-nullclines", test_coinciding_nullclines);
  g_test_add_func ("/system-equilibria/circle", test_circle);
  g_test_add_func ("/system-equilibria/epidemics", test_epidemics);
  g_test_add_func ("/system-equilibria/invariants", test_invariants);
  g_test_add_func ("/system-equilibria/conservative", test_conservative);
  g_test_add_func ("/system-equilibria/delay", test_delay);
  g_test_add_func ("/system-equilibria/eigenvector", test_eigenvector);
  g_test_add_func ("/system-equilibria/random-communities", test_random_communities);
  g_test_add_func ("/system-equilibria/random-outbreaks", test_random_outbreaks);
  g_test_add_func ("/system-equilibria/work-limit", test_work_limit);
  return g_test_run ();
}
