/* Times one slider step as the window takes it: edit the study, recompute up to the findings, and
 * draw. With a number as its argument, it adds that many observations. With "system" it takes a
 * predator and its prey, up to the picture, and with "system-findings" up to the findings. */
#include <stdlib.h>

#include "vh-catalogue.h"
#include "vh-figure.h"

#define WIDTH 1200
#define HEIGHT 800
#define N_CURVES 12
#define N_FRAMES 301

static void
set_value (VhStudy **study, const char *id, double value)
{
  VhScenario *scenario = vh_study_get_scenario (*study, 0);
  int parameter = vh_model_find_parameter (vh_scenario_get_model (scenario), id);
  g_autoptr (VhScenario) edited = vh_scenario_with_value (scenario, parameter, value, NULL);

  vh_study_replace (study, vh_study_with_scenario (*study, 0, edited));
}

static VhStudy *
make_study (void)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup ("logistic-harvest", NULL);
  VhStudy *study = vh_study_new (model);
  VhStart starts[N_CURVES];

  for (int i = 0; i < N_CURVES; i++)
    starts[i] = (VhStart){ 0, .n = 3 + 17.0 * i / (N_CURVES - 1) };
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), starts, N_CURVES);
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_view (study, &(VhView){ { 0, 10 }, { 0, 20 } }));
  set_value (&study, "r", 1);
  set_value (&study, "K", 12);
  return study;
}

static VhStudy *
make_system_study (void)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup ("rosenzweig-macarthur", NULL);
  VhStudy *study = vh_study_new (model);
  VhView view = { { 0, 60 }, { 0, 11 }, .states = { { 0, 11 }, { 0, 7 } } };
  VhStart starts[N_CURVES];

  for (int i = 0; i < N_CURVES; i++)
    starts[i] = (VhStart){ 0, .states = { 1 + 3 * (i % 4), 0.5 + 2 * (i % 3) } };
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), starts, N_CURVES);
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_view (study, &view));
  set_value (&study, "r", 1);
  set_value (&study, "a", 1);
  set_value (&study, "h", 0.5);
  set_value (&study, "c", 0.5);
  set_value (&study, "m", 0.5);
  return study;
}

/* A logistic curve, with noise of up to 3 either way that is densest near 0. */
static void
add_observations (VhStudy **study, gsize count)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree double *times = g_new (double, count);
  g_autofree double *values = g_new (double, count);

  for (gsize i = 0; i < count; i++)
    {
      times[i] = 10.0 * (double) i / (double) count;
      values[i] =
          12 / (1 + 3 * exp (-times[i])) + 3 * (g_rand_double (random) - g_rand_double (random));
    }

  g_autoptr (VhSeries) series = vh_series_new ("Counts", NULL, times, values, NULL, count);
  g_autoptr (VhDataset) dataset = vh_dataset_new (&series, 1, NULL);
  vh_study_replace (study, vh_study_with_dataset (*study, dataset));
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

int
main (int argc, char **argv)
{
  gboolean is_system = argc > 1 && g_str_has_prefix (argv[1], "system");
  VhStage stage =
      is_system && g_str_equal (argv[1], "system") ? VH_STAGE_PICTURE : VH_STAGE_FINDINGS;
  g_autoptr (VhStudy) study = is_system ? make_system_study () : make_study ();
  g_autoptr (VhFigure) figure = vh_figure_new ();
  g_autoptr (VhResults) results = NULL;

  VhFigureOptions options = { vh_figure_get_study_plots (study), .interactive = TRUE,
                              .hold_axes = TRUE, .field_columns = is_system ? 15 : 30,
                              .field_rows = 20 };
  gsize n_observations = argc > 1 ? g_ascii_strtoull (argv[1], NULL, 10) : 0;
  gint64 times[N_FRAMES];

  if (n_observations > 0)
    add_observations (&study, n_observations);
  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      gint64 start = g_get_monotonic_time ();

      /* From no harvest to past the fold at 3, where every curve dies out; or from a stable
       * spiral to cycles, which begin at 6. */
      set_value (&study, is_system ? "K" : "h", (is_system ? 4 : 0) + 4.0 * frame / (N_FRAMES - 1));

      g_autoptr (VhResults) previous = g_steal_pointer (&results);
      results = vh_results_new (study, previous);
      vh_results_advance (results, stage, G_MAXINT64);

      /* A new image each time, because the window hands each one on to GTK. */
      cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
      cairo_t *cr = cairo_create (surface);
      vh_figure_draw (figure, cr, results, &options, WIDTH, HEIGHT);
      cairo_destroy (cr);
      cairo_surface_destroy (surface);
      times[frame] = g_get_monotonic_time () - start;
    }

  qsort (times, N_FRAMES, sizeof times[0], compare_times);
  gint64 slow = times[N_FRAMES * 95 / 100];
  gint64 median = times[N_FRAMES / 2];
  g_print ("p95_ms=%.3f\n", (double) slow / 1000);
  g_print ("median_ms=%.3f\n", (double) median / 1000);
  return EXIT_SUCCESS;
}
