/* The Bifurcation page of a system. */
#include "vh-harness.h"

#define STATE_CHOICE "State on the vertical axis"

static void
show_page (const VhFixture *fixture)
{
  vh_test_click (vh_test_find (GTK_WIDGET (fixture->window), GTK_TYPE_LABEL, "Bifurcation"));
}

static void
test_choosing_the_state (VhFixture *fixture)
{
  GtkWidget *window = GTK_WIDGET (fixture->window);

  show_page (fixture);
  g_assert_nonnull (vh_test_find (window, GTK_TYPE_DROP_DOWN, "Parameter to vary"));
  g_assert_null (vh_test_find (window, GTK_TYPE_DROP_DOWN, STATE_CHOICE));

  vh_test_open_example (fixture, "enrichment");
  show_page (fixture);
  g_assert_true (vh_test_shows (window, "At K = 2, an invasion threshold: above it, P can spread"));

  GtkDropDown *choice = GTK_DROP_DOWN (vh_test_find (window, GTK_TYPE_DROP_DOWN, STATE_CHOICE));
  gtk_drop_down_set_selected (choice, 1);
  vh_test_settle ();

  const VhDiagram *diagram = vh_results_get_diagram (vh_document_get_results (fixture->document));
  g_assert_cmpuint (diagram->state, ==, 1);
  g_assert_cmpfloat_with_epsilon (g_array_index (diagram->bifurcations, VhBifurcation, 1).n,
                                  4.0 / 3, 1e-8);

  vh_test_press ("ctrl+z");
  g_assert_cmpuint (gtk_drop_down_get_selected (choice), ==, 0);
}

static void
test_default_parameter (VhFixture *fixture)
{
  const char *const cases[][2] = { { "coexistence", "a12" }, { "lynx-hare", "m" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      VhInterval span;

      vh_test_open_example (fixture, cases[i][0]);

      const VhStudy *study = vh_test_get_study (fixture);
      g_assert_cmpint (vh_study_find_sweep (study, &span), ==,
                       vh_model_find_parameter (vh_study_get_model (study), cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/system-bifurcation/choosing-the-state", test_choosing_the_state);
  vh_test_add ("/system-bifurcation/default-parameter", test_default_parameter);
  return vh_test_run ();
}
