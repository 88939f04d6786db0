/* From labels to conditions, their mean curves, and the series that stand out. */
#include <math.h>

#include "vh-mean-curve.h"
#include "vh-summary.h"

#define N_READINGS 30

/* A series is described as "name key=value key=value". The keys group, height, end and blank set
 * its group, its capacity, its number of readings and its role instead of a label. */
static VhSeries *
make_series (const char *description)
{
  g_auto (GStrv) words = g_strsplit (description, " ", -1);
  g_autoptr (GHashTable) facts = g_hash_table_new (g_str_hash, g_str_equal);
  double times[N_READINGS], values[N_READINGS];

  g_hash_table_insert (facts, (gpointer) "height", (gpointer) "1");
  g_hash_table_insert (facts, (gpointer) "end", (gpointer) G_STRINGIFY (N_READINGS));
  for (char **word = words + 1; *word != NULL; word++)
    {
      g_strdelimit (*word, "~", ' ');
      *strchr (*word, '=') = '\0';
      g_hash_table_insert (facts, *word, *word + strlen (*word) + 1);
    }
  for (guint i = 0; i < N_READINGS; i++)
    {
      times[i] = i;
      values[i] = 0.1
                  + g_ascii_strtod (g_hash_table_lookup (facts, "height"), NULL)
                        / (1 + 99 * exp (-0.5 * i));
    }

  VhSeries *series =
      vh_series_new (words[0], g_hash_table_lookup (facts, "group"), times, values, NULL,
                     g_ascii_strtoull (g_hash_table_lookup (facts, "end"), NULL, 10));
  for (char **word = words + 1; *word != NULL; word++)
    if (!g_strv_contains ((const char *const[]){ "group", "height", "end", NULL }, *word))
      {
        g_autoptr (VhSeries) before = series;

        series = g_str_equal (*word, "blank")
                     ? vh_series_with_role (before, VH_SERIES_BLANK)
                     : vh_series_with_label (before, *word, g_hash_table_lookup (facts, *word));
      }
  return series;
}

/* Descriptions are separated by semicolons. */
static VhDataset *
make_dataset (const char *descriptions)
{
  g_auto (GStrv) parts = g_strsplit (descriptions, ";", -1);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (char **part = parts; *part != NULL; part++)
    g_ptr_array_add (all, make_series (g_strstrip (*part)));
  return vh_dataset_new ((VhSeries **) all->pdata, all->len, NULL);
}

static void
assert_conditions (const char *descriptions, const char *expected)
{
  g_autoptr (VhDataset) dataset = make_dataset (descriptions);
  g_autoptr (VhConditions) conditions =
      vh_conditions_new (dataset, &(VhFactors){ .count = 0 }, NULL);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < conditions->count; i++)
    g_string_append_printf (text, "%s%s×%u", i > 0 ? "; " : "", conditions->items[i].title,
                            conditions->items[i].members->len);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_default_factors (void)
{
  assert_conditions ("a; b", "");
  assert_conditions ("a strain=wt; b; c strain=wt blank=", "wt×1");
  assert_conditions ("a strain=wt Rep=1; b strain=wt Rep=2; c strain=m Rep=1; d strain=m Rep=2",
                     "wt×2; m×2");
  assert_conditions ("a tag=71 diet=x; b tag=72 diet=x; c tag=73 diet=y", "x×2; y×1");
  assert_conditions ("a strain=wt; b strain=m", "wt×1; m×1");
  assert_conditions ("a reporter=x; b reporter=x; c reporter=y", "x×2; y×1");
  assert_conditions ("a s=T dose=0.50; b s=T dose=0.5; c s=T dose=50; d s=D dose=50",
                     "T, dose 0.50×2; T, dose 50×1; D, dose 50×1");
  assert_conditions ("a Channel=OD s=x; a Channel=GFP s=x; b Channel=OD s=x",
                     "x (OD)×2; x (GFP)×1");
  assert_conditions ("a s=wt code=W; b s=wt code=W; c s=m code=M", "wt×2; m×1");
  assert_conditions ("a s=wt group=OD; a s=wt group=GFP; b s=wt group=OD", "wt (OD)×2; wt (GFP)×1");
}

static void
test_doses (void)
{
  g_autoptr (VhDataset) dataset = make_dataset (
      "a s=m d=10~µM; b s=m d=0; c s=WT d=2500,0~nM; d s=WT d=0; e s=WT d=0; f s=m d=0");
  g_autoptr (VhDataset) mixed = make_dataset ("a d=1~mM; b d=2~mg; c d=3~µM; d d=3~µM");
  g_autoptr (VhConditions) all = vh_conditions_new (dataset, &(VhFactors){ .count = 0 }, NULL);
  g_autoptr (VhConditions) none = vh_conditions_new (mixed, &(VhFactors){ .count = 0 }, NULL);

  g_assert_cmpstr (all->dose_key, ==, "d");
  g_assert_cmpstr (all->dose_unit, ==, "µM");
  g_assert_cmpmem (all->doses->data, all->doses->len * sizeof (double), ((double[]){ 0, 2.5, 10 }),
                   3 * sizeof (double));
  g_assert_cmpuint (all->items[0].dose_rank, ==, 2);
  g_assert_cmpstr (all->lines->pdata[all->items[2].line], ==, "WT");
  g_assert_cmpstr (vh_conditions_suggest_control (all, dataset)->name, ==, "WT, d 0");
  g_assert_true (vh_conditions_find (all, "wt,0") == &all->items[3]);
  g_assert_null (none->dose_key);
}

static VhSummary *
summarise (const char *descriptions, const char *control)
{
  g_autoptr (VhDataset) dataset = make_dataset (descriptions);
  VhSummaryRequest request = { dataset,
                               { .control = g_intern_string (control) },
                               { -INFINITY, INFINITY } };

  return vh_summary_new (&request, NULL, NULL);
}

static void
test_control_of_each_group (void)
{
  g_autoptr (VhSummary) summary = summarise (
      "a s=wt group=OD; b s=m group=OD height=2; a s=wt group=GFP height=100; b s=m group=GFP height=130",
      "wt");

  g_assert_null (vh_summary_get_contrast (summary, 2, VH_QUANTITY_MAX_VALUE));
  g_assert_cmpfloat_with_epsilon (
      vh_summary_get_contrast (summary, 1, VH_QUANTITY_MAX_VALUE)->difference, 1, 0.01);
  g_assert_cmpfloat_with_epsilon (
      vh_summary_get_contrast (summary, 3, VH_QUANTITY_MAX_VALUE)->difference, 30, 0.01);
}

static void
test_technical_repeats (void)
{
  g_autoptr (VhSummary) summary = summarise (
      "a s=x bio_rep=1 height=1; b s=x bio_rep=1 height=1; c s=x bio_rep=1 height=4; d s=x bio_rep=2 height=6",
      NULL);
  const VhSample *sample = vh_summary_get_sample (summary, 0, VH_QUANTITY_MAX_VALUE);

  g_assert_cmpuint (sample->n, ==, 2);
  g_assert_cmpfloat_with_epsilon (sample->mean, 4.1, 1e-3);
}

static void
test_unequal_times (void)
{
  g_autoptr (VhSummary) summary =
      summarise ("a s=x; b s=x; c s=y; d s=y end=20; e s=z; f s=z", "x");

  g_assert_cmpint (vh_summary_get_oddity (summary, 3), ==, VH_ODDITY_SHORT);
  g_assert_true (vh_summary_has_unequal_times (summary, 1, VH_QUANTITY_AUC));
  g_assert_false (vh_summary_has_unequal_times (summary, 1, VH_QUANTITY_MAX_RATE));
  g_assert_false (vh_summary_has_unequal_times (summary, 2, VH_QUANTITY_AUC));
}

/* At the last reading each series is 0.1 above its height. */
static void
test_blanks_of_each_background (void)
{
  g_autoptr (VhDataset) dataset = make_dataset (
      "a channel=OD medium=LB height=9; b channel=OD medium=M9 height=9; c channel=OD medium=other height=9; a channel=GFP height=900;"
      "d channel=OD medium=LB height=1 blank=; e channel=OD medium=M9 height=3 blank=; d channel=GFP height=500 blank=");
  g_autoptr (VhDataset) corrected = vh_dataset_with_blanks_subtracted (dataset, 0);
  static const double expected[] = { 8, 6, 7, 400 };

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpfloat_with_epsilon (
        vh_series_get_values (vh_dataset_get_series (corrected, i))[N_READINGS - 1], expected[i],
        1e-4 * expected[i]);
}

static void
test_oddities (void)
{
  static const VhOddity expected[13] = {
    [2] = VH_ODDITY_FAR_REPLICATE, [5] = VH_ODDITY_FAR_REPLICATE, [12] = VH_ODDITY_GROWING_BLANK
  };
  g_autoptr (VhSummary) summary = summarise (
      "a s=x height=1; b s=x height=1.02; c s=x height=0.5; d s=y height=2; e s=y height=2.05; f s=y height=0;"
      "g s=z height=1; h s=z height=3; i s=z~z;"
      "j blank= height=0; k blank= height=0; l blank= height=0; m blank= height=0.3",
      NULL);

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpint (vh_summary_get_oddity (summary, i), ==, expected[i]);
  /* Nothing is dropped. */
  g_assert_cmpuint (vh_summary_get_sample (summary, 0, VH_QUANTITY_AUC)->n, ==, 3);
}

static void
test_mean_curve (void)
{
  g_autoptr (VhDataset) dataset = make_dataset ("a s=x height=1 end=20; b s=x height=3");
  g_autoptr (VhConditions) all = vh_conditions_new (dataset, &(VhFactors){ .count = 0 }, NULL);
  g_autoptr (GArray) curve = vh_condition_dup_mean_curve (&all->items[0], dataset, 100);
  const VhMeanPoint *points = (const VhMeanPoint *) curve->data;

  g_assert_cmpuint (curve->len, ==, N_READINGS);
  g_assert_cmpfloat_with_epsilon (points[0].mean, 0.12, 1e-12);
  g_assert_cmpfloat_with_epsilon (points[0].sd, 0.01 * G_SQRT2, 1e-12);
  g_assert_true (points[19].is_complete && !points[20].is_complete);
  g_assert_cmpfloat_with_epsilon (points[29].mean, 3.1, 1e-3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/conditions/default-factors", test_default_factors);
  g_test_add_func ("/conditions/doses", test_doses);
  g_test_add_func ("/conditions/control-of-each-group", test_control_of_each_group);
  g_test_add_func ("/conditions/oddities", test_oddities);
  g_test_add_func ("/conditions/mean-curve", test_mean_curve);
  g_test_add_func ("/conditions/technical-repeats", test_technical_repeats);
  g_test_add_func ("/conditions/unequal-times", test_unequal_times);
  g_test_add_func ("/conditions/blanks-of-each-background", test_blanks_of_each_background);
  return g_test_run ();
}
