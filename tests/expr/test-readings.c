/* Equations as books print them and people type them. */
#include <locale.h>
#include <math.h>
#include <string.h>

#include "vh-parser.h"

typedef struct
{
  const char *text;
  const char *reading;
  /* What the button of its last note makes of it; NULL if it must get no such note. */
  const char *other;
  const char *given;
} Case;

static VhEquation *
parse (const char *text, const char *const *given)
{
  g_autoptr (GError) error = NULL;
  VhEquation *equation = vh_equation_parse_typed (text, given, &error);

  g_assert_no_error (error);
  return equation;
}

static void
assert_reading (const VhEquation *equation, const char *expected)
{
  g_autofree char *printed = vh_equation_to_string (equation);

  g_assert_cmpstr (printed, ==, expected);
}

static void
check_cases (const Case *cases, gsize count)
{
  for (const Case *one = cases; one < cases + count; one++)
    {
      g_auto (GStrv) given = g_strsplit (one->given ? one->given : "", ",", -1);
      const VhReadingNote *note = NULL;

      g_test_message ("%s", one->text);
      g_autoptr (VhEquation) equation = parse (one->text, (const char *const *) given);
      assert_reading (equation, one->reading);
      g_assert_cmpstr (equation->text, ==, one->text);

      for (guint i = 0; i < equation->notes->len; i++)
        if (((const VhReadingNote *) equation->notes->pdata[i])->offer)
          note = equation->notes->pdata[i];
      g_assert_cmpint (note != NULL, ==, one->other != NULL);
      if (note)
        {
          g_autoptr (VhEquation) other =
              parse (note->text ? note->text : one->text,
                     (const char *const *) (note->names ? note->names : given));

          assert_reading (other, one->other);
        }
    }
}

static void
test_left_sides (void)
{
  static const Case CASES[] = {
    { "dy/dx = x - y", "dy/dx = x - y" },
    { "y' = 3x^2 y", "dy/dx = 3*x^2*y", "dy/dt = 3*x^2*y" },
    { "y' = x y", "dy/dt = x*y", NULL, "x" },
    { "y' = x + t", "dy/dt = x + t" },
    { "N' = rN - x", "dN/dt = r*N - x" },
    { "y'(s) = s - y(s)", "dy/ds = s - y" },
    { "dr/dθ + r sec θ = cos θ", "dr/dtheta = cos(theta) - r*(1/cos(theta))" },
    { "y' + 3y = 6", "dy/dt = 6 - 3*y" },
    { "ky = dy/dt", "dy/dt = k*y" },
    { "ty' + 2y = 4t^2", "dy/dt = (4*t^2 - 2*y)/t" },
    { "2yy' = t", "dy/dt = t/(2*y)" },
    { "(1 + t^2)y' - 2ty = 0", "dy/dt = 2*t*y/(1 + t^2)" },
    { "1 - y' = y", "dy/dt = -y + 1" },
    { "2y' = y' + y", "dy/dt = y/(2 - 1)" },
    { "xdy/dx = 4y", "dy/dx = 4*y/x" },
    { "LI' + RI = E", "dI/dt = (E - R*I)/L" },
    { "OD' = r OD", "dOD/dt = r*OD" },
    { "(1/N) dN/dt = r", "dN/dt = N*r" },
    { "dN/Ndt = r", "dN/dt = N*r" },
    { "d(ln N)/dt = r", "dN/dt = N*r" },
    { "dlnN/dt = 1 - N", "dN/dt = N*(1 - N)" },
    { "dN/dt + dN = b", "dN/dt = b - d*N" },
    { "N' = birth N - death/days", "dN/dt = birth*N - death/days" },
    { "d/dt N(t) = rN(t)", "dN/dt = r*N" },
    { "dNdt = r*N", "dN/dt = r*N" },
    { "ydx - xdy = 0", "dy/dx = y/x" },
    { "dy/y = k dt", "dy/dt = y*k" },
    { "ẋ = x(2 - x)", "dx/dt = x*(2 - x)" },
    { "mẋ = -kx", "dx/dt = -k*x/m" },
    { "θ̇ = ω - a sin θ", "dtheta/dt = omega - a*sin(theta)" },
    { "xdot = -x", "dx/dt = -x" },
    { "0.06P(1 - P/800)", "dP/dt = 0.06*P*(1 - P/800)", "dN/dt = 0.06*P*(1 - P/800)" },
    { "g M (1 - M/K)", "dM/dt = g*M*(1 - M/K)", "dN/dt = g*M*(1 - M/K)" },
    { "A sin t", "dN/dt = A*sin(t)" },
    { "r - h", "dN/dt = r - h" },
  };

  check_cases (CASES, G_N_ELEMENTS (CASES));
}

static void
test_pasted (void)
{
  static const Case CASES[] = {
    { "\\frac{dP}{dt}=0.3P\\left(1-\\frac{P}{60}\\right)", "dP/dt = 0.3*P*(1 - P/60)" },
    { "$$\\frac{\\mathrm{d}N}{\\mathrm{d}t} = \\alpha N \\cdot \\beta_1.$$",
      "dN/dt = alpha*N*beta_1" },
    { "{\\displaystyle {dN \\over dt}=rN,}", "dN/dt = r*N" },
    { "\\frac{d}{dt}N(t) = N(t-\\tau)", "dN/dt = N(t - tau)" },
    { "{y}^{\\prime }={t}^{2}y+{\\text{cos}}^{2}t", "dy/dt = t^2*y + cos(t)^2" },
    { "\\dot x = \\sqrt[3]{x} + \\sqrt[4]{x} + \\frac12", "dx/dt = cbrt(x) + x^(1/4) + 1/2" },
    { "\\dot{x} = \\tan^{-1} x + \\log_{10} x + \\ln\\left|x\\right|",
      "dx/dt = atan(x) + log10(x) + ln(abs(x))" },
    { "L' = k(L_{\\infty} - L) + K_{0}", "dL/dt = k*(L_∞ - L) + K_0" },
    { "P' = P - 1{,}500 + 10\\,000 + 1,250,000.", "dP/dt = P - 1500 + 10000 + 1250000" },
    { "y′ = −2ty² + e⁻²ᵗ + ½y", "dy/dt = -2*t*y^2 + e^(-2*t) + 1/2*y" },
    { "y' = max(y - 1,000, 0) + min(1,250) + if(y > 1,500, 1, 0)",
      "dy/dt = max(y - 1000, 0) + min(1, 250) + if(y > 1500, 1, 0)" },
    { "y' = max(y - 1,250, 0)", "dy/dt = max(max(y - 1, 250), 0)", "dy/dt = max(y - 1250, 0)" },
    { "y' = 1,234 y", "dy/dt = 1234*y", "dy/dt = 1.234*y" },
    { "dy/dx = 3x2 y", "dy/dx = 3*x2*y", "dy/dx = 3*x^2*y" },
  };

  check_cases (CASES, G_N_ELEMENTS (CASES));
}

static void
test_names (void)
{
  static const Case CASES[] = {
    { "N' = rN - qEN", "dN/dt = r*N - q*E*N", "dN/dt = r*N - qEN" },
    { "N' = rN - qEN", "dN/dt = r*N - q*E*N", NULL, "q,E" },
    { "N' = qE N", "dN/dt = qE*N", "dN/dt = q*E*N" },
    { "N' = rN(1 - N/K) - rK/4", "dN/dt = r*N*(1 - N/K) - r*K/4" },
    { "P' = rPln(K/P) - lnP", "dP/dt = r*P*ln(K/P) - ln(P)" },
    { "N' = ae^(-bt)N + Asin(wt) + sin2t", "dN/dt = a*e^(-b*t)*N + A*sin(w*t) + sin(2*t)" },
    { "dy/dx = xsinx + xye^x", "dy/dx = x*sin(x) + x*y*e^x" },
    { "y' = -decay y + rate^2 + growthRate", "dy/dt = -decay*y + rate^2 + growthRate" },
    { "C' = Cin - C + Cmax + C_out + Cenv", "dC/dt = Cin - C + Cmax + C_out + Cenv" },
    { "N' = rmaxN - VmaxN/(Km + N) - muN + k_1N",
      "dN/dt = rmax*N - Vmax*N/(Km + N) - mu*N + k_1*N" },
    { "X' = μmaxX - μmax(X, 1)", "dX/dt = mumax*X - mu*max(X, 1)" },
    { "N' = birthN", "dN/dt = birthN", "dN/dt = birth*N" },
    { "y' = cost", "dy/dt = cos(t)", "dy/dt = cost" },
    { "N' = N - cost", "dN/dt = N - cost", "dN/dt = N - cos(t)" },
    { "T' = -k(T - Ts)", "dT/dt = -k*(T - Ts)", "dT/dt = -k*(T - T*s)" },
    { "T' = -k(T - Ts)", "dT/dt = -k*(T - T*s)", NULL, "s" },
    { "P' = Pr", "dP/dt = P*r", "dP/dt = Pr" },
    { "V' = -V/RC", "dV/dt = -V/RC", "dV/dt = -V/(R*C)" },
    { "m dv/dt = mg - kv", "dv/dt = (m*g - k*v)/m", "dv/dt = (mg - k*v)/m" },
    { "y' = sec y", "dy/dt = sec*y", NULL, "sec" },
  };

  check_cases (CASES, G_N_ELEMENTS (CASES));
}

static void
test_ambiguities (void)
{
  static const Case CASES[] = {
    { "y' = 4e^-0.2t", "dy/dt = 4*e^(-0.2)*t", "dy/dt = 4*e^(-0.2*t)" },
    { "y' = e^-t/2", "dy/dt = e^(-t)/2", "dy/dt = e^(-t/2)" },
    { "y' = t^2y + e^t y", "dy/dt = t^2*y + e^t*y" },
    { "y' = t/2y", "dy/dt = t/2*y", "dy/dt = t/(2*y)" },
    { "y' = 1/(y-1)(y+2)", "dy/dt = 1/(y - 1)*(y + 2)", "dy/dt = 1/((y - 1)*(y + 2))" },
    { "y' = 1/2(y - 1) + 1/2 y", "dy/dt = 1/2*(y - 1) + 1/2*y" },
    { "y' = sin t y", "dy/dt = sin(t*y)", "dy/dt = sin(t)*y" },
    { "y' = sin 2π(t - 1)", "dy/dt = sin(2*pi*(t - 1))", "dy/dt = sin(2*pi)*(t - 1)" },
    { "y' = cos πt/12", "dy/dt = cos(pi*t)/12", "dy/dt = cos(pi*t/12)" },
    { "y' = y ln K/y", "dy/dt = y*ln(K)/y", "dy/dt = y*ln(K/y)" },
    { "y' = sin t/t + y^2/2 + y^3/3", "dy/dt = sin(t)/t + y^2/2 + y^3/3" },
    { "y' = 3y^2/3", "dy/dt = 3*y^2/3", "dy/dt = 3*y^(2/3)" },
    { "y' = (y + 1)^-1/2", "dy/dt = (y + 1)^(-1)/2", "dy/dt = (y + 1)^(-1/2)" },
    { "h' = -√2gh", "dh/dt = -sqrt(2)*g*h", "dh/dt = -sqrt(2*g*h)" },
    { "y' = ln|t| y", "dy/dt = ln(abs(t)*y)", "dy/dt = ln(abs(t))*y" },
    { "y' = Sin t", "dy/dt = Sin*t", "dy/dt = sin(t)" },
    { "y' = tg y", "dy/dt = t*g*y", "dy/dt = tan(y)" },
    { "N' = k(N* - N) + N^{*}/2 + N*-2", "dN/dt = k*(N_star - N) + N_star/2 + N*(-2)" },
    { "y' = f(t, y) = t - y", "dy/dt = t - y" },
    { "y' = log y", "dy/dt = ln(y)", "dy/dt = log10(y)" },
    { "y' = asin(t)", "dy/dt = asin(t)", "dy/dt = a*sin(t)" },
    { "y' = y(t - 1)", "dy/dt = y(t - 1)", "dy/dt = y*(t - 1)" },
    { "y' = y (t - 1)^2", "dy/dt = y(t - 1)^2", "dy/dt = y*(t - 1)^2" },
    { "dy/dx = y(x - 1)", "dy/dx = y*(x - 1)" },
    { "y' = y(t - y)", "dy/dt = y*(t - y)" },
    { "y' = y^2(t - 1)", "dy/dt = y^2*(t - 1)", "dy/dt = y(t - 1)^2" },
    { "x' = x(t-τ)/(1 + x^n(t-τ))", "dx/dt = x(t - tau)/(1 + x(t - tau)^n)",
      "dx/dt = x(t - tau)/(1 + x^n*(t - tau))" },
    { "y'(t) = y²(t)", "dy/dt = y^2" },
    { "y' = u(t - 3)", "dy/dt = step(t - 3)", "dy/dt = u*(t - 3)" },
    { "y' = u(t - 3)", "dy/dt = u*(t - 3)", "dy/dt = step(t - 3)", "u" },
    { "y' = u_2(t)", "dy/dt = step(t - 2)", "dy/dt = u_2*t" },
  };

  check_cases (CASES, G_N_ELEMENTS (CASES));
}

static void
test_e (void)
{
  g_autoptr (VhEquation) constant = parse ("p' = e^t - ep", NULL);
  g_autoptr (VhEquation) rate = parse ("p' = e^t - ep", (const char *[]){ "e", NULL });
  VhExprValues at = { .t = 1, .n = 2, .parameters = (const double[]){ 0.25 } };

  g_assert_cmpuint (constant->notes->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (vh_expr_evaluate (constant->rates[0], &at), -G_E, 1e-15);
  g_assert_cmpfloat_with_epsilon (vh_expr_evaluate (rate->rates[0], &at), G_E - 0.5, 1e-15);
}

static void
test_functions (void)
{
  const struct
  {
    const char *text;
    double value;
  } cases[] = {
    { "sec(pi/3)", 2 },           { "csc(pi/6)", 2 },
    { "cot(pi/6)", sqrt (3) },    { "sech(ln 2)", 0.8 },
    { "csch(ln2)", 4.0 / 3 },     { "coth(ln 2)", 5.0 / 3 },
    { "sin⁻¹(1/2)", G_PI / 6 },   { "arcsec 2", G_PI / 3 },
    { "arccsc 2", G_PI / 6 },     { "arccot(-1)", 3 * G_PI / 4 },
    { "sinh^-1(3/4)", G_LN2 },    { "arcoth(5/3)", G_LN2 },
    { "log2(8) + log_2 4", 5 },   { "lg 100 + log_10(10)", 3 },
    { "ceil(1.2) + sgn(-3)", 1 }, { "sec^2(pi/4)", 2 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      double value = NAN;

      g_test_message ("%s", cases[i].text);
      g_assert_true (vh_expr_parse_constant (cases[i].text, &value, NULL));
      g_assert_cmpfloat_with_epsilon (value, cases[i].value, 1e-14);
    }
}

static void
test_clauses (void)
{
  static const struct
  {
    const char *text;
    double start[2];
    double value;
  } CASES[] = {
    { "y' = ky, y(0) = 40, k = 2", { 0, 40 }, 2 },
    { "y' = ky; k = -0.5; y(1) = 1,000.", { 1, 1000 }, -0.5 },
    { "y' = ky with y(pi/2) = -1 and k = 3", { G_PI / 2, -1 }, 3 },
    { "y' = ky   y(2) = 3, k = 1/4, t > 0", { 2, 3 }, 0.25 },
    { "y' = ky/x, y = 3 when x = 1, k = 2", { 1, 3 }, 2 },
    { "kP, P_0 = 4, k = 2", { 0, 4 }, 2 },
    { "P' = K - P, P(0) = K/2, K = 10", { 0, 5 }, 10 },
    { "y' = y, y(1) = y0, y0 = 3", { 1, 3 }, 3 },
    { "xy' = k, y(1) = 2k, k = 3", { 1, 6 }, 3 },
    { "-ep, p(0) = 1, e = 0.1", { 0, 1 }, 0.1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_test_message ("%s", CASES[i].text);
      g_autoptr (VhEquation) equation = parse (CASES[i].text, NULL);

      g_assert_cmpuint (equation->starts->len, ==, 1);
      VhInitialCondition start = g_array_index (equation->starts, VhInitialCondition, 0);
      VhExprValues values = { .parameters = equation->values };
      g_assert_cmpfloat (vh_expr_evaluate (start.t, &values), ==, CASES[i].start[0]);
      g_assert_cmpfloat (vh_expr_evaluate (start.n, &values), ==, CASES[i].start[1]);
      g_assert_cmpuint (equation->parameters->len, ==, 1);
      g_assert_cmpfloat (equation->values[0], ==, CASES[i].value);
    }
}

static void
test_refusals (void)
{
  static const char *const CASES[][2] = {
    { "N' = N(1 - N(t - 0.5 - 0.3 sin t))", "delay that varies" },
    { "N' = N(1 - N(t - N))", "delay that varies" },
    { "N' = -N(t - tau(t))", "delay that varies" },
    { "y'(t) = -y(t/2)", "delay that varies" },
    { "N(t) N(t + 1)", "later value" },
    { "y'(x) = y(x - 1)", "variable t" },
    { "y' = y'(t - 1)/2", "derivative cannot have a delay" },
    { "N' = r(t) N", "not known" },
    { "N' = N(0) - N", "starting value" },
    { "y' = δ(t - 3)", "impulse" },
    { "y'' + y = 0", "first order" },
    { "d²y/dx² = y", "first order" },
    { "ÿ = y", "first order" },
    { "x' = y, x' = -x", "already an equation" },
    { "x' + y' = 1", "line of its own" },
    { "(y')^2 = y", "cannot be solved for" },
    { "dy = y dx + 1", "cannot be solved for" },
    { "y' - y' = 1", "cancels" },
    { "d/dx(xy) = 1", "derivative of one name" },
    { "N_{t+1} = rN", "subscript" },
    { "y' = y, x(0) = 1", "initial condition" },
    { "y' = 1,5 y", "decimal mark" },
    { "y' = 2½", "no meaning" },
    { "y' = sin^-2 y", "power after" },
    { "y' = \\int y", "\\int" },
    { "y' = \\begin{cases}1\\end{cases}", "if(" },
    { "y' = cot cot cot cot y", "nested" },
    { "dP/d", "right side" },
    { "dP/dt", "right side" },
    { "(1/N) dN/dt", "right side" },
    { "y' + 3y", "right side" },
    { "ẋ", "right side" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", CASES[i][0]);
      g_assert_null (vh_equation_parse (CASES[i][0], NULL, &error));
      g_assert_nonnull (strstr (error->message, CASES[i][1]));
    }
}

static const char *
pick (GRand *random, const char *const *items)
{
  return items[g_rand_int_range (random, 0, (gint32) g_strv_length ((GStrv) items))];
}

/* Whatever was guessed, the text and the parameters' names are enough to read it the same again. */
static void
test_stored_text_reads_back (void)
{
  static const char *const LEFT[] = { "",         "y' = ", "xy' = ", "dT/dt = ",
                                      "dy/dx + ", "ṗ = ",  "ab' = ", NULL };
  static const char *const PARTS[] = { "a",    "b", "e",       "x",   "y",    "t",  "T",   "s",
                                       "N",    "p", "u",       "d",   "ab",   "ln", "sin", "max",
                                       "rate", "μ", "_1",      "2",   " ",    " ",  " + ", " - ",
                                       "/",    "^", "(t - 1)", "(t)", " = 1", NULL };
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  guint n_read = 0, n_respelt = 0;

  for (guint i = 0; i < 20000; i++)
    {
      g_autoptr (GString) text = g_string_new (pick (random, LEFT));

      for (int length = g_rand_int_range (random, 1, 9); length > 0; length--)
        g_string_append (text, pick (random, PARTS));

      g_autoptr (VhEquation) typed = vh_equation_parse (text->str, NULL, NULL);
      if (!typed)
        continue;

      g_auto (GStrv) names = vh_equation_dup_names (typed);
      g_autoptr (VhEquation) stored =
          vh_equation_parse_stored (typed->text, (const char *const *) names, NULL);
      if (!stored || !vh_equation_equal (typed, stored))
        g_error ("“%s”, stored as “%s”, reads differently", text->str, typed->text);
      n_read++;
      n_respelt += !g_str_equal (typed->text, text->str);
    }
  g_test_message ("%u read, %u respelt", n_read, n_respelt);
  g_assert_cmpuint (n_read, >, 5000);
  g_assert_cmpuint (n_respelt, <, n_read / 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  setlocale (LC_CTYPE, "C.UTF-8");
  g_test_add_func ("/readings/left-sides", test_left_sides);
  g_test_add_func ("/readings/pasted", test_pasted);
  g_test_add_func ("/readings/names", test_names);
  g_test_add_func ("/readings/ambiguities", test_ambiguities);
  g_test_add_func ("/readings/e", test_e);
  g_test_add_func ("/readings/functions", test_functions);
  g_test_add_func ("/readings/clauses", test_clauses);
  g_test_add_func ("/readings/refusals", test_refusals);
  g_test_add_func ("/readings/stored-text-reads-back", test_stored_text_reads_back);
  return g_test_run ();
}
