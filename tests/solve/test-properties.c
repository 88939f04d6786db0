/* What must hold for any values, tried on seeded random ones. */
#include <math.h>

#include "vh-catalogue.h"
#include "vh-closed-form.h"
#include "vh-curve-check.h"

#define N_TIMES 40

static double
draw_scale (GRand *random, double decades)
{
  return pow (10, g_rand_double_range (random, -decades, decades));
}

/* The model's defaults in other units of population and time, each changed by up to half. */
static VhRate *
draw_rate (GRand *random, const VhModel *model, double population, double rate_scale)
{
  double values[VH_MODEL_MAX_PARAMETERS];

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      const VhParameter *parameter = vh_model_get_parameter (model, i);

      values[i] = parameter->default_value * g_rand_double_range (random, 0.5, 1.5)
                  * pow (population, parameter->population_power)
                  * pow (rate_scale, parameter->rate_power);
    }
  return vh_rate_new (model, values, 0);
}

static GPtrArray *
dup_single_equations (void)
{
  GPtrArray *models = vh_catalogue_dup_models ();

  for (guint i = models->len; i > 0; i--)
    if (vh_model_is_system (models->pdata[i - 1]))
      g_ptr_array_remove_index (models, i - 1);
  return models;
}

static gboolean
compare_with_closed_form (GRand *random, const VhModel *model, double tolerance, double accuracy)
{
  double population = draw_scale (random, 200);
  double rate_scale = draw_scale (random, 6);
  double t0 = g_rand_double_range (random, -100, 100) / rate_scale;
  double n0 = 60 * population * draw_scale (random, 2);
  g_autoptr (VhRate) rate = draw_rate (random, model, population, rate_scale);
  g_autoptr (VhTrajectory) curve = NULL;
  double times[N_TIMES];
  double exact[N_TIMES];
  double solved[N_TIMES];

  for (guint i = 0; i < N_TIMES; i++)
    times[i] = t0 + i / rate_scale;
  if (!vh_closed_form_evaluate (model, vh_rate_get_values (rate), t0, n0, times, N_TIMES, exact,
                                NULL))
    return FALSE;

  curve =
      vh_solve (rate, t0, n0, t0, times[N_TIMES - 1], &(VhSolverOptions){ .tolerance = tolerance });
  vh_trajectory_sample (curve, times, N_TIMES, solved);
  for (guint i = 0; i < N_TIMES; i++)
    vh_assert_close (solved[i], exact[i], accuracy);
  return TRUE;
}

static void
test_closed_forms (void)
{
  g_autoptr (GPtrArray) models = dup_single_equations ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1845);
  guint compared = 0;

  for (guint i = 0; i < 50 * models->len; i++)
    {
      compared += compare_with_closed_form (random, models->pdata[i % models->len], 0, 1e-8);
      compared += compare_with_closed_form (random, models->pdata[i % models->len], 1e-12, 1e-10);
    }
  g_assert_cmpuint (compared, >, 900);
}

static void
assert_keep_order (GRand *random, const VhModel *model)
{
  g_autoptr (VhRate) rate = draw_rate (random, model, 1, 1);
  double n0 = g_rand_double_range (random, 0, 150);
  g_autoptr (VhTrajectory) lower = vh_solve (rate, 0, n0, 0, 100, NULL);
  g_autoptr (VhTrajectory) upper =
      vh_solve (rate, 0, n0 + 0.01 * draw_scale (random, 3), 0, 100, NULL);

  for (guint i = 0; i <= 200; i++)
    g_assert_cmpfloat (vh_trajectory_get_value (lower, i / 2.0), <=,
                       vh_trajectory_get_value (upper, i / 2.0) * (1 + 1e-9));
}

static void
test_order (void)
{
  g_autoptr (GPtrArray) models = dup_single_equations ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1934);

  for (guint i = 0; i < 20 * models->len; i++)
    if (vh_model_get_n_delays (models->pdata[i % models->len]) == 0)
      assert_keep_order (random, models->pdata[i % models->len]);
}

static void
test_equilibrium_is_not_crossed (void)
{
  static const char *const IDS[] = { "logistic", "gompertz", "richards", "allee" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1920);

  for (guint i = 0; i < 400; i++)
    {
      g_autoptr (VhModel) model = vh_catalogue_lookup (IDS[i % G_N_ELEMENTS (IDS)], NULL);
      g_autoptr (VhRate) rate =
          draw_rate (random, model, draw_scale (random, 9), draw_scale (random, 6));
      double capacity = vh_rate_get_values (rate)[vh_model_find_role (model, VH_ROLE_CAPACITY)];
      double n0 = capacity * g_rand_double_range (random, 0.65, 1.5);
      g_autoptr (VhTrajectory) curve = vh_solve (rate, 0, n0, 0, 1e12, NULL);
      VhInterval range = vh_trajectory_get_range (curve, 0, 1e12);

      g_assert_true (n0 < capacity ? range.high <= capacity : range.low >= capacity);
      vh_assert_close (vh_trajectory_get_value (curve, 1e12), capacity, 1e-14);
    }
}

/* Solving back from where a curve has got to returns to its start, through any switches. */
static void
test_reversal (void)
{
  g_autoptr (GPtrArray) models = dup_single_equations ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1798);

  for (guint i = 0; i < 10 * models->len; i++)
    {
      const VhModel *model = models->pdata[i % models->len];
      g_autoptr (VhRate) rate = draw_rate (random, model, 1, 1);
      g_autoptr (VhTrajectory) there = vh_solve (rate, 6, 100, 6, 9, NULL);
      g_autoptr (VhTrajectory) back =
          vh_solve (rate, 9, vh_trajectory_get_value (there, 9), 6, 9, NULL);

      if (vh_model_get_n_delays (model) == 0 && !vh_model_uses_start_time (model))
        vh_assert_close (vh_trajectory_get_value (back, 6), 100, 1e-7);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/solve/closed-forms", test_closed_forms);
  g_test_add_func ("/solve/order", test_order);
  g_test_add_func ("/solve/equilibrium-is-not-crossed", test_equilibrium_is_not_crossed);
  g_test_add_func ("/solve/reversal", test_reversal);
  return g_test_run ();
}
