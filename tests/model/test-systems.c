/* The built-in systems, and what a typed one is given. */
#include <math.h>
#include <string.h>

#include "vh-catalogue.h"
#include "vh-positivity.h"

static VhModel *
type (const char *text)
{
  g_autoptr (GError) error = NULL;
  VhModel *model = vh_model_new_from_equation (text, &error);

  g_test_message ("%s", text);
  g_assert_no_error (error);
  return model;
}

static const VhParameter *
get_parameter (const VhModel *model, const char *id)
{
  return vh_model_get_parameter (model, vh_model_find_parameter (model, id));
}

static double
get_rate (const VhModel *model, guint state, const double *states)
{
  double values[VH_MODEL_MAX_PARAMETERS];

  vh_model_fill_defaults (model, values);
  return vh_expr_evaluate (vh_model_get_rate_expr (model, state),
                           &(VhExprValues){ .parameters = values, .states = states });
}

static void
test_built_in (void)
{
  /* The rates at the default values and the states 2, 3 and 5. */
  static const struct
  {
    const char *id;
    double rates[3];
  } CASES[] = {
    { "competition", { 0.965, 1.143 } },
    { "predator-prey", { 1.4, -1.38 } },
    { "rosenzweig-macarthur", { 1.95 - 6.0 / 11, 3.0 / 11 - 1.5 } },
    { "sir", { -0.3, -0.3, 0.6 } },
    { "chemostat", { 0.2, 1.1 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhModel) model = vh_catalogue_lookup (CASES[i].id, NULL);
      g_autoptr (GError) error = NULL;

      for (guint state = 0; state < vh_model_get_n_states (model); state++)
        {
          g_assert_cmpfloat_with_epsilon (get_rate (model, state, (double[]){ 2, 3, 5 }),
                                          CASES[i].rates[state], 1e-14);
          g_assert_cmpstr (vh_model_get_state (model, state)->name, !=, "");
        }
      g_assert_false (vh_model_is_fit_candidate (model));
      g_assert_null (vh_model_parse_history (model, "1", &error));
      g_assert_nonnull (strstr (error->message, "history"));
    }
}

static void
test_no_single_equation (void)
{
  g_autoptr (VhModel) model = type ("N' = r N (1 - N/K); P' = N - P");
  g_autoptr (VhModel) crossed = type ("N' = k P; P' = N");

  g_assert_null (vh_model_get_closed_form (model));
  g_assert_null (vh_model_get_closed_form (crossed));
  g_assert_cmpstr (get_parameter (crossed, "k")->name, ==, "");
}

static void
test_descriptions (void)
{
  /* A text, a parameter with its description, and that of the first state. */
  static const char *const CASES[][4] = {
    { "y' = y(δx - γ); x' = x(α - βy)", "beta", "Attack rate", "Predators" },
    { "x' = 2x - bxy; y' = 3xy - y/2", "b", "", "" },
    { "x' = 2x - bxy; y' = 3xy - 4y", "b", "Attack rate", "Prey" },
    { "N' = rN - aNP; P' = eaNP - mP - qP^2", "m", "Predator mortality", "Prey" },
    { "N' = bN - aNP - h; P' = caNP - mP", "b", "", "Prey" },
    { "S' = -rSI; I' = rSI - aI; R' = aI", "a", "Recovery rate", "Susceptible" },
    { "x' = σ(y - x); y' = rx - y - xz; z' = xy - bz", "r", "", "" },
    { "x' = y; y' = r2 y(1 - y/K2)", "K2", "Carrying capacity", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhModel) model = type (CASES[i][0]);

      g_assert_cmpstr (get_parameter (model, CASES[i][1])->name, ==, CASES[i][2]);
      g_assert_cmpstr (vh_model_get_state (model, 0)->name, ==, CASES[i][3]);
    }
}

static void
test_epidemics_break_out (void)
{
  static const char *const TEXTS[] = {
    "S' = -βSI/N; I' = βSI/N - γI; R' = γI",
    "S' = -bSI; I' = bSI - gI",
    "S' = -0.002SI; I' = 0.002SI - 0.44I",
    "S' = μN - μS - βSI/N; I' = βSI/N - (γ + μ)I",
  };
  g_autoptr (VhModel) school = type ("S' = -2SI/763; I' = 2SI/763 - I/2; R' = I/2");

  for (guint i = 0; i < G_N_ELEMENTS (TEXTS); i++)
    {
      g_autoptr (VhModel) model = type (TEXTS[i]);
      const double *start = vh_model_get_view (model)->starts;

      g_assert_cmpfloat (start[1], <, start[0] / 100);
      g_assert_cmpfloat (get_rate (model, 1, start), >, 0);
    }
  g_assert_cmpmem (vh_model_get_view (school)->starts, 3 * sizeof (double),
                   ((double[]){ 762, 1, 0 }), 3 * sizeof (double));
}

/* The equilibrium is at 10¹¹ prey and 9·10⁻⁵ predators. */
static void
test_starts_at_any_scale (void)
{
  g_autoptr (VhModel) model = type ("N' = N(1 - N/1e12) - 1e4 N P; P' = 1e-11 N P - P");
  const double *start = vh_model_get_view (model)->starts;

  g_assert_cmpfloat (fabs (log10 (start[0] / 1e11)), <, 1);
  g_assert_cmpfloat (fabs (log10 (start[1] / 9e-5)), <, 1);
}

static void
test_positivity (void)
{
  static const struct
  {
    const char *text;
    gboolean is_kept;
  } CASES[] = {
    { "S' = -SI/(S + I); I' = SI/(S + I) - I", TRUE },
    { "A' = -0.04A + 1e4 B C; B' = 0.04A - 1e4 B C - 3e7 B^2; C' = 3e7 B^2", TRUE },
    { "x' = x ln(2/x); y' = x^2 - 2x + 2 - y", TRUE },
    { "x' = 1 + sin t - x; y' = x(t - 1) - y", TRUE },
    { "x' = x - if(t < 1, 2x, 0); y' = x", TRUE },
    { "x' = y; y' = -x", FALSE },
    { "x' = -2; y' = x y", FALSE },
    { "x' = 1 - y/1e9; y' = x", FALSE },
    { "x' = (y - 5)^2 - 0.001; y' = x", FALSE },
    { "x' = -x(t - 1); y' = x", FALSE },
    { "x' = sin t; y' = x", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhModel) model = type (CASES[i].text);

      g_assert_cmpint (vh_model_keeps_states_positive (model, NULL), ==, CASES[i].is_kept);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/systems/built-in", test_built_in);
  g_test_add_func ("/systems/no-single-equation", test_no_single_equation);
  g_test_add_func ("/systems/descriptions", test_descriptions);
  g_test_add_func ("/systems/epidemics-break-out", test_epidemics_break_out);
  g_test_add_func ("/systems/starts-at-any-scale", test_starts_at_any_scale);
  g_test_add_func ("/systems/positivity", test_positivity);
  return g_test_run ();
}
