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
  g_assert_cmpstr (vh_number_format_editable (-1.5e9, 6).text, ==, "-1.5e9");
}

static void
test_exact (void)
{
  g_assert_cmpstr (vh_number_format_exact (0.1).text, ==, "0.1");
  g_assert_cmpstr (vh_number_format_exact (0.1 + 0.2).text, ==, "0.30000000000000004");
  g_assert_cmpfloat (vh_number_round (0.79444, 3), ==, 0.794);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/number/for-people", test_for_people);
  g_test_add_func ("/number/exact", test_exact);
  return g_test_run ();
}
