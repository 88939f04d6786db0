#include <math.h>
#include <string.h>

#include "vh-catalogue.h"
#include "vh-closed-form.h"
#include "vh-rate.h"

static void
test_catalogue (void)
{
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GError) error = NULL;
  const char *group = "";

  g_assert_cmpuint (models->len, >=, 19);
  for (guint i = 0; i < models->len; i++)
    {
      const VhModel *model = models->pdata[i];
      g_autoptr (VhModel) typed = vh_model_new_from_equation (vh_model_get_equation (model), NULL);

      g_test_message ("%s", vh_model_get_id (model));
      /* A group's models stand together. */
      if (!g_str_equal (group, vh_model_get_group (model)))
        g_assert_true (g_hash_table_add (groups, (gpointer) vh_model_get_group (model)));
      group = vh_model_get_group (model);
      g_assert_cmpuint (vh_model_get_view (model)->n_starts, >, 0);
      g_assert_cmpuint (vh_model_get_n_parameters (typed), ==, vh_model_get_n_parameters (model));

      for (guint j = 0; j < vh_model_get_n_parameters (model); j++)
        {
          const VhParameter *parameter = vh_model_get_parameter (model, j);
          int twin = vh_model_find_parameter (typed, parameter->id);

          g_assert_true (vh_parameter_check (parameter, parameter->slider_min, NULL));
          g_assert_true (vh_parameter_check (parameter, parameter->slider_max, NULL));
          g_assert_cmpfloat (parameter->default_value, >=, parameter->slider_min);
          g_assert_cmpfloat (parameter->default_value, <=, parameter->slider_max);
          g_assert_cmpstr (vh_model_get_parameter (typed, twin)->name, ==, parameter->name);
        }
    }

  g_assert_null (vh_catalogue_lookup ("logistik", &error));
  g_assert_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN);
  g_assert_nonnull (strstr (error->message, "logistic, "));
}

static void
test_values (void)
{
  g_autoptr (VhModel) delayed = vh_catalogue_lookup ("hutchinson", NULL);
  g_autoptr (VhModel) typed = vh_model_new_from_equation ("N(t - a + 1)", NULL);
  g_autofree char *rate =
      vh_parameter_dup_unit (vh_model_get_parameter (delayed, 0), "day", "days");
  g_autofree char *delay =
      vh_parameter_dup_unit (vh_model_get_parameter (delayed, 2), "day", "days");
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (rate, ==, "per day");
  g_assert_cmpstr (delay, ==, "days");
  g_assert_cmpint (vh_model_find_parameter (delayed, "τ"), ==, 2);
  g_assert_true (vh_model_check_values (delayed, (double[]){ -1, 1e300, 0 }, NULL));
  g_assert_false (vh_model_check_values (delayed, (double[]){ NAN, 1, 1 }, NULL));
  g_assert_false (vh_model_check_values (delayed, (double[]){ 1, 0, 1 }, &error));
  g_assert_cmpstr (error->message, ==, "K must be greater than 0.");
  g_assert_true (vh_model_check_values (typed, (double[]){ 1 }, NULL));
  g_assert_false (vh_model_check_values (typed, (double[]){ 0.5 }, NULL));
}

static void
test_counterparts (void)
{
  g_autoptr (VhModel) fishery = vh_catalogue_lookup ("fishery", NULL);
  g_autoptr (VhModel) quota = vh_catalogue_lookup ("logistic-harvest", NULL);
  g_autoptr (VhModel) tumour = vh_catalogue_lookup ("gompertz-time", NULL);
  g_autoptr (VhModel) typed = vh_model_new_from_equation ("dP/dt = kP(1 - P/M)", NULL);

  g_assert_cmpint (vh_model_find_counterpart (fishery, 0, quota), ==, 0);
  g_assert_cmpint (vh_model_find_counterpart (fishery, 1, quota), ==, -1);
  g_assert_cmpint (vh_model_find_counterpart (fishery, 2, quota), ==, 2);
  /* Both have an "a", with different meanings. */
  g_assert_cmpint (vh_model_find_counterpart (tumour, 0, fishery), ==, -1);
  g_assert_cmpint (vh_model_find_counterpart (typed, 1, quota), ==, 1);
}

static void
test_typed_view (void)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation ("0.08N(1 - N/1000)", NULL);
  const VhModelView *view = vh_model_get_view (model);

  g_assert_true (view->n_max > 1000 && view->n_max < 3000);
  g_assert_true (view->t_max > 50 && view->t_max < 300);
}

static void
test_too_many_switches (void)
{
  g_autoptr (GString) text = g_string_new ("0");
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i <= 100; i++)
    g_string_append_printf (text, "+(t>%u)", i);
  g_assert_null (vh_model_new_from_equation (text->str, &error));
  g_assert_error (error, VH_EXPR_ERROR, VH_EXPR_ERROR_LIMIT);
}

static void
test_rate (void)
{
  g_autoptr (VhModel) model =
      vh_model_new_from_equation ("r N (1 - N(t - 2d)/K) - if(N > d t, t^2, 0)", NULL);
  g_autoptr (VhRate) rate = vh_rate_new (model, (double[]){ 2, 0.25, 10 }, 0);
  double by_parameter[3];
  VhGradient gradient;

  vh_rate_evaluate_gradient (rate, 3, 4, (double[]){ 5 }, &gradient);
  g_assert_cmpfloat (gradient.value, ==, -5);
  g_assert_cmpfloat (gradient.by_t, ==, -6);
  g_assert_cmpfloat (gradient.by_n, ==, 1);
  g_assert_cmpfloat_with_epsilon (gradient.by_delayed[0], -0.8, 1e-15);
  g_assert_cmpfloat_with_epsilon (gradient.by_parameter[2], 0.4, 1e-15);
  g_assert_cmpfloat (vh_rate_get_delay (rate, 0, by_parameter), ==, 0.5);
  g_assert_cmpfloat (by_parameter[1], ==, 2);

  g_assert_cmpuint (vh_rate_get_n_switches (rate), ==, 1);
  g_assert_cmpfloat (vh_rate_evaluate_switch (rate, 0, 3, &(double){ 4 }, NULL, &gradient), ==,
                     3.25);
  g_assert_cmpfloat (gradient.by_parameter[1], ==, -3);
}

static double
get_closed_form (const VhModel *model, const double *values, double n0, double t, double *jacobian)
{
  double n;

  return vh_closed_form_evaluate (model, values, 1, n0, &t, 1, &n, jacobian) ? n : (double) NAN;
}

static void
assert_formula_solves (const VhModel *model)
{
  const double step = 1e-6;
  guint count = vh_model_get_n_parameters (model);
  double values[VH_MODEL_MAX_PARAMETERS + 1];
  double jacobian[VH_MODEL_MAX_PARAMETERS + 1];
  g_autoptr (VhRate) rate = NULL;
  VhExprValues point = { .t = 3, .t0 = 1, .n0 = 60, .parameters = values };
  double n;

  g_test_message ("%s", vh_model_get_equation (model));
  vh_model_fill_defaults (model, values);
  values[count] = 60;
  rate = vh_rate_new (model, values, 1);
  n = get_closed_form (model, values, 60, 3, jacobian);

  g_assert_cmpfloat_with_epsilon (vh_expr_evaluate (vh_model_get_closed_form (model), &point), n,
                                  1e-11);
  g_assert_cmpfloat_with_epsilon (get_closed_form (model, values, 60, 1, NULL), 60, 1e-11);
  g_assert_cmpfloat_with_epsilon ((get_closed_form (model, values, 60, 3 + step, NULL) - n) / step,
                                  vh_rate_evaluate (rate, 3, n, NULL), 1e-3);
  for (guint i = 0; i <= count; i++)
    {
      values[i] += step;
      g_assert_cmpfloat_with_epsilon ((get_closed_form (model, values, values[count], 3, NULL) - n)
                                          / step,
                                      jacobian[i], 1e-5 * (1 + fabs (jacobian[i])));
      values[i] -= step;
    }
}

static void
test_closed_forms (void)
{
  static const char *const TYPED[] = { "y' = b2*(b1 - y)", "r N - r N^2/K", "0.3 N ln(2K/N)" };
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (TYPED); i++)
    g_ptr_array_add (models, vh_model_new_from_equation (TYPED[i], NULL));
  for (guint i = 0; i < models->len; i++)
    if (vh_model_get_closed_form (models->pdata[i]))
      {
        assert_formula_solves (models->pdata[i]);
        count++;
      }
  g_assert_cmpuint (count, >=, 10 + G_N_ELEMENTS (TYPED));
}

static void
test_closed_form_limits (void)
{
  g_autoptr (VhModel) richards = vh_catalogue_lookup ("richards", NULL);
  g_autoptr (VhModel) quota = vh_catalogue_lookup ("exponential-harvest", NULL);
  double jacobian[4];

  /* Past a pole, past an extinction, with r = 0, and lost to rounding. */
  g_assert_true (isnan (get_closed_form (richards, (double[]){ 1, 10, 0.5 }, 40, -5, NULL)));
  g_assert_true (isnan (get_closed_form (quota, (double[]){ 0.02, 50 }, 1000, 30, NULL)));
  g_assert_true (isnan (get_closed_form (quota, (double[]){ 0, 50 }, 1000, 2, NULL)));
  g_assert_true (isnan (get_closed_form (quota, (double[]){ 1e-13, 50 }, 1000, 2, NULL)));
  /* (K/N0)^nu would overflow. */
  g_assert_cmpfloat_with_epsilon (
      get_closed_form (richards, (double[]){ 1, 100, 500 }, 1, 2, jacobian), G_E, 1e-12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model/catalogue", test_catalogue);
  g_test_add_func ("/model/values", test_values);
  g_test_add_func ("/model/counterparts", test_counterparts);
  g_test_add_func ("/model/typed-view", test_typed_view);
  g_test_add_func ("/model/too-many-switches", test_too_many_switches);
  g_test_add_func ("/model/rate", test_rate);
  g_test_add_func ("/model/closed-forms", test_closed_forms);
  g_test_add_func ("/model/closed-form-limits", test_closed_form_limits);
  return g_test_run ();
}
