/* Values that are logarithms: the headings that say so, and what becomes of the numbers. */
#include <math.h>

#include "vh-reading.h"

static void
test_headings (void)
{
  static const char *const cases[][3] = {
    { "log10 CFU/ml", "log10", "CFU/ml" },
    { "ln(N)", "ln", "N" },
    { "Log2 OD", "log2", "OD" },
    { "lg KbE/g", "log10", "KbE/g" },
    { "log CFU", "log10", "CFU" },
    { "logcfu", "log10", "cfu" },
    { "lnOD600", "ln", "OD600" },
    { "LN(OD)", "ln", "OD" },
    { "log₁₀ (CFU/mL)", "log10", "CFU/mL" },
    { "Log(10) cells", "log10", "cells" },
    { "CFU/ml (log10)", "log10", "CFU/ml" },
    { "cfu_log", "log10", "cfu" },
    { "E. coli (log CFU/g)", "log10", "E. coli (CFU/g)" },
    { "log E. coli", "log10", "E. coli" },
    { "log_e(N)", "ln", "N" },
    { "natural log of count", "ln", "count" },
    { "base-2 log OD", "log2", "OD" },
    { "10log kve", "log10", "kve" },
    { "log-transformed density", "log10", "density" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *measure = vh_log_heading_dup_measure (cases[i][0]);

      g_assert_cmpstr (measure, ==, cases[i][2]);
      g_assert_cmpstr (vh_value_scale_get_id (vh_log_heading_read (cases[i][0]).scale), ==,
                       cases[i][1]);
    }
}

static void
test_other_senses (void)
{
  static const char *const headings[] = {
    "log phase", "OD (log-phase)",  "mid-log OD",      "logger",   "catalog N",
    "analog OD", "BioLog OD",       "logistic",        "Logs",     "log1p(count)",
    "Log 1",     "Temperature log", "log10 reduction", "-log10 p", "LN cells",
    "LN2",       "LNCaP",           "Lincoln",         "algae",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++)
    if (vh_log_heading_read (headings[i]).scale != VH_VALUE_SCALE_PLAIN)
      g_error ("“%s” was read as logarithms", headings[i]);
}

static void
test_files (void)
{
  /* A text, the scale of each series, and a part of the note. */
  static const char *const cases[][3] = {
    { "t,OD,log CFU\n0,0.1,3\n1,0.2,4\n", "plain log10", "names no base" },
    { "t,strain,ln N\n0,a,3\n1,a,4\n0,b,2\n1,b,5\n", "ln ln", "natural logarithms" },
    { "Counts in log10 CFU/ml\n\nt,A,B\n0,3,3\n1,4,5\n2,5,6\n", "log10 log10", "base-10" },
    { "t,A,B\nh,log2 OD,log2 OD\n0,-5,-4\n1,-4,-2\n2,-3,-1\n", "log2 log2", "base-2" },
    { "t,Turbidity,Colonies\nh,OD,log CFU\n0,0.1,3\n1,0.2,4\n2,0.4,5\n", "plain log10", "base-10" },
    { "t,log count\n0,2000\n1,5000\n", "plain", "too far from zero" },
    { "Log of the trial\n\nt,A,B\n0,3,3\n1,4,5\n2,5,6\n", "plain plain", NULL },
    { "t,logc\n0,3\n1,4\n", "log10", "names no base" },
    { "t,log\n0,3.1\n1,8.2\n", "log10", "names no base" },
    { "t,log,stationary\n0,0.2,0.9\n1,0.8,1.0\n", "plain plain", "do not look like" },
    { "t,Lg larvae\n0,1\n1,8\n2,25\n", "plain", "do not look like" },
    { "t,Log volume (m3)\n0,4.5\n1,21.3\n", "plain", "do not look like" },
    { "t,OD (log scale)\n0,0.05\n1,2.4\n", "plain", "do not look like" },
    { "t,OD (log scale)\n0,-1.3\n1,0.2\n", "log10", "names no base" },
    { "t,Viable count (log)\n0,3\n1,5\n", "log10", "names no base" },
    { "t,OD (log axis)\n0,3.1\n1,3.9\n", "plain", "not of those of the population" },
    { "t,CFU at log10 dilution 5\n0,3\n1,9\n", "plain", "not of those of the population" },
    { "t,log1p(count)\n0,3.1\n1,3.9\n", "plain", "not of those of the population" },
    { "t,Log 1,Log 2,Log 3\n0,3,4,5\n1,4,5,7\n", "plain plain plain", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhImport) import = vh_reading_import (cases[i][0], NULL);
      const VhDataset *dataset = vh_import_get_dataset (import);
      g_autofree char *notes = g_strjoinv (" ", (GStrv) vh_import_get_notes (import));
      g_autoptr (GString) scales = g_string_new (NULL);

      for (guint j = 0; j < vh_dataset_get_n_series (dataset); j++)
        g_string_append_printf (
            scales, "%s%s", j > 0 ? " " : "",
            vh_value_scale_get_id (vh_series_get_scale (vh_dataset_get_series (dataset, j))));
      g_test_message ("%s", notes);
      g_assert_cmpstr (scales->str, ==, cases[i][1]);
      if (cases[i][2] != NULL)
        g_assert_nonnull (strstr (notes, cases[i][2]));
      else
        g_assert_null (strstr (notes, "logarithms"));
    }
}

static void
test_edits_keep_the_scale (void)
{
  g_autoptr (VhImport) import = vh_reading_import ("hours,log10 N\n0,3.3\n24,4\n", NULL);
  VhDataset *dataset = vh_import_get_dataset (import);
  g_autoptr (VhDataset) in_days = vh_dataset_with_time_unit (dataset, VH_TIME_UNIT_DAY);
  g_autoptr (VhDataset) corrected = vh_dataset_with_blanks_subtracted (dataset, 1000);
  g_autoptr (VhDataset) negative = vh_dataset_with_blanks_subtracted (dataset, 5000);
  g_autoptr (VhSeries) longer =
      vh_series_with_point_added (vh_dataset_get_series (in_days, 0), 2, 1e6, NULL);

  g_assert_cmpmem (vh_series_get_written_values (longer), 3 * sizeof (double),
                   ((const double[]){ 3.3, 4, 6 }), 3 * sizeof (double));
  g_assert_cmpfloat (vh_series_get_values (longer)[1], ==, 1e4);
  g_assert_false (vh_series_can_hold (longer, 0));
  g_assert_cmpfloat_with_epsilon (
      vh_series_get_written_values (vh_dataset_get_series (corrected, 0))[1], log10 (9000), 1e-12);
  g_assert_false (vh_dataset_has_logarithms (negative));
  g_assert_cmpfloat (vh_series_get_values (vh_dataset_get_series (negative, 0))[1], ==, 5000);
}

static void
test_choice_spares_other_measures (void)
{
  g_autoptr (VhImport) import =
      vh_reading_import ("t,OD,log A,log B\n0,0.1,3,3\n1,0.2,4,5\n", NULL);
  const VhDataset *dataset = vh_import_get_dataset (import);
  g_autoptr (VhDataset) natural =
      vh_dataset_with_scale (dataset, vh_dataset_get_series (dataset, 1), VH_VALUE_SCALE_LN, NULL);

  g_assert_cmpint (vh_series_get_scale (vh_dataset_get_series (natural, 0)), ==,
                   VH_VALUE_SCALE_PLAIN);
  g_assert_cmpfloat (vh_series_get_values (vh_dataset_get_series (natural, 2))[1], ==, exp (5));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/scale/headings", test_headings);
  g_test_add_func ("/import/scale/other-senses", test_other_senses);
  g_test_add_func ("/import/scale/files", test_files);
  g_test_add_func ("/import/scale/edits-keep-the-scale", test_edits_keep_the_scale);
  g_test_add_func ("/import/scale/choice-spares-other-measures", test_choice_spares_other_measures);
  return g_test_run ();
}
