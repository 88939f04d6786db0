/* Systems of equations as books print them and people type them. */
#include <locale.h>
#include <math.h>
#include <string.h>

#include "vh-parser.h"

#define CIRCLE "dx/dt = y; dy/dt = -x"
#define PREDATION "dx/dt = a*x - b*x*y; dy/dt = -c*y + d*x*y"

static VhEquation *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  VhEquation *equation = vh_equation_parse (text, NULL, &error);

  g_test_message ("%s", text);
  g_assert_no_error (error);
  return equation;
}

/* Each is a text and its plain spelling. The text must be fit to store as it is. */
static void
check_readings (const char *const (*cases)[2], gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      g_autoptr (VhEquation) equation = parse (cases[i][0]);
      g_autofree char *printed = vh_equation_to_string (equation);

      g_assert_cmpstr (printed, ==, cases[i][1]);
      g_assert_cmpstr (equation->text, ==, cases[i][0]);
    }
}

static void
test_layouts (void)
{
  static const char *const CASES[][2] = {
    { "x' = y; y' = -x", CIRCLE },
    { "x' = y\r\n\r\ny' = -x\r\n", CIRCLE },
    { "ẋ = y, ẏ = -x.", CIRCLE },
    { "dx/dt = y and dy/dt = -x", CIRCLE },
    { "dxdt = y; dydt = -x", CIRCLE },
    { "d/dt x = y\nd/dt y = -x", CIRCLE },
    { "dx = y dt; dy = -x dt", CIRCLE },
    { "{ x' = y; y' = -x", CIRCLE },
    { "⎧ x'(t) = y(t)\n⎩ y'(t) + x(t) = 0", CIRCLE },
    { "x' = y   (2.1a)\ny' = -x.   (2.1b)", CIRCLE },
    { "(1) x' = y,\n(2) y' = -x", CIRCLE },
    { "\\frac{dx}{dt} = y \\quad \\frac{dy}{dt} = -x", CIRCLE },
    { "\\begin{cases} \\dot x = y \\\\ \\dot y = -x \\end{cases}", CIRCLE },
    { "\\left\\{\\begin{array}{rcl} x' &=& y \\\\[6pt] y' &=& -x \\end{array}\\right.", CIRCLE },
    { "{\\displaystyle {\\begin{aligned}{\\frac {dx}{dt}}&=ax-bxy,\\\\{\\frac {dy}{dt}}&=-cy+dxy,\\end{aligned}}}",
      PREDATION },
    { "\\dot x &= ax \\\\ &\\quad - bxy \\\\ \\dot y &= -cy + dxy", PREDATION },
    { "x' = ax\n - bxy\ny' = -cy +\n dxy", PREDATION },
    { "x' = v  m v' = -x", "dx/dt = v; dv/dt = -x/m" },
    { "x' = 1\n100 y' = x", "dx/dt = 1; dy/dt = x/100" },
    { "(1/N) dN/dt = r - aP\n(1/P) dP/dt = N", "dN/dt = N*(r - a*P); dP/dt = P*N" },
    { "y' = z; dz/dx = -y", "dy/dx = z; dz/dx = -y" },
  };

  check_readings (CASES, G_N_ELEMENTS (CASES));
}

static void
test_names (void)
{
  static const char *const CASES[][2] = {
    { "S' = -βSI/N; I' = βSI/N - γI", "dS/dt = -beta*S*I/N; dI/dt = beta*S*I/N - gamma*I" },
    { "N₁' = r1N1 - a12N_2; N2' = r₂N₂N_{1}", "dN1/dt = r1*N1 - a12*N2; dN2/dt = r2*N2*N1" },
    { "x' = x/Kx; y' = caxy", "dx/dt = x/Kx; dy/dt = c*a*x*y" },
    { "Sh' = -Sh Ih; Ih' = Sh; Rh' = g Ih", "dSh/dt = -Sh*Ih; dIh/dt = Sh; dRh/dt = g*Ih" },
    { "e' = -ae; i' = ae; a, b > 0", "de/dt = -a*e; di/dt = a*e" },
    { "d[S]/dt = k_{-1}[ES]; d[ES]/dt = [S]", "dS/dt = k_m1*ES; dES/dt = S" },
    { "x' = v; mv' = -kx", "dx/dt = v; dv/dt = -k*x/m" },
    { "X' = μX; dS/dt = -(1/Y) dX/dt", "dX/dt = mu*X; dS/dt = -1/Y*(mu*X)" },
  };

  check_readings (CASES, G_N_ELEMENTS (CASES));
}

static void
test_definitions (void)
{
  static const char *const CASES[][2] = {
    { "S' = -λS; I' = λS; λ = βI/N, where S + I = N",
      "dS/dt = -beta*I/(S + I)*S; dI/dt = beta*I/(S + I)*S" },
    { "f(u) = a/(1 + u); x' = f(y); y' = f(2x)", "dx/dt = a/(1 + y); dy/dt = a/(1 + 2*x)" },
    { "x' = y/N(t); y' = b(t - 1)y; N(t) = x(t) + y(t); b(t) = sin t",
      "dx/dt = y/(x + y); dy/dt = sin(t - 1)*y" },
    /* The bracket that k becomes is no delay. */
    { "y' = y k, k = t - 1", "dy/dt = y*(t - 1)" },
  };

  check_readings (CASES, G_N_ELEMENTS (CASES));
}

static void
test_single_equations_stay (void)
{
  static const char *const CASES[][2] = {
    { "dN/dt\n= rN\n- h", "dN/dt = r*N - h" },
    { "y' = a\nb y", "dy/dt = a*b*y" },
    { "y' = a\n+ b  y(0) = 1; and t > 0", "dy/dt = a + b" },
    { "y' = y (2)", "dy/dt = y*2" },
    { "y' = dadt y, dadt = 2", "dy/dt = dadt*y" },
  };
  g_autoptr (VhEquation) stored =
      vh_equation_parse_stored ("ẋ = y; ẏ = 1", (const char *[]){ "y", NULL }, NULL);

  check_readings (CASES, G_N_ELEMENTS (CASES));
  g_assert_cmpuint (stored->n_states, ==, 1);
}

static void
test_delays (void)
{
  g_autoptr (VhEquation) equation = parse ("x' = y(t - τ); y' = x(t - τ) + 10y(t - τ)");
  VhExprValues at = { .delayed = (const double[]){ 2, 3 } };

  g_assert_cmpuint (equation->delays->len, ==, 2);
  g_assert_cmpuint (equation->delayed_states[0], ==, 1);
  g_assert_cmpuint (equation->delayed_states[1], ==, 0);
  g_assert_cmpfloat (vh_expr_evaluate (equation->rates[1], &at), ==, 23);
}

static void
test_clauses (void)
{
  static const char *const TEXTS[] = {
    "S' = -bS; I' = bS; R' = I; S(0) = 762, I(0) = R(0) = 1, b = 2",
    "S' = -bS; I' = bS; R' = I; (S(0), I(0), R(0)) = (762, 1, 1), b = 2",
    "b = 2\nS' = -bS\nI' = bS\nR' = I\nS0 = 762\nI0 = 1\nR0 = 1",
  };
  g_autoptr (VhEquation) ratio = parse ("S' = -R0 S; R' = S; S0 = 1, R0 = 3");

  for (guint i = 0; i < G_N_ELEMENTS (TEXTS); i++)
    {
      g_autoptr (VhEquation) equation = parse (TEXTS[i]);

      g_assert_cmpfloat (equation->values[0], ==, 2);
      g_assert_cmpuint (equation->starts->len, ==, 3);
      for (guint state = 0; state < 3; state++)
        {
          VhInitialCondition start = g_array_index (equation->starts, VhInitialCondition, state);

          g_assert_cmpuint (start.state, ==, state);
          g_assert_true (vh_expr_is_number (start.n, state == 0 ? 762 : 1));
        }
    }
  g_assert_cmpuint (ratio->starts->len, ==, 1);
  g_assert_cmpfloat (ratio->values[0], ==, 3);
}

static void
test_notes (void)
{
  /* A text, a piece of its last note or NULL for none, and the reading that the note offers. */
  static const char *const CASES[][3] = {
    { "S' = -SI/N; I' = S", "N is a parameter", "dS/dt = -S*I/(S + I); dI/dt = S" },
    { "N' = -a N p; P' = N", "not the state P", "dN/dt = -a*N*P; dP/dt = N" },
    { "N' = -NP; P' = eNP", "e is a parameter" },
    { "x' = y; y' = x; y(0) = 1", "No start is stated for x" },
    { "x' = y y' = x", "Only a space" },
    { "y' = a\nb y", "one equation" },
    { "S' = -rSI; I' = rSI - aI; R' = rR" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhEquation) equation = parse (CASES[i][0]);
      const GPtrArray *notes = equation->notes;
      const VhReadingNote *note = notes->len > 0 ? notes->pdata[notes->len - 1] : NULL;

      g_assert_cmpint (note != NULL, ==, CASES[i][1] != NULL);
      g_assert_true (!note || strstr (note->message, CASES[i][1]));
      if (note && CASES[i][2])
        {
          g_autoptr (VhEquation) other = parse (note->text);
          g_autofree char *printed = vh_equation_to_string (other);

          g_assert_cmpstr (printed, ==, CASES[i][2]);
        }
    }
}

static void
assert_refused (const char *text, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (vh_equation_parse (text, NULL, &error));
  g_test_message ("%s", error->message);
  g_assert_nonnull (strstr (error->message, message));
}

static void
test_refusals (void)
{
  static const char *const CASES[][2] = {
    { "x' = y; x' = 1", "Column 9: There is already an equation for x" },
    { "N1' = 1; N_1' = 2", "already an equation" },
    { "dx/dt = y\ndy/ds = x", "Line 2, column 1: This derivative is by s" },
    { "x' = y\ny' = x\n  x y", "Line 3, column 3: Each equation of a system needs a left side" },
    { "rN; P' = N", "Column 1: Each equation" },
    { "x' = y; -x", "Column 9: This has no left side" },
    { "x' = (y\ny' = x", "Line 1, column 6: This bracket" },
    { "x' = y +\ny' = x", "Line 1, column 9" },
    { "x' = y; y'' = x", "as two" },
    { "t' = 1; x' = t", "has a meaning" },
    { "x' = y' + 1; y' = x", "after an equation of its own" },
    { "x' = y; y' = x; x(0) = 1; y(1) = 2", "same time" },
    { "x' = a; y' = x; a = b; b = a", "by itself" },
    { "x' = a; y' = x; a = x; a = y", "twice" },
    { "x' = f(x, y); y' = x; f(u) = u", "as many arguments" },
    { "x' = N(t - 1); y' = x; N = x + y", "cannot have a delay" },
    { "x' = a; a = x) + (x", "never opened" },
    { "x' = f(f(f(f(f(f(x)))))); f(u) = u u u u u", "written out" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    assert_refused (CASES[i][0], CASES[i][1]);
}

static void
test_limits (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) nested = g_string_new ("x0' = 1");

  for (guint i = 0; i < VH_MAX_STATES; i++)
    g_string_append_printf (text, "x%u' = %400s\n", i, "x0");
  g_autoptr (VhEquation) equation = parse (text->str);
  g_assert_cmpuint (equation->n_states, ==, VH_MAX_STATES);
  g_string_append (text, "y' = 1");
  assert_refused (text->str, "Line 13, column 1: There are too many equations");
  g_string_printf (text, "y' = %2000s, k = 1", "k");
  assert_refused (text->str, "2000");

  for (guint i = 1; i < VH_MAX_STATES; i++)
    {
      g_string_append_printf (nested, "; x%u' = 0", i);
      for (guint k = 0; k < 8; k++)
        g_string_append_printf (nested, " + x%u'", i - 1);
    }
  assert_refused (nested->str, "written out");
}

static void
test_expression_in_states (void)
{
  g_autoptr (GPtrArray) parameters = NULL;
  g_autoptr (GPtrArray) notes = NULL;
  g_autoptr (VhExpr) expr = vh_expr_parse_in_states (
      "qN_2 + N1", (const char *[]){ "N1", "N2", NULL }, "t", NULL, &parameters, &notes, NULL);
  VhExprValues at = { .parameters = (const double[]){ 10 }, .states = (const double[]){ 2, 3 } };

  g_assert_cmpuint (parameters->len, ==, 1);
  g_assert_cmpfloat (vh_expr_evaluate (expr, &at), ==, 32);
}

static const char *
pick (GRand *random, const char *const *items)
{
  return items[g_rand_int_range (random, 0, (gint32) g_strv_length ((GStrv) items))];
}

static void
test_stored_text_reads_back (void)
{
  static const char *const LEFT[][5] = {
    { "x' = ", "dx/dt = ", "d/dt x = ", "ax' = " },
    { "; y' = ", "\nẏ = ", ", dN_1/dt = ", "  P' = " },
    { " + 1; N = ", "\nf(u) = ", "; x(0) = 1; z' = ", " - " }
  };
  static const char *const PARTS[] = { "a",  "b",    "e",  "d",    "x",       "y",    "N",
                                       "N1", "P",    "u",  "f(x)", "K",       "μ",    "2",
                                       " ",  " + a", "/K", "^2",   "(t - 1)", " (1)", NULL };
  g_autoptr (GRand) random = g_rand_new_with_seed (1926);
  guint n_read = 0;

  for (guint i = 0; i < (g_test_thorough () ? 100000 : 2000); i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);

      for (guint line = 0; line < G_N_ELEMENTS (LEFT); line++)
        {
          g_string_append (text, pick (random, LEFT[line]));
          for (int length = g_rand_int_range (random, 1, 5); length > 0; length--)
            g_string_append (text, pick (random, PARTS));
        }

      g_autoptr (VhEquation) typed = vh_equation_parse (text->str, NULL, NULL);
      if (!typed)
        continue;

      g_auto (GStrv) names = vh_equation_dup_names (typed);
      g_autoptr (VhEquation) stored =
          vh_equation_parse_stored (typed->text, (const char *const *) names, NULL);
      if (!stored || !vh_equation_equal (typed, stored))
        g_error ("“%s”, stored as “%s”, reads differently", text->str, typed->text);
      n_read += typed->n_states > 1;
    }
  g_assert_cmpuint (n_read, >, 400);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  setlocale (LC_CTYPE, "C.UTF-8");
  g_test_add_func ("/systems/layouts", test_layouts);
  g_test_add_func ("/systems/names", test_names);
  g_test_add_func ("/systems/definitions", test_definitions);
  g_test_add_func ("/systems/single-equations-stay", test_single_equations_stay);
  g_test_add_func ("/systems/delays", test_delays);
  g_test_add_func ("/systems/clauses", test_clauses);
  g_test_add_func ("/systems/notes", test_notes);
  g_test_add_func ("/systems/refusals", test_refusals);
  g_test_add_func ("/systems/limits", test_limits);
  g_test_add_func ("/systems/expression-in-states", test_expression_in_states);
  g_test_add_func ("/systems/stored-text-reads-back", test_stored_text_reads_back);
  return g_test_run ();
}
