#include <math.h>

#include "vh-number.h"

static void
test_for_people (void)
{
  g_assert_cmpstr (vh_number_format (1.0986122887, 4).text, ==, "1.099");
  g_assert_cmpstr (vh_number_format (-2.5, 4).text, ==, "−2.5");
  g_assert_cmpstr (vh_number_format (9.99996, 4).text, ==, "10");
  g_assert_cmpstr (vh_number_format (662348.53, 4).text, ==, "662349");
  g_assert_cmpstr (vh_number_format (485165194.4, 4).text, ==, "4.852×10⁸");
  g_assert_cmpstr (vh_number_format (485165194.4, 9).text, ==, "485165194");
  g_assert_cmpstr (vh_number_format (1000, 4).text, ==, "1000");
  g_assert_cmpstr (vh_number_format (-0.0, 4).text, ==, "0");
  g_assert_cmpstr (vh_number_format (3.72e-44, 2).text, ==, "3.7×10⁻⁴⁴");
  g_assert_cmpstr (vh_number_format (NAN, 2).text, ==, "–");
  g_assert_cmpstr (vh_number_format_fixed (-0.004, 2).text, ==, "0.00");
  g_assert_cmpstr (vh_number_format_editable (-1.5e9, 6, INFINITY).text, ==, "-1.5e9");
  g_assert_cmpstr (vh_number_format_editable (123456789, 6, 9).text, ==, "123456789");
  g_assert_cmpstr (vh_number_format_editable (123456789, 6, 8).text, ==, "1.2346e8");
  g_assert_cmpstr (vh_number_format_editable (0.0242987, 6, 8).text, ==, "0.024299");
  g_assert_cmpstr (vh_number_format_editable (0.000123456, 6, 8).text, ==, "1.235e-4");
  g_assert_cmpstr (vh_number_format_editable (-1.26e-300, 6, 3).text, ==, "-1.3e-300");
}

static void
test_exact (void)
{
  g_assert_cmpstr (vh_number_format_exact (0.1).text, ==, "0.1");
  g_assert_cmpstr (vh_number_format_exact (0.1 + 0.2).text, ==, "0.30000000000000004");
  g_assert_cmpfloat (vh_number_round (0.79444, 3), ==, 0.794);
}

static void
test_exact_reads_back (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 20000; i++)
    {
      double power = pow (10, g_rand_int_range (random, -6, 18));
      double any = g_rand_double_range (random, -1, 1) * power;
      const double values[] = { any, power, nextafter (power, 0), nextafter (power, INFINITY) };
      double typed = vh_number_round (any, g_rand_int_range (random, 1, 16));
      char expected[G_ASCII_DTOSTR_BUF_SIZE];

      for (guint j = 0; j < G_N_ELEMENTS (values); j++)
        g_assert_cmpfloat (g_ascii_strtod (vh_number_format_exact (values[j]).text, NULL), ==,
                           values[j]);
      g_ascii_formatd (expected, sizeof expected, "%.15g", typed);
      g_assert_cmpstr (vh_number_format_exact (typed).text, ==, expected);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/number/for-people", test_for_people);
  g_test_add_func ("/number/exact", test_exact);
  g_test_add_func ("/number/exact-reads-back", test_exact_reads_back);
  return g_test_run ();
}
