/* Seeded properties of solved systems. */
#include <gsl/gsl_linalg.h>
#include <math.h>

#include "vh-curve-check.h"

#define N_TIMES 10

static guint
count_rounds (guint usual)
{
  return g_test_thorough () ? 20 * usual : usual;
}

static double
draw_scale (GRand *random, double decades)
{
  return pow (10, g_rand_double_range (random, -decades, decades));
}

static void
append_number (GString *text, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (text, "(%s)", g_ascii_dtostr (digits, sizeof digits, value));
}

/* x' = A x, in the states units[i] × x[i]. */
static char *
dup_linear_system (const gsl_matrix *a, const double *units)
{
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < a->size1; i++)
    {
      g_string_append_printf (text, "%sx%zu' = 0", i > 0 ? "; " : "", i + 1);
      for (gsize j = 0; j < a->size2; j++)
        if (gsl_matrix_get (a, i, j) != 0)
          {
            g_string_append (text, " + ");
            append_number (text, gsl_matrix_get (a, i, j) * units[i] / units[j]);
            g_string_append_printf (text, "*x%zu", j + 1);
          }
    }
  return g_string_free (text, FALSE);
}

static void
assert_follows_exponential (const VhTrajectory *curve, const gsl_matrix *a, const double *units,
                            const double *start, double t)
{
  gsize n = a->size1;
  double entries[2][VH_MAX_STATES * VH_MAX_STATES];
  gsl_matrix_view exponent = gsl_matrix_view_array (entries[0], n, n);
  gsl_matrix_view exponential = gsl_matrix_view_array (entries[1], n, n);
  double exact[VH_MAX_STATES] = { 0 };
  double size = 0;

  gsl_matrix_memcpy (&exponent.matrix, a);
  gsl_matrix_scale (&exponent.matrix, t);
  gsl_linalg_exponential_ss (&exponent.matrix, &exponential.matrix, GSL_PREC_DOUBLE);
  for (gsize i = 0; i < n; i++)
    {
      for (gsize j = 0; j < n; j++)
        exact[i] += gsl_matrix_get (&exponential.matrix, i, j) * start[j] / units[j];
      size = fmax (size, fabs (exact[i]));
    }
  for (guint i = 0; i < n; i++)
    g_assert_cmpfloat_with_epsilon (vh_test_get_state (curve, i, t) / units[i], exact[i],
                                    1e-8 * size);
}

/* Each state has a unit of its own. Every other system is stiff, and so is only solved forward. */
static void
test_linear (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1925);

  for (guint round = 0; round < count_rounds (66); round++)
    {
      gsize n = 2 + round % (VH_MAX_STATES - 1);
      gboolean is_stiff = round % 2 == 1;
      double entries[VH_MAX_STATES * VH_MAX_STATES] = { 0 };
      gsl_matrix_view a = gsl_matrix_view_array (entries, n, n);
      double units[VH_MAX_STATES];
      double start[VH_MAX_STATES];

      for (gsize i = 0; i < n; i++)
        {
          units[i] = draw_scale (random, 12);
          start[i] =
              i > 0 && g_rand_boolean (random) ? 0 : units[i] * g_rand_double_range (random, -1, 1);
          for (int k = 0; k < 4; k++)
            entries[i * n + g_rand_int_range (random, 0, (gint32) n)] =
                g_rand_double_range (random, -1, 1);
          if (is_stiff && i % 3 == 1)
            entries[i * n + i] = -1e3 * draw_scale (random, 1);
        }

      g_autofree char *text = dup_linear_system (&a.matrix, units);
      double to = is_stiff || g_rand_boolean (random) ? 5 : -5;
      VhSolverOptions options = { .allow_negative = TRUE, .max_steps = 5000 };
      g_autoptr (VhTrajectory) curve = vh_test_solve_system (text, start, to, &options);

      for (int k = 1; k <= N_TIMES; k++)
        assert_follows_exponential (curve, &a.matrix, units, start, to * k / N_TIMES);
    }
}

typedef struct
{
  const char *equations;
  gboolean allow_negative;
  double (*quantity) (const double *x);
} Conservation;

static double
get_volterra_integral (const double *x)
{
  return x[0] - log (x[0]) + x[1] - 2 * log (x[1]);
}

static double
get_epidemic_integral (const double *x)
{
  return x[0] * exp (3 * x[2]);
}

static double
get_pendulum_energy (const double *x)
{
  return x[1] * x[1] / 2 + 1 - cos (x[0]);
}

static double
get_bouncing_energy (const double *x)
{
  return x[1] * x[1] / 2 + fabs (x[0]);
}

static double
get_product (const double *x)
{
  return x[0] * x[1] * x[2];
}

static double
get_total (const double *x)
{
  return x[0] + x[1] + x[2];
}

static void
test_conserved (void)
{
  static const Conservation LAWS[] = {
    { "x' = 2x - x*y; y' = x*y - y", FALSE, get_volterra_integral },
    { "S' = -3 S*I; I' = 3 S*I - I; R' = I", FALSE, get_epidemic_integral },
    { "x' = y; y' = -sin(x)", TRUE, get_pendulum_energy },
    { "x' = y; y' = -sign(x)", TRUE, get_bouncing_energy },
    { "x' = x*(y - z); y' = y*(z - x); z' = z*(x - y)", FALSE, get_product },
    { "x' = 1e5 (y - x*z); y' = 1e5 (x*z - y) - y; z' = y", FALSE, get_total },
    { "x' = z - if(x > 0.5, 3x, 0); y' = if(x > 0.5, 3x, 0) - y; z' = y - z", FALSE, get_total },
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (1926);

  for (guint round = 0; round < count_rounds (70); round++)
    {
      const Conservation *law = &LAWS[round % G_N_ELEMENTS (LAWS)];
      VhSolverOptions options = { .allow_negative = law->allow_negative };
      double start[3];
      double states[3];

      for (guint i = 0; i < G_N_ELEMENTS (start); i++)
        start[i] = draw_scale (random, 1);

      g_autoptr (VhTrajectory) curve = vh_test_solve_system (law->equations, start, 50, &options);

      for (int k = 1; k <= N_TIMES; k++)
        {
          vh_trajectory_get_states (curve, 50.0 * k / N_TIMES, states);
          vh_assert_close (law->quantity (states), law->quantity (start), 1e-7);
        }
    }
}

/* The equation of `state` for a rate in which it is written #. */
static char *
dup_equation (const char *rate, char state)
{
  return g_strdelimit (g_strconcat ("#' = ", rate, NULL), "#", state);
}

static void
assert_same_curve (const VhTrajectory *component, const VhTrajectory *single, double to)
{
  VhEnd end = vh_trajectory_get_end (single, VH_FORWARD);

  for (int k = 1; k <= N_TIMES; k++)
    {
      double t = to * k / N_TIMES;
      double n = vh_trajectory_get_value (single, t);
      /* Just before an extinction, the error is a shift in time. */
      double allowed = 1e-7 * n + 1e-9 * fabs (vh_trajectory_get_slope (single, t));

      g_assert_cmpfloat (fabs (vh_trajectory_get_value (component, t) - n), <=, allowed);
    }
  g_assert_cmpint (vh_trajectory_get_end (component, VH_FORWARD).reason, ==, end.reason);
  vh_assert_close (vh_trajectory_get_end (component, VH_FORWARD).t, end.t, 1e-7);
}

static void
test_uncoupled (void)
{
  /* Only the first two slide, and they are never paired with each other. */
  static const char *const RATES[] = {
    "#*(1 - #/10) - if(# > 4, 5, 0)",
    "#*(1 - #/10) - if(# > 3 + sin(t), 2.4, 0)",
    "#*(1 - #/10)",
    "#*(1 - #/10) - 3",
    "-sqrt(#)",
    "-30#",
    "#*ln(10/#)",
    "-2000 (# - 2 - cos(t))",
    "#*(1 - #/10) - if(mod(t, 1) < 0.01, 30#, 0)",
    "-# + 500 exp(-(200 (t - 7))^2)",
    "min(#, 2) - abs(# - 3)",
    "1.7#*(1 - #(t - 1)/5)",
    "2 - #(t - 0.02)",
    "1 - if(#(t - 0.7) > 2, 2.5, 0)",
    "#*(1 - #(t - 2)/5) - 0.5",
  };
  const guint n_sliding = 2;
  const double to = 12;
  g_autoptr (GRand) random = g_rand_new_with_seed (1932);

  for (guint round = 0; round < count_rounds (195); round++)
    {
      guint n_others = G_N_ELEMENTS (RATES) - n_sliding;
      guint first = g_rand_boolean (random);
      guint chosen[2];
      double start[] = { 3 * draw_scale (random, 0.6), 3 * draw_scale (random, 0.6) };

      chosen[first] = round % G_N_ELEMENTS (RATES);
      chosen[1 - first] = n_sliding + round / G_N_ELEMENTS (RATES) % n_others;

      g_autofree char *x = dup_equation (RATES[chosen[0]], 'x');
      g_autofree char *y = dup_equation (RATES[chosen[1]], 'y');
      g_autofree char *both = g_strconcat (x, "; ", y, NULL);
      g_autoptr (VhTrajectory) pair = vh_test_solve_system (both, start, to, NULL);

      g_test_message ("%s from %.17g, %.17g", both, start[0], start[1]);
      for (guint i = 0; i < 2; i++)
        {
          g_autoptr (VhTrajectory) single = vh_test_solve (i == 0 ? x : y, 0, start[i], 0, to);

          assert_same_curve (vh_trajectory_get_component (pair, i), single, to);
        }
    }
}

/* The estimate covers the distance from a far finer curve, wherever that could begin to show. */
static void
test_error_is_honest (void)
{
  static const char *const SYSTEMS[] = {
    "x' = 10 (y - x); y' = x*(28 - z) - y; z' = x*y - 8z/3",
    "x' = 5y; y' = 5 (x - x^3 - 0.25y + 0.4 cos(5t))",
    "x' = 30 x*(1 - y); y' = 10 y*(x - 1)",
    "x' = 4y(t - 1)/(1 + y(t - 1)^10) - 2x; y' = 20 (x - y)",
  };
  const double to = 30;
  g_autoptr (GRand) random = g_rand_new_with_seed (1963);

  for (guint round = 0; round < count_rounds (12); round++)
    {
      const char *text = SYSTEMS[round % G_N_ELEMENTS (SYSTEMS)];
      double start[] = { draw_scale (random, 0.5), draw_scale (random, 0.5),
                         draw_scale (random, 0.5) };
      VhSolverOptions usual = { .allow_negative = TRUE, .tracks_error = TRUE };
      VhSolverOptions finest = { .allow_negative = TRUE, .tolerance = VH_SOLVER_FINEST_TOLERANCE };
      g_autoptr (VhTrajectory) curve = vh_test_solve_system (text, start, to, &usual);
      g_autoptr (VhTrajectory) fine = vh_test_solve_system (text, start, to, &finest);

      g_assert_false (vh_trajectory_is_inexact (curve, 1, VH_SOLVED_DIGITS));
      for (int k = 1; k <= 300; k++)
        {
          double t = to * k / 300;
          double error =
              fabs (vh_trajectory_get_value (curve, t) - vh_trajectory_get_value (fine, t));

          if (error > 1e-8)
            g_assert_cmpfloat (error, <, VH_ERROR_MARGIN * vh_trajectory_get_error (curve, t));
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/systems/linear", test_linear);
  g_test_add_func ("/systems/conserved", test_conserved);
  g_test_add_func ("/systems/uncoupled", test_uncoupled);
  g_test_add_func ("/systems/error-is-honest", test_error_is_honest);
  return g_test_run ();
}
