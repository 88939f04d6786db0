/* From one population and its observations to a system, and back. */
#include "vh-harness.h"

#define RABBITS_AND_WOLVES "dR/dt = 0.08R - 0.001RW; dW/dt = -0.02W + 0.00002RW"

static void
type_anew (const char *text)
{
  vh_test_press ("ctrl+u ctrl+a");
  vh_test_type (text);
}

static void
pick_model (const char *search)
{
  vh_test_click (vh_test_find (NULL, GTK_TYPE_MENU_BUTTON, "Model"));
  vh_test_type (search);
  vh_test_press ("Return");
}

static const VhView *
get_view (const VhFixture *fixture)
{
  return vh_study_get_view (vh_test_get_study (fixture));
}

static void
assert_example_has_gone (const VhFixture *fixture)
{
  const VhStudy *study = vh_test_get_study (fixture);

  g_assert_null (vh_study_get_dataset (study));
  g_assert_cmpuint (vh_study_get_n_scenarios (study), ==, 1);
  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_EXERCISE), ==, "");
}

static void
test_typed_over_example (VhFixture *fixture)
{
  type_anew (RABBITS_AND_WOLVES);
  assert_example_has_gone (fixture);
  /* The period is about 2π / √(0.08 · 0.02) = 157. */
  g_assert_cmpfloat (get_view (fixture)->t.high, >, 157);

  /* The text has wrapped, and its first line is still whole. */
  GtkScrollable *text = GTK_SCROLLABLE (vh_test_find (NULL, GTK_TYPE_TEXT_VIEW, "Equation"));
  g_assert_cmpfloat (gtk_adjustment_get_value (gtk_scrollable_get_vadjustment (text)), ==, 0);
}

static void
test_picked_over_example (VhFixture *fixture)
{
  g_autoptr (VhStudy) example = vh_study_ref (vh_test_get_study (fixture));

  pick_model ("chemostat");
  assert_example_has_gone (fixture);
  g_assert_cmpfloat (get_view (fixture)->states[0].high, <, 10);
  vh_document_undo (fixture->document);
  g_assert_true (vh_test_get_study (fixture) == example);
}

static void
test_own_data_stay (VhFixture *fixture)
{
  const VhStudy *study = vh_test_get_study (fixture);
  g_autoptr (VhSeries) edited = vh_series_with_point_removed (vh_study_get_series (study), 5);

  vh_document_edit (fixture->document, vh_study_with_series (study, edited));
  pick_model ("chemostat");
  g_assert_true (vh_series_equal (vh_study_get_series (vh_test_get_study (fixture)), edited));

  /* One population starts at the first count again, whether it is picked or typed. */
  g_assert_cmpfloat (vh_scenario_get_start (vh_document_get_scenario (fixture->document), 0).n, !=,
                     2);
  pick_model ("logistic");
  g_assert_cmpfloat (vh_scenario_get_start (vh_document_get_scenario (fixture->document), 0).n, ==,
                     2);
  pick_model ("sir");
  type_anew ("dN/dt = r N");
  g_assert_cmpfloat (vh_scenario_get_start (vh_document_get_scenario (fixture->document), 0).n, ==,
                     2);
}

static void
assert_counts_fill_the_view (const VhFixture *fixture)
{
  g_assert_nonnull (vh_study_get_dataset (vh_test_get_study (fixture)));
  g_assert_cmpint (get_view (fixture)->decades[0], ==, 0);
  /* The greatest count is 76. */
  g_assert_true (vh_interval_contains ((VhInterval){ 76, 250 }, get_view (fixture)->n.high));
}

static void
test_unbounded_state_leaves (VhFixture *fixture)
{
  vh_test_press ("ctrl+u shift+Return");
  vh_test_type ("dP/dt = b N P - m P");
  assert_counts_fill_the_view (fixture);
  g_assert_cmpint (get_view (fixture)->decades[1], ==, 0);
}

static void
test_large_state_shrinks (VhFixture *fixture)
{
  vh_test_press ("ctrl+u shift+Return");
  vh_test_type ("dP/dt = 1000 N - P");
  assert_counts_fill_the_view (fixture);
  g_assert_cmpint (get_view (fixture)->decades[1], ==, -3);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/changing-states/typed-over-example", test_typed_over_example);
  vh_test_add ("/changing-states/picked-over-example", test_picked_over_example);
  vh_test_add ("/changing-states/own-data-stay", test_own_data_stay);
  vh_test_add ("/changing-states/large-state-shrinks", test_large_state_shrinks);
  vh_test_add ("/changing-states/unbounded-state-leaves", test_unbounded_state_leaves);
  return vh_test_run ();
}
