/* Equations typed into the window, key by key. */
#include <math.h>

#include "vh-harness.h"

static const VhModel *
get_model (const VhFixture *fixture)
{
  return vh_study_get_model (vh_test_get_study (fixture));
}

static void
type_anew (const char *text)
{
  vh_test_press ("ctrl+u ctrl+a");
  vh_test_type (text);
}

static double
get_value_at (const VhFixture *fixture, double t)
{
  return vh_trajectory_get_value (
      vh_results_get_curve (vh_document_get_results (fixture->document), 0, 0), t);
}

static void
test_half_typed_left_side (VhFixture *fixture)
{
  const VhModel *before = get_model (fixture);

  vh_test_press ("ctrl+u ctrl+a");
  for (const char *key = "(1/P) dP/dt ="; *key != '\0'; key++)
    {
      vh_test_type ((const char[]){ *key, '\0' });
      g_assert_true (get_model (fixture) == before);
    }
  vh_test_type (" 0.5");
  g_assert_cmpstr (vh_model_get_state_name (get_model (fixture)), ==, "P");
  g_assert_cmpfloat_with_epsilon (get_value_at (fixture, 2), 2 * G_E, 1e-5);
}

static void
test_right_side_alone (VhFixture *fixture)
{
  type_anew ("0.5P");
  g_assert_nonnull (vh_model_get_id (get_model (fixture)));
  g_assert_nonnull (vh_test_find (NULL, GTK_TYPE_BUTTON, "Use as dP/dt"));
  vh_test_press ("Return");
  g_assert_cmpstr (vh_model_get_equation (get_model (fixture)), ==, "dP/dt = 0.5P");

  type_anew ("Q(3 - Q)");
  g_assert_cmpstr (vh_model_get_state_name (get_model (fixture)), ==, "Q");
}

static void
test_slope_field (VhFixture *fixture)
{
  vh_test_press ("ctrl+n");
  type_anew ("dy/dx = x - y, y(0) = -2");
  const VhStudy *study = vh_test_get_study (fixture);

  g_assert_true (vh_study_get_choices (study)->allow_negative);
  g_assert_cmpfloat (vh_study_get_view (study)->t.low, <, 0);
  g_assert_cmpfloat (vh_study_get_view (study)->n.low, <, -2);
  g_assert_true (vh_test_shows (NULL, "at x ="));
  g_assert_cmpfloat_with_epsilon (get_value_at (fixture, 1), -1 / G_E, 1e-6);

  type_anew ("dP/dt = 0.1P(1 - P/5000), P(0) = 40");
  study = vh_test_get_study (fixture);
  g_assert_false (vh_study_get_choices (study)->allow_negative);
  g_assert_cmpfloat (vh_study_get_view (study)->n.high, >, 5000);
}

static void
test_other_reading (VhFixture *fixture)
{
  type_anew ("dp/dt = 1 - ep + e^-2t");
  g_assert_cmpint (vh_model_find_parameter (get_model (fixture), "e"), ==, -1);

  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Make e a Parameter"));
  g_assert_cmpfloat (vh_test_get_value (fixture, "e"), ==, 1);
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Read as e^(-2t)"));
  g_assert_cmpstr (vh_model_get_equation (get_model (fixture)), ==, "dp/dt = 1 - ep + e^(-2t)");
  g_assert_cmpfloat_with_epsilon (get_value_at (fixture, 1), 1 + 2 / G_E - exp (-2), 1e-6);

  /* Each choice is one step, and the first still holds when typing goes on. */
  vh_test_press ("ctrl+z");
  g_assert_cmpstr (vh_model_get_equation (get_model (fixture)), ==, "dp/dt = 1 - ep + e^-2t");
  vh_test_press ("End");
  vh_test_type (" + 1");
  g_assert_cmpint (vh_model_find_parameter (get_model (fixture), "e"), ==, 0);
}

static void
test_moved_slider_outlasts_typing (VhFixture *fixture)
{
  type_anew ("y' = ky, k = 0.25, y(0) = 3");
  g_assert_cmpfloat (vh_test_get_value (fixture, "k"), ==, 0.25);
  g_assert_true (vh_document_edit_value (fixture->document, 0, 0.5, NULL));
  vh_test_type ("0");
  g_assert_cmpfloat (vh_test_get_value (fixture, "k"), ==, 0.5);
  g_assert_cmpfloat (get_value_at (fixture, 0), ==, 30);
}

static void
test_cutoff_beside_table (VhFixture *fixture)
{
  vh_test_press ("ctrl+n alt+2");
  type_anew ("dT/dt = -0.1(T + 15), T(0) = 20");
  g_assert_cmpfloat (get_value_at (fixture, 50), ==, 0);
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Allow Negative Values"));
  g_assert_cmpfloat_with_epsilon (get_value_at (fixture, 20), 35 * exp (-2) - 15, 1e-5);
  g_assert_null (vh_test_find (NULL, GTK_TYPE_BUTTON, "Allow Negative Values"));
}

static const char *
get_state (const VhFixture *fixture, guint index)
{
  return vh_model_get_state (get_model (fixture), index)->id;
}

static void
test_added_line (VhFixture *fixture)
{
  const VhModel *before = get_model (fixture);

  vh_test_press ("ctrl+u");
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Add an Equation"));
  vh_test_type ("dP/dt");
  g_assert_true (get_model (fixture) == before);
  vh_test_type (" = N");
  vh_test_type (" - P");
  g_assert_cmpuint (vh_model_get_n_states (get_model (fixture)), ==, 2);
  g_assert_cmpstr (get_state (fixture, 1), ==, "P");
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), ==, 64);
  g_assert_cmpfloat (get_value_at (fixture, 0), ==, 2);
  /* On the way, P was in no rate, and so started at 0. */
  g_assert_cmpfloat (
      vh_scenario_get_start (vh_document_get_scenario (fixture->document), 0).states[1], >, 0);

  vh_test_press ("shift+Return");
  vh_test_type ("P' = 1");
  g_assert_true (vh_test_shows (NULL, "Line 3, column 1"));
}

/* The first line alone gives b the value 1, which the system must not inherit. */
static void
test_system_line_by_line (VhFixture *fixture)
{
  vh_test_press ("ctrl+n");
  type_anew ("S' = -bSI");
  vh_test_press ("shift+Return");
  vh_test_type ("I' = bSI - gI");
  g_assert_cmpfloat (vh_test_get_value (fixture, "b"), ==, 0.5);
  g_assert_cmpfloat (get_value_at (fixture, 0), ==, 0.999);
  g_assert_false (vh_study_get_choices (vh_test_get_study (fixture))->allow_negative);
}

static void
test_pasted_system (VhFixture *fixture)
{
  vh_test_press ("ctrl+n ctrl+u ctrl+a");
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (fixture->window)),
                          "x' = y\ny' = -x, x(0) = 1, y(0) = 0\n");
  vh_test_press ("ctrl+v");
  vh_test_wait_until (vh_model_is_system (get_model (fixture)));
  vh_test_settle ();
  g_assert_cmpfloat_with_epsilon (get_value_at (fixture, 3), cos (3), 1e-5);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/typing/half-typed-left-side", test_half_typed_left_side);
  vh_test_add ("/typing/right-side-alone", test_right_side_alone);
  vh_test_add ("/typing/slope-field", test_slope_field);
  vh_test_add ("/typing/other-reading", test_other_reading);
  vh_test_add ("/typing/moved-slider-outlasts-typing", test_moved_slider_outlasts_typing);
  vh_test_add ("/typing/cutoff-beside-table", test_cutoff_beside_table);
  vh_test_add ("/typing/added-line", test_added_line);
  vh_test_add ("/typing/system-line-by-line", test_system_line_by_line);
  vh_test_add ("/typing/pasted-system", test_pasted_system);
  return vh_test_run ();
}
