/* The study file: what it keeps, what it refuses, and what a failed save leaves. */
#include <float.h>
#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "file/vh-json-parser.h"
#include "file/vh-json-reader.h"
#include "file/vh-study-file.h"
#include "file/vh-study-json.h"
#include "vh-examples.h"
#include "vh-fit-study.h"
#include "vh-scratch.h"

static char *
read_fixture (const char *name)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "study", "fixtures", name, NULL), &text, NULL, NULL));
  return text;
}

static VhStudy *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  VhStudy *study = vh_study_from_json (text, strlen (text), &error);

  g_assert_no_error (error);
  return study;
}

static void
assert_fixture_scenarios (const VhStudy *study)
{
  const VhScenario *edited = vh_study_get_scenario (study, 0);
  const VhScenario *typed = vh_study_get_scenario (study, 2);

  g_assert_cmpstr (vh_model_get_id (vh_scenario_get_model (edited)), ==, "logistic");
  g_assert_cmpfloat (vh_scenario_get_values (edited)[0], ==, 1.0 / 3);
  g_assert_cmpfloat (vh_scenario_get_slider (edited, 1).high, ==, 120);
  g_assert_cmpfloat (vh_scenario_get_start (edited, 1).t, ==, 2.5);
  g_assert_cmpuint (vh_scenario_get_style (edited), ==, 3);
  g_assert_true (vh_scenario_is_linked (vh_study_get_scenario (study, 1)));
  g_assert_cmpstr (vh_scenario_get_name (typed), ==, "=Delayed");
  g_assert_cmpstr (vh_scenario_get_history (typed), ==, "1 + t/tau");
  g_assert_cmpstr (vh_model_get_state_name (vh_scenario_get_model (typed)), ==, "P");
}

static void
assert_fixture (const VhStudy *study)
{
  const VhChoices *choices = vh_study_get_choices (study);
  const VhSeries *series = vh_study_get_series (study);

  assert_fixture_scenarios (study);
  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_TITLE), ==, "<Möwen> & \"%s\" 🐦");
  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_NOTE), ==, "Two\nlines\t\\");
  g_assert_cmpint (vh_study_get_time_unit (study), ==, VH_TIME_UNIT_DAY);
  g_assert_true (
      vh_view_equal (vh_study_get_view (study), &(VhView){ { -1, 9 }, { 0.5, 200 }, TRUE }));

  g_assert_true (choices->allow_negative && !choices->show_field);
  g_assert_cmpint (choices->side_plot, ==, VH_SIDE_PLOT_PER_CAPITA);
  g_assert_cmpuint (choices->methods, ==, 5);
  g_assert_true (choices->method_step == 0.25 && choices->table_step == 2);
  g_assert_true (choices->asked_time == 7 && choices->asked_value == 80);
  g_assert_true (choices->asked_value_is_percentage);
  g_assert_true (choices->sweep_parameter == 1 && choices->sweep.high == 90);

  g_assert_cmpstr (vh_dataset_get_info (vh_study_get_dataset (study))->credit, ==, "Made up");
  g_assert_cmpstr (vh_series_get_group (series), ==, "Nests");
  g_assert_cmpfloat (vh_series_get_values (series)[3], ==, 17.5);
  g_assert_true (vh_series_is_excluded (series, 2) && !vh_series_is_excluded (series, 3));
  g_assert_true (vh_study_is_series_shown (study, 2) && !vh_study_is_series_shown (study, 0));
}

/* The fixture stands for the files that people have saved: never edit it to make this pass. */
static void
test_format_1 (void)
{
  g_autofree char *text = read_fixture ("format-1.verhulst");
  g_autoptr (VhStudy) study = parse (text);
  g_autofree char *rewritten = vh_study_to_json (study);
  g_autoptr (VhStudy) reread = parse (rewritten);

  assert_fixture (study);
  assert_fixture (reread);
}

static void
test_format_1_fit (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (
      g_test_get_filename (G_TEST_DIST, "study", "fixtures", "format-1-fit.verhulst", NULL));
  g_autoptr (VhStudy) study = vh_study_load (file, NULL, NULL, NULL);
  const VhFitSettings *settings = vh_study_get_fit_settings (study);

  g_assert_true (settings->errors == VH_FIT_ERRORS_LOG && settings->to == 12);
  g_assert_true (vh_fit_settings_is_locked (settings, "N0"));
  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpfloat (vh_fit_get_estimate (vh_study_get_fit (study), 1)->value, ==,
                     58.37486374118923);
}

/* Written by the release that knew only format 1, which took logarithms for amounts. */
static void
test_released_files_open_whole (void)
{
  static const struct
  {
    const char *name;
    double rss;
  } files[] = {
    { "format-1-locks.verhulst", 0.012458513454428614 },
    { "format-1-log10.verhulst", 1.4669277723018286 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *text = read_fixture (files[i].name);
      g_autoptr (VhStudy) study = parse (text);
      g_autofree char *rewritten = vh_study_to_json (study);

      g_assert_cmpstr (rewritten, ==, text);
      g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_CURRENT);
      g_assert_cmpfloat_with_epsilon (vh_fit_get_quality (vh_study_get_fit (study))->rss,
                                      files[i].rss, 1e-10);
    }
}

static void
test_format_2_scale (void)
{
  g_autofree char *old = read_fixture ("format-1-log10.verhulst");
  g_autoptr (VhStudy) plain = parse (old);
  g_autoptr (VhStudy) study = vh_study_with_value_scale (plain, NULL, VH_VALUE_SCALE_LOG10, NULL);
  g_autofree char *text = vh_study_to_json (study);
  g_autoptr (VhStudy) reread = parse (text);

  g_assert_nonnull (strstr (text, "\"format\": 2"));
  g_assert_nonnull (strstr (text, "[3.3, 3.38,"));
  g_assert_true (vh_series_equal (vh_study_get_series (reread), vh_study_get_series (study)));
  g_assert_true (vh_study_compares_logarithms (reread) && vh_study_get_view (reread)->log_n);
  g_assert_cmpstr (vh_study_get_text (reread, VH_TEXT_POPULATION_UNIT), ==, "CFU/ml");
}

static void
assert_refused (const char *text, const char *reason)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (vh_study_from_json (text, strlen (text), &error));
  if (strstr (error->message, reason) == NULL)
    g_error ("Expected “%s” in: %s", reason, error->message);
}

static void
test_format_2_bounds (void)
{
  g_autofree char *old = read_fixture ("format-1-locks.verhulst");
  g_autoptr (VhStudy) study = parse (old);
  VhFitSettings settings = *vh_study_get_fit_settings (study);

  vh_fit_settings_set_bound (&settings, "g", -INFINITY, 0.5);
  vh_fit_settings_set_bound (&settings, "N0", 1, 30);
  vh_study_replace (&study, vh_study_with_fit_settings (study, &settings));
  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_STALE);

  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (study);
  g_autoptr (VhFit) fit = vh_fit_new (request, NULL);
  vh_study_replace (&study, vh_study_with_fit_applied (study, fit));

  g_autofree char *text = vh_study_to_json (study);
  g_autoptr (GString) damaged = g_string_new (text);
  g_autoptr (VhStudy) reread = parse (text);
  g_assert_nonnull (strstr (text, "\"format\": 2"));
  g_assert_true (vh_fit_settings_equal (vh_study_get_fit_settings (reread), &settings));
  g_assert_cmpint (vh_study_get_fit_state (reread), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpfloat (vh_fit_get_values (vh_study_get_fit (reread))[0], ==, 0.5);

  g_assert_cmpuint (g_string_replace (damaged, "[1, 30]", "[30, 1]", 1), ==, 1);
  assert_refused (damaged->str, "“fit.bounds.N0”");
}

static void
test_numbers_are_exact (void)
{
  static const double awkward[] = {
    -0.0, DBL_MAX, -DBL_MIN, DBL_TRUE_MIN, 1e22, 0x1p63, 0.1 + 0.2
  };
  const gsize count = 5000;
  g_autofree double *times = g_new (double, count);
  g_autofree double *values = g_new (double, count);
  g_autoptr (GRand) random = g_rand_new_with_seed (1845);
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);

  for (gsize i = 0; i < count; i++)
    {
      times[i] = (double) i / 7;
      values[i] = i < G_N_ELEMENTS (awkward)
                      ? awkward[i]
                      : ldexp (g_rand_double (random), g_rand_int_range (random, -1070, 1023));
    }

  g_autoptr (VhSeries) series = vh_series_new ("Any", NULL, times, values, NULL, count);
  vh_study_replace (&study, vh_study_with_series (study, series));
  for (gsize i = 0; i < 40; i++)
    {
      VhStart start = { values[i], .n = values[i] };
      g_autoptr (VhScenario) scenario =
          vh_scenario_with_start (vh_study_get_scenario (study, 0), i, start, NULL);

      vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
    }

  g_autofree char *text = vh_study_to_json (study);
  g_autoptr (VhStudy) reread = parse (text);
  g_assert_true (vh_series_equal (vh_study_get_series (reread), series));
  for (gsize i = 0; i < 40; i++)
    {
      VhStart start = vh_scenario_get_start (vh_study_get_scenario (reread, 0), i);

      g_assert_cmpmem (&start.n, sizeof (double), &values[i], sizeof (double));
    }
}

static void
test_damage (void)
{
  static const char *const cases[][3] = {
    { "\"format\": 1", "\"format\": 3", "newer version" },
    { "\"format\": 1", "\"format\": \"1\"", "“format”" },
    { "verhulst-study", "package", "not a Verhulst study" },
    { "\"logistic\"", "\"logistik\"", "“scenarios[0].model”" },
    { "\"value\": 64", "\"value\": -64", "K must be" },
    { "\"value\": 64", "\"value\": \"64\"", "“scenarios[0].parameters.K.value”" },
    { "\"value\": 64", "\"value\": 1e999", "line 15" },
    { "\"K\": {", "\"Q\": {", "no such parameter" },
    { "P(t - tau)", "P(t - tau", "“scenarios[2].equation”" },
    { "[0.5, 200]", "[0, 200]", "logarithmic" },
    { "[-1, 9]", "[9, -1]", "“view.t”" },
    { "\"rk4\"", "\"rk5\"", "“choices.methods”" },
    { ", 17.5", "", "as many values as times" },
    { "17.5", "null", "“data.series[1].N”" },
    { "17.5", "\"x\"", "cannot be read as JSON" },
    { "\"excluded\": [2]", "\"excluded\": [7]", "no such point" },
    { "\"chosen\": 1", "\"chosen\": 3", "from 0 to 2" },
    { "Made up", "\\ud800", "cannot be read as JSON" },
    { "Made up", "\xff", "cannot be read as JSON" },
    { "\"Made up\"", "[[[[[[[[[[[[[[[[[[[[", "nest" },
  };
  g_autofree char *fixture = read_fixture ("format-1.verhulst");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new (fixture);

      g_assert_cmpuint (g_string_replace (text, cases[i][0], cases[i][1], 1), ==, 1);
      assert_refused (text->str, cases[i][2]);
    }
  assert_refused ("{\"type\": \"verhulst-study\", \"format\": 1}", "“scenarios”");
  assert_refused ("t,N\n0,1\n", "line 1");
}

static void
test_json_escapes_and_repeated_keys (void)
{
  const char *text =
      "{\"a\": 1, \"s\": \"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\ud83d\\udc1f\", \"a\": 2}";
  g_autoptr (VhJsonReader) reader = vh_json_reader_new (text, strlen (text), NULL);
  g_auto (GStrv) keys = vh_json_reader_dup_keys (reader);

  g_assert_cmpstr (vh_json_reader_get_string (reader, "s", NULL), ==, "\"\\/\b\f\n\r\té\U0001f41f");
  g_assert_cmpfloat (vh_json_reader_get_number (reader, "a", 0), ==, 2);
  g_assert_cmpstrv (keys, ((const char *[]){ "a", "s", NULL }));
}

static void
test_every_truncation (void)
{
  g_autofree char *fixture = read_fixture ("format-1.verhulst");

  for (gsize length = 0; length < strlen (g_strchomp (fixture)); length++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (vh_study_from_json (fixture, length, &error));
      g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED);
    }
}

static void
test_oversized_contents (void)
{
  g_autofree char *letters = g_strnfill (VH_JSON_MAX_TEXT_MEGABYTES << 20, 'a');
  g_autoptr (GString) text = g_string_new ("{\"many\": [");

  for (guint i = 0; i < VH_JSON_MAX_VALUES; i++)
    g_string_append (text, "{},");
  assert_refused (text->str, "holds too much:");

  g_string_append (g_string_append (g_string_assign (text, "{\"note\": \""), letters), "\"}");
  assert_refused (text->str, "too much text");
}

static void
test_oversized_file (void)
{
  g_autoptr (GFile) file = g_file_get_child (vh_scratch_make_folder (), "huge.verhulst");
  g_autoptr (GError) error = NULL;

  g_assert_true (g_file_set_contents (g_file_peek_path (file), "{", -1, NULL));
  g_assert_no_errno (truncate (g_file_peek_path (file), (VH_STUDY_MAX_MEGABYTES << 20) + 1));
  g_assert_null (vh_study_load (file, NULL, NULL, &error));
  g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT);
}

static void
assert_title_on_disk (GFile *file, const char *title)
{
  g_autoptr (VhStudy) study = vh_study_load (file, NULL, NULL, NULL);

  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_TITLE), ==, title);
}

static void
test_full_disk_keeps_old_file (void)
{
  GFile *folder = vh_scratch_make_folder ();
  g_autoptr (GFile) file = g_file_get_child (folder, "work.verhulst");
  g_autoptr (VhStudy) old = vh_examples_load ("restocking", NULL);
  g_autoptr (VhStudy) larger = vh_examples_load ("blowflies", NULL);
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  g_assert_true (vh_study_save (old, file, NULL));
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 1000, usual.rlim_max }));
  gboolean is_saved = vh_study_save (larger, file, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (is_saved);
  g_assert_nonnull (error);
  assert_title_on_disk (file, "Restocking");

  g_autoptr (GDir) entries = g_dir_open (g_file_peek_path (folder), 0, NULL);
  g_assert_cmpstr (g_dir_read_name (entries), ==, "work.verhulst");
  g_assert_null (g_dir_read_name (entries));
}

static void
test_save_keeps_link_and_mode (void)
{
  GFile *folder = vh_scratch_make_folder ();
  g_autoptr (GFile) file = g_file_get_child (folder, "private");
  g_autoptr (GFile) link = g_file_get_child (folder, "link");
  g_autoptr (VhStudy) study = vh_examples_load ("restocking", NULL);
  GStatBuf status;

  g_assert_true (g_file_set_contents_full (g_file_peek_path (file), "", 0, 0, 0600, NULL));
  g_assert_true (g_file_make_symbolic_link (link, "private", NULL, NULL));
  g_assert_true (vh_study_save (study, link, NULL));
  assert_title_on_disk (file, "Restocking");
  g_assert_no_errno (g_stat (g_file_peek_path (file), &status));
  g_assert_cmphex (status.st_mode & 0777, ==, 0600);
  g_assert_cmpint (vh_study_classify_file (file), ==, VH_FILE_CONTENT_STUDY);
  g_assert_false (vh_study_save (study, folder, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/file/format-1", test_format_1);
  g_test_add_func ("/file/format-1-fit", test_format_1_fit);
  g_test_add_func ("/file/released-files", test_released_files_open_whole);
  g_test_add_func ("/file/format-2-scale", test_format_2_scale);
  g_test_add_func ("/file/format-2-bounds", test_format_2_bounds);
  g_test_add_func ("/file/numbers-are-exact", test_numbers_are_exact);
  g_test_add_func ("/file/damage", test_damage);
  g_test_add_func ("/file/json-escapes-and-repeated-keys", test_json_escapes_and_repeated_keys);
  g_test_add_func ("/file/every-truncation", test_every_truncation);
  g_test_add_func ("/file/oversized-contents", test_oversized_contents);
  g_test_add_func ("/file/oversized-file", test_oversized_file);
  g_test_add_func ("/file/full-disk-keeps-old-file", test_full_disk_keeps_old_file);
  g_test_add_func ("/file/save-keeps-link-and-mode", test_save_keeps_link_and_mode);
  return g_test_run ();
}
