/* Which series measures which state of a system, through edits and files. */
#include <gsl/gsl_errno.h>
#include <math.h>

#include "file/vh-study-json.h"
#include "vh-catalogue.h"
#include "vh-fit-competition.h"

#define N_POINTS 21

typedef double (*Formula) (double t);

static double
rise (double t)
{
  return 500 / (1 + 99 * exp (-0.8 * t));
}

static double
fall (double t)
{
  return 510 - rise (t);
}

static double
hump (double t)
{
  return rise (t) * fall (t) / 500;
}

static double
leading_wave (double t)
{
  return 30 + 20 * cos (0.6 * t);
}

static double
lagging_wave (double t)
{
  return 20 + 15 * sin (0.6 * t);
}

typedef struct
{
  const char *name;
  Formula formula;
} Column;

static VhStudy *
with_model (const VhStudy *study, const char *text)
{
  g_autoptr (VhModel) model = strchr (text, '=') != NULL ? vh_model_new_from_equation (text, NULL)
                                                         : vh_catalogue_lookup (text, NULL);

  return study != NULL ? vh_study_with_model (study, model) : vh_study_new (model);
}

/* `columns` ends with a NULL name. */
static VhStudy *
load (const char *model, const Column *columns)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (VhStudy) bare = with_model (NULL, model);

  for (; columns->name != NULL; columns++)
    {
      double times[N_POINTS], values[N_POINTS];

      for (guint i = 0; i < N_POINTS; i++)
        {
          times[i] = 1900 + i;
          values[i] = columns->formula (i);
        }
      g_ptr_array_add (all, vh_series_new (columns->name, NULL, times, values, NULL, N_POINTS));
    }

  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries **) all->pdata, all->len, NULL);
  return vh_study_with_new_dataset (bare, dataset);
}

static void
assert_matches (const VhStudy *study, const char *expected, VhMatchOrigin origin)
{
  g_autofree char *text = vh_study_dup_matches_text (study);

  g_assert_cmpstr (text, ==, expected);
  g_assert_cmpint (vh_study_get_matching (study)->origin, ==, origin);
}

static void
test_automatic (void)
{
  static const struct
  {
    const char *model;
    Column columns[5];
    const char *expected;
    VhMatchOrigin origin;
  } cases[] = {
    { "predator-prey",
      { { "PREDATOR", rise }, { "rain", rise }, { "n", rise } },
      "n = N; PREDATOR = P",
      VH_MATCHED_BY_NAME },
    { "sir",
      { { "deaths", rise }, { "Infected (cases)", rise } },
      "Infected (cases) = I",
      VH_MATCHED_BY_NAME },
    { "fox' = -fox; hare' = hare",
      { { "Hares", rise }, { "Foxes", rise } },
      "Foxes = fox; Hares = hare",
      VH_MATCHED_BY_NAME },
    { "sir", { { "in bed", hump } }, "in bed = I", VH_MATCHED_BY_GUESS },
    { "chemostat",
      { { "glucose", fall }, { "OD", rise } },
      "OD = N; glucose = S",
      VH_MATCHED_BY_GUESS },
    { "predator-prey",
      { { "lynx", lagging_wave }, { "hare", leading_wave } },
      "hare = N; lynx = P",
      VH_MATCHED_BY_GUESS },
    { "competition",
      { { "a alone", rise }, { "b alone", rise }, { "a mixed", hump }, { "b mixed", rise } },
      "a mixed = N1; b mixed = N2",
      VH_MATCHED_BY_GUESS },
    { "competition",
      { { "A1", rise }, { "A2", rise }, { "A3", rise } },
      "A1 = N1",
      VH_MATCHED_BY_GUESS },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhStudy) study = load (cases[i].model, cases[i].columns);

      assert_matches (study, cases[i].expected, cases[i].origin);
      g_assert_cmpint (vh_study_get_series_state (study, vh_study_get_series_index (study)), >=, 0);
    }
}

static const Column pelts[] = {
  { "rain", rise }, { "prey", leading_wave }, { "predators", lagging_wave }, { NULL }
};

static void
test_edits (void)
{
  g_autoptr (VhStudy) study = load ("predator-prey", pelts);
  g_autoptr (VhDataset) fewer = vh_dataset_with_series_removed (vh_study_get_readings (study), 0);
  VhStart start = vh_scenario_get_start (vh_study_get_scenario (study, 0), 0);

  g_assert_true (vh_start_equal (start, (VhStart){ 1900, .states = { 50, 20 } }));
  g_assert_true (vh_study_is_series_shown (study, 2) && !vh_study_is_series_shown (study, 0));

  vh_study_replace (&study, vh_study_with_state_series (study, 0, 2));
  assert_matches (study, "predators = N; prey = P", VH_MATCHED_BY_USER);
  vh_study_replace (&study, vh_study_with_dataset (study, fewer));
  g_assert_cmpint (vh_study_get_state_series (study, 0), ==, 1);
  vh_study_replace (&study, with_model (study, "Z' = P - Z; P' = N - P; N' = -N"));
  assert_matches (study, "prey = P; predators = N", VH_MATCHED_BY_USER);

  vh_study_replace (&study, vh_study_with_state_series (study, 2, -1));
  g_assert_null (vh_study_with_state_series (study, 1, -1));
  g_assert_null (vh_study_with_observable_text (study, "prey = P; prey = N", NULL));
  g_assert_null (vh_study_with_observable_text (study, "wolves = P", NULL));
  vh_study_replace (&study, with_model (study, "logistic"));
  g_assert_null (vh_study_get_matching (study));
  g_assert_cmpint (vh_study_get_state_series (study, 0), ==, -1);
}

static void
fit (VhStudy **study)
{
  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (*study);
  g_autoptr (VhFit) result = vh_fit_new (request, NULL);

  g_assert_cmpint (vh_fit_get_status (result), ==, VH_FIT_OK);
  vh_study_replace (study, vh_study_with_fit_applied (*study, result));
  g_assert_cmpint (vh_study_get_fit_state (*study), ==, VH_FIT_STATE_CURRENT);
}

static void
test_saved_fit (void)
{
  g_autoptr (VhStudy) study = load ("N' = -w (P - 40); P' = w (N - 30)", pelts);
  g_autoptr (VhStudy) reopened = NULL;
  g_autofree char *text = NULL;

  vh_study_replace (&study,
                    vh_study_with_observable_text (study, "prey = N; predators = q P + b", NULL));
  fit (&study);
  text = vh_study_to_json (study);
  reopened = vh_study_from_json (text, strlen (text), NULL);
  assert_matches (reopened, "prey = N; predators = q P + b", VH_MATCHED_BY_USER);
  g_assert_cmpint (vh_study_get_fit_state (reopened), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpfloat_with_epsilon (vh_fit_find_estimate (vh_study_get_fit (reopened), "q")->value,
                                  0.75, 1e-6);
  g_assert_cmpfloat_with_epsilon (
      vh_scenario_get_start (vh_study_get_scenario (reopened, 0), 0).states[1], 40, 1e-5);

  vh_study_replace (&reopened, vh_study_with_state_series (reopened, 1, 2));
  g_assert_cmpint (vh_study_get_fit_state (reopened), ==, VH_FIT_STATE_STALE);
  vh_study_replace (&study, with_model (study, "logistic"));
  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_STALE);
}

static double
slow_rise (double t)
{
  return 200 / (1 + 39 * exp (-0.5 * t));
}

/* Species that grow together as they do alone have no effect on each other. */
static void
test_competition (void)
{
  static const Column columns[] = {
    { "b with a", slow_rise }, { "a", rise }, { "b", slow_rise }, { "a together", rise }, { NULL }
  };
  g_autoptr (VhStudy) study = load ("logistic", columns);
  VhCompetitionSeries series = { { 1, 2 }, { 3, 3 } };
  const VhFit *result;

  g_assert_false (vh_study_offers_competition (study));
  fit (&study);
  g_assert_null (vh_study_with_competition (study, &series, NULL));
  series.together[1] = 0;
  vh_study_replace (&study, vh_study_with_competition (study, &series, NULL));
  assert_matches (study, "a together = N1; b with a = N2", VH_MATCHED_BY_USER);
  fit (&study);

  result = vh_study_get_fit (study);
  g_assert_true (vh_fit_find_estimate (result, "K2")->locked);
  g_assert_cmpfloat_with_epsilon (vh_fit_find_estimate (result, "K2")->value, 200, 1e-6);
  g_assert_cmpfloat_with_epsilon (vh_fit_find_estimate (result, "a12")->value, 0, 1e-6);
  g_assert_cmpfloat_with_epsilon (vh_fit_find_estimate (result, "a21")->value, 0, 1e-6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/study/matching/automatic", test_automatic);
  g_test_add_func ("/study/matching/edits", test_edits);
  g_test_add_func ("/study/matching/saved-fit", test_saved_fit);
  g_test_add_func ("/study/matching/competition", test_competition);
  return g_test_run ();
}
