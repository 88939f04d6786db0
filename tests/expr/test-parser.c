#include <locale.h>
#include <math.h>
#include <string.h>

#include "vh-parser.h"

static void
assert_reads_as (const char *text, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhEquation) equation = vh_equation_parse (text, NULL, &error);
  g_autofree char *printed = NULL;

  g_assert_no_error (error);
  printed = vh_expr_to_string (equation->rates[0]);
  g_assert_cmpstr (printed, ==, expected);
}

static void
test_notation (void)
{
  static const char *const CASES[][2] = {
    { "dP/dt = 0.08P(1 - P/1000)", "0.08*P*(1 - P/1000)" },
    { "dN/dt = r·N·(1 − N/K)", "r*N*(1 - N/K)" },
    { "𝑑𝑃/𝑑𝑡 = 𝑘𝑃", "k*P" },
    { "y' = (y-1)(y-9)", "(y - 1)*(y - 9)" },
    { "y′(t) = ay - cy^2", "a*y - c*y^2" },
    { "dθ/dt = −θ²", "-theta^2" },
    { "rN[1 - N/K₀] × 2**3", "r*N*(1 - N/K0)*2^3" },
    { "rate N - dN + kt", "rate*N - d*N + k*t" },
    { "A sin(2pi t) + cos 2πt", "A*sin(2*pi*t) + cos(2*pi*t)" },
    { "sin²t + ln |N| + √N t", "sin(t)^2 + ln(abs(N)) + sqrt(N)*t" },
    { "2e-3 + 2e^t + 1e−2 + .5", "0.002 + 2*e^t + 0.01 + 0.5" },
    { "log(N) + max(1, N, t) + N⁻¹", "ln(N) + max(max(1, N), t) + N^(-1)" },
    { "(N >= 1)", "(N >= 1)" },
    { "N(1 - N)^2", "N*(1 - N)^2" },
    { "N(t) N*(t - 1)", "N*N*(t - 1)" },
    { "N(t + 1)", "N*(t + 1)" },
    { "rN(t - τ) + N(t - a - 1)^2", "r*N(t - tau) + N(t - (a + 1))^2" },
    { "if(1 < t ≤ 2, 1, 0) + (N > 3)", "if(1 < t <= 2, 1, 0) + (N > 3)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    assert_reads_as (CASES[i][0], CASES[i][1]);
}

static void
test_values (void)
{
  static const struct
  {
    const char *text;
    double value;
  } CASES[] = {
    { "-3^2", -9 },           { "2^3^2", 512 },         { "2^-1", 0.5 },
    { "8/2/2", 2 },           { "1 - 2 - 3", -4 },      { "5/3", 5.0 / 3 },
    { "2pi", 2 * G_PI },      { "mod(-1, 3)", 2 },      { "step(0) + sign(0)", 1 },
    { "log10(1000)", 3 },     { "cbrt(-8)", -2 },       { "if(1 < 3 < 2, 1, 0)", 0 },
    { "sqw(2.4, 25, 2)", 1 }, { "sqw(2.5, 25, 2)", 0 }, { "|1 - |2 - 5||", 2 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      double value = NAN;

      g_assert_true (vh_expr_parse_constant (CASES[i].text, &value, NULL));
      g_assert_cmpfloat_with_epsilon (value, CASES[i].value, 1e-14);
    }
}

static void
test_names (void)
{
  g_autoptr (VhEquation) equation =
      vh_equation_parse ("dP/dt = rP(t - tau) - K0 P(t - tau) P(t - 2) + r t0", NULL, NULL);
  g_autofree char *tau = vh_expr_dup_symbol ("tau");
  g_autofree char *capacity = vh_expr_dup_symbol ("K0");

  g_assert_cmpstr (equation->states[0], ==, "P");
  g_assert_cmpuint (equation->parameters->len, ==, 3);
  g_assert_cmpstr (equation->parameters->pdata[2], ==, "K0");
  g_assert_cmpuint (equation->delays->len, ==, 2);
  g_assert_cmpstr (tau, ==, "τ");
  g_assert_cmpstr (capacity, ==, "K₀");
}

static void
test_errors (void)
{
  static const struct
  {
    const char *text;
    guint column;
    const char *words;
  } CASES[] = {
    { "r*N*(1-N/K", 5, "never closed" },
    { "r·(N − 1]", 3, "never closed" },
    { "N + 1)", 6, "never opened" },
    { "τ + ", 5, "missing" },
    { "", 1, "missing" },
    { "0,5 N", 2, "comma" },
    { "1 00 N", 3, "operator" },
    { "N % 2", 3, "%" },
    { "2 erf(N)", 3, "no function" },
    { "Exp(N)", 1, "lower case" },
    { "mod(N)", 1, "2 arguments" },
    { "if(t, 1, 2)", 1, "comparison" },
    { "dt/dt = 1", 1, "another name" },
    { "N = 2N", 3, "left side" },
    { "N * / 2", 5, "out of place" },
    { "1e999", 1, "too large" },
    { "\xff", 0, "UTF-8" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GError) copy = NULL;

      g_test_message ("case %u", i);
      g_assert_null (vh_equation_parse (CASES[i].text, NULL, &error));
      copy = g_error_copy (error);
      g_assert_cmpuint (vh_expr_error_get_column (copy), ==, CASES[i].column);
      g_assert_nonnull (strstr (copy->message, CASES[i].words));
    }
}

/* "N", with `before` in front of it and `after` behind it `count` times. A # becomes a number. */
static gboolean
parses_repeated (const char *before, const char *after, guint count)
{
  g_autoptr (GString) text = g_string_new ("N");
  g_autoptr (GError) error = NULL;
  g_autoptr (VhEquation) equation = NULL;

  for (guint i = 1; i <= count; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i);

      g_string_append (g_string_prepend (text, before), after);
      g_string_replace (text, "#", number, 0);
    }
  equation = vh_equation_parse (text->str, NULL, &error);
  if (!equation)
    g_assert_error (error, VH_EXPR_ERROR, VH_EXPR_ERROR_LIMIT);
  return equation != NULL;
}

static void
test_limits (void)
{
  g_assert_true (parses_repeated ("(", ")", VH_EXPR_MAX_NESTING));
  g_assert_false (parses_repeated ("(", ")", VH_EXPR_MAX_NESTING + 1));
  g_assert_false (parses_repeated ("sin ", "", 100));
  g_assert_false (parses_repeated ("", "^2", 100));
  g_assert_false (parses_repeated ("(0<", "<1)", 10));
  g_assert_true (parses_repeated ("-", "", VH_EXPR_MAX_LENGTH - 1));
  g_assert_false (parses_repeated ("-", "", VH_EXPR_MAX_LENGTH));
  g_assert_true (parses_repeated ("", "+a#", VH_EXPR_MAX_PARAMETERS));
  g_assert_false (parses_repeated ("", "+a#", VH_EXPR_MAX_PARAMETERS + 1));
  g_assert_true (parses_repeated ("", "+N(t-#)", VH_EXPR_MAX_DELAYS));
  g_assert_false (parses_repeated ("", "+N(t-#)", VH_EXPR_MAX_DELAYS + 1));
}

static void
test_constants_refused (void)
{
  static const char *const TEXTS[] = { "1/0", "sqrt(-1)", "r", "t", "1,5", "if(ln(-1) < 0, 1, 2)" };

  for (guint i = 0; i < G_N_ELEMENTS (TEXTS); i++)
    {
      g_autoptr (GError) error = NULL;
      double value = 7;

      g_assert_false (vh_expr_parse_entry (TEXTS[i], &value, &error));
      g_assert_cmpuint (error->domain, ==, VH_EXPR_ERROR);
      g_assert_cmpfloat (value, ==, 7);
    }
}

static void
test_decimal_comma (void)
{
  double value;

  if (!setlocale (LC_NUMERIC, "de_DE.UTF-8"))
    {
      g_test_skip ("no German locale");
      return;
    }
  g_assert_true (vh_expr_parse_entry ("1,5", &value, NULL));
  g_assert_cmpfloat (value, ==, 1.5);
  g_assert_true (vh_expr_parse_entry ("min(2.5,7)", &value, NULL));
  g_assert_cmpfloat (value, ==, 2.5);
  g_assert_false (vh_expr_parse_constant ("1,5", &value, NULL));
  setlocale (LC_NUMERIC, "C");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  setlocale (LC_CTYPE, "C.UTF-8");
  g_test_add_func ("/parser/notation", test_notation);
  g_test_add_func ("/parser/values", test_values);
  g_test_add_func ("/parser/names", test_names);
  g_test_add_func ("/parser/errors", test_errors);
  g_test_add_func ("/parser/limits", test_limits);
  g_test_add_func ("/parser/constants-refused", test_constants_refused);
  g_test_add_func ("/parser/decimal-comma", test_decimal_comma);
  return g_test_run ();
}
