/* Systems of equations, against closed forms and SciPy. */
#include <math.h>

#include "vh-curve-check.h"
#include "vh-method.h"

static const VhSolverOptions SIGNED = { .allow_negative = TRUE };
static const VhSolverOptions TRACKED = { .allow_negative = TRUE, .tracks_error = TRUE };

#define LORENZ "x' = 10 (y - x); y' = x*(28 - z) - y; z' = x*y - 8z/3"
#define LOTKA_VOLTERRA "N' = N - N*P; P' = N*P - P"

typedef struct
{
  const char *name;
  const char *equations;
  double start[VH_MAX_STATES];
  double t;
  double expected[VH_MAX_STATES];
  guint max_steps; /* a stiff one would need far more explicit steps */
} Classic;

/* From SciPy's solve_ivp: LSODA with rtol 1e-13 for the first five, and DOP853 with 2.3e-14. */
static const Classic CLASSICS[] = {
  { "robertson",
    "A'=-0.04*A+1e4*B*C; B'=0.04*A-1e4*B*C-3e7*B^2; C'=3e7*B^2",
    { 1, 0, 0 },
    400000,
    { 0.004938274521, 1.984994088e-08, 0.9950617056 },
    300 },
  { "van-der-pol",
    "x'=y; y'=1000*(1-x^2)*y-x",
    { 2, 0 },
    3000,
    { -1.510606937, 0.001178380001 },
    1500 },
  { "oregonator",
    "x'=77.27*(y+x*(1-8.375e-6*x-y)); y'=(z-(1+x)*y)/77.27; z'=0.161*(x-z)",
    { 1, 2, 3 },
    360,
    { 1.00081487, 1228.178522, 132.0554943 },
    1500 },
  { "hires",
    "a'=-1.71*a+0.43*b+8.32*c+0.0007; b'=1.71*a-8.75*b; c'=-10.03*c+0.43*u+0.035*v; "
    "u'=8.32*b+1.71*c-1.12*u; v'=-1.745*v+0.43*w+0.43*x; "
    "w'=-280*w*y+0.69*u+1.71*v-0.43*w+0.69*x; x'=280*w*y-1.81*x; y'=-280*w*y+1.81*x",
    { 1, 0, 0, 0, 0, 0, 0, 0.0057 },
    321.8122,
    { 0.0007371312573, 0.0001442485726, 5.888729741e-05, 0.001175651343, 0.002386356199,
      0.006238968253, 0.002849998395, 0.002850001605 },
    400 },
  { "fitzhugh-nagumo",
    "v'=v-v^3/3-w+0.5; w'=0.001*(v+0.7-0.8*w)",
    { 0, 0 },
    5000,
    { -1.818771018, 0.6859609603 },
    1000 },
  { "measles",
    "S'=0.02-0.02*S-500*S*I; E'=500*S*I-26.02*E; I'=26*E-36.02*I",
    { 0.1, 0, 0.0001 },
    100,
    { 0.07209591283, 0.0007131890147, 0.0005147935097 },
    4000 },
  { "rosenzweig-macarthur",
    "N'=N*(1-N/30)-N*P/(1+0.5*N); P'=0.5*N*P/(1+0.5*N)-0.5*P",
    { 3, 1 },
    300,
    { 0.3911648274, 9.141551227e-05 },
    2500 },
  { "lorenz",
    "x'=10*(y-x); y'=x*(28-z)-y; z'=x*y-8/3*z",
    { 1, 1, 1 },
    10,
    { -4.902687541, -3.743872922, 24.6908581 },
    1000 },
  { "decaying-spiral",
    "x'=-0.05*x+y; y'=-x-0.05*y",
    { 1, 0 },
    500,
    { -1.227484909e-11, 6.496388574e-12 },
    3000 },
};

static void
test_classic (gconstpointer data)
{
  const Classic *classic = data;
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system (classic->equations, classic->start, classic->t, &TRACKED);

  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    {
      const VhTrajectory *component = vh_trajectory_get_component (curve, i);

      vh_assert_close (vh_trajectory_get_value (component, classic->t), classic->expected[i], 1e-8);
      g_assert_false (vh_trajectory_is_inexact (component, classic->t, VH_SOLVED_DIGITS));
    }
  g_assert_cmpuint (vh_trajectory_get_n_knots (curve), <, classic->max_steps);
}

/* In the end B follows A, and A' = −3e7 B² gives A = 1/(4.8e-4 t). */
static void
test_robertson_late (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system (CLASSICS[0].equations, CLASSICS[0].start, 1e15, NULL);

  vh_assert_close (vh_test_get_state (curve, 0, 1e15), 1 / (3e7 * 4e-6 * 4e-6 * 1e15), 1e-5);
  g_assert_cmpuint (vh_trajectory_get_n_knots (curve), <, 1000);
}

typedef struct
{
  const char *name;
  const char *equations;
  gboolean allow_negative;
  double start[2];
  VhEndReason reason;
  double t;      /* of the end, or to solve to */
  double end[2]; /* the states there */
} Case;

static const Case CASES[] = {
  { "invariant-axis",
    "N' = N*(1 - N/100) - N*P; P' = N*P - P",
    FALSE,
    { 5, 0 },
    VH_END_REACHED,
    1e12,
    { 100, 0 } },
  { "coexistence",
    "x' = x*(1 - (x + y/2)/100); y' = y*(1 - (y + 0.4x)/80)",
    FALSE,
    { 2, 2 },
    VH_END_REACHED,
    1e100,
    { 75, 50 } },
  { "exclusion",
    "x' = x*(1 - x - 2y); y' = y*(1 - y - 2x)",
    FALSE,
    { 0.2, 0.1 },
    VH_END_REACHED,
    1e12,
    { 1, 0 } },
  { "into-a-saddle",
    "x' = x*(1 - x - 2y); y' = y*(1 - y - 2x)",
    FALSE,
    { 0.1, 0.1 },
    VH_END_REACHED,
    1e12,
    { 1.0 / 3, 1.0 / 3 } },
  { "line-of-equilibria",
    "x' = y - 3x; y' = 3x - y",
    FALSE,
    { 1, 0 },
    VH_END_REACHED,
    1e100,
    { 0.25, 0.75 } },
  { "unlike-sizes",
    "N' = N*(1 - N/1e12) - 1e4 N*P; P' = 1e-11 N*P - P",
    FALSE,
    { 1e10, 1e-5 },
    VH_END_REACHED,
    1e9,
    { 1e11, 9e-5 } },
  { "both-vanish",
    "N' = N*(1 - N) - 2N*P/(N + P); P' = P*(N/(N + P) - 0.2)",
    FALSE,
    { 1, 0.5 },
    VH_END_REACHED,
    1e6,
    { 0, 0 } },
  { "fed-by-a-decay", "x' = -x; y' = x - 2y", FALSE, { 1, 0 }, VH_END_REACHED, 1e4, { 0, 0 } },
  { "high-power", "x' = 1; y' = 12 x^11", FALSE, { 0, 0 }, VH_END_REACHED, 1e-3, { 1e-3, 1e-36 } },
  { "fractional-power", "x' = 1; y' = 1.5 sqrt(x)", FALSE, { 0, 0 }, VH_END_REACHED, 4, { 4, 8 } },
  { "pulse-in-a-state",
    "x' = 1; y' = exp(-(1000 (x - 50))^2) 1000/sqrt(pi)",
    FALSE,
    { 0, 0 },
    VH_END_REACHED,
    100,
    { 100, 1 } },
  { "short-delay",
    "N' = N*(1 - N/50) - 0.05N*P; P' = 0.02N(t - 0.1)*P(t - 0.1) - 0.4P",
    FALSE,
    { 30, 5 },
    VH_END_REACHED,
    1e8,
    { 20, 12 } },
  /* Up to t = 1, x = 1 + 2t and y = 2 + t. Each then gains the integral of the other. */
  { "crossed-delays",
    "x' = y(t - 1); y' = x(t - 1)",
    FALSE,
    { 1, 2 },
    VH_END_REACHED,
    2,
    { 5.5, 5 } },
  /* Each half swing loses 0.6, until the spring is too weak for the friction. */
  { "dry-friction",
    "x' = y; y' = -x - 0.3 sign(y)",
    TRUE,
    { 2, 0 },
    VH_END_REACHED,
    1e6,
    { -0.2, 0 } },
  /* From t = 1 the harvest takes all that x gains, half of what it could. */
  { "harvest-on-a-threshold",
    "x' = 1 - if(x > 1, 2, 0); y' = if(x > 1, 2, 0)",
    FALSE,
    { 0, 0 },
    VH_END_REACHED,
    5,
    { 1, 4 } },
  /* x is held at 0 from t = 0 until y = 1, and then grows as (t − 1)²/2. */
  { "end-of-sliding", "x' = y - sign(x); y' = 1", TRUE, { 0, 0 }, VH_END_REACHED, 3, { 2, 3 } },
  /* They meet at t = 1, and then move together at the mean of the two sides. */
  { "oblique-threshold",
    "x' = if(x < y, 3, 0); y' = if(x < y, 1, 2)",
    TRUE,
    { 0, 2 },
    VH_END_REACHED,
    3,
    { 6, 6 } },
  /* The branch above has no value below its threshold. x reaches 4 at t = 2 − 2 ln 2. */
  { "edge-of-a-branch",
    "x' = if(x > 4, -sqrt(x - 4) - 1, -1); y' = 1",
    TRUE,
    { 5, 0 },
    VH_END_REACHED,
    2,
    { 4 - 2 * G_LN2, 2 } },
  { "rest-on-a-threshold", "x' = y; y' = -sign(x)", TRUE, { 0, 0 }, VH_END_REACHED, 5, { 0, 0 } },
  { "instant-decay",
    "x' = if(t < 5, 0, 1e20) (3 - x); y' = x",
    FALSE,
    { 1, 0 },
    VH_END_REACHED,
    10,
    { 3, 20 } },
  { "crossing-while-sliding",
    "x' = if(x > 1, -1, 1); y' = if(x > 1, -1, 3) + if(y > 4, 1, 0)",
    TRUE,
    { 0, 0 },
    VH_END_REACHED,
    3,
    { 1, 6 } },
  { "two-thresholds",
    "x' = if(x > 1, -1, 1); y' = if(y > 2, -1, 1)",
    TRUE,
    { 0, 0 },
    VH_END_TWO_THRESHOLDS,
    2,
    { 1, 2 } },
  { "blow-up", "x' = x*y; y' = x*y", FALSE, { 2, 2 }, VH_END_BLOW_UP, 0.5, { INFINITY, INFINITY } },
  { "blow-up-of-one",
    "x' = 1; y' = -exp(-y)",
    TRUE,
    { 0, 0 },
    VH_END_BLOW_UP,
    1,
    { 1, -INFINITY } },
  { "pole-in-another-state",
    "x' = 1; y' = 1/(1 - x)",
    TRUE,
    { 0, 0 },
    VH_END_BLOW_UP,
    1,
    { 1, INFINITY } },
  { "pole", "x' = -1/x; y' = 1", TRUE, { 1, 0 }, VH_END_UNDEFINED, 0.5, { 0, 0.5 } },
  { "pole-in-time",
    "x' = 1; A' = 5 - 3A/(80 - t)",
    TRUE,
    { 0, 1 },
    VH_END_UNDEFINED,
    80,
    { 80, 0 } },
  { "edge-of-the-domain",
    "x' = 1; y' = 1.5 sqrt(1 - x)",
    TRUE,
    { 0, 0 },
    VH_END_UNDEFINED,
    1,
    { 1, 1 } },
  /* y is the sine integral of x. */
  { "removable-gap",
    "x' = 1; y' = sin(x)/x",
    TRUE,
    { -1, -0.946083070367183 },
    VH_END_REACHED,
    2,
    { 1, 0.946083070367183 } },
  { "draining", "x' = -sqrt(x); y' = sqrt(x)", FALSE, { 1, 0 }, VH_END_REACHED, 5, { 0, 1 } },
  { "empty-from-the-start",
    "x' = -sqrt(x) - y; y' = 1",
    FALSE,
    { 0, 0 },
    VH_END_REACHED,
    2,
    { 0, 2 } },
  { "all-extinct", "x' = -1; y' = -0.5", FALSE, { 1, 1 }, VH_END_EXTINCT, 2, { 0, 0 } },
};

static void
test_case (gconstpointer data)
{
  const Case *one = data;
  VhSolverOptions options = { .allow_negative = one->allow_negative, .max_steps = 5000 };
  double to = one->reason == VH_END_REACHED ? one->t : 2 * one->t;
  g_autoptr (VhTrajectory) curve = vh_test_solve_system (one->equations, one->start, to, &options);
  VhEnd end = vh_trajectory_get_common_end (curve, VH_FORWARD);

  g_assert_cmpstr (vh_end_reason_to_string (end.reason), ==, vh_end_reason_to_string (one->reason));
  vh_assert_close (end.t, one->t, 1e-9);
  for (guint i = 0; i < 2; i++)
    {
      const VhTrajectory *component = vh_trajectory_get_component (curve, i);

      vh_assert_close (vh_trajectory_get_end (component, VH_FORWARD).n, one->end[i], 1e-8);
      g_assert_cmpuint (vh_trajectory_get_n_knots (component), ==,
                        vh_trajectory_get_n_knots (curve));
      if (one->reason != VH_END_REACHED && one->reason != VH_END_EXTINCT)
        g_assert_true (isnan (vh_trajectory_get_value (component, to)));
    }
}

static void
test_overflow (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system ("x' = y; y' = x", (double[]){ 1, 1 }, 1000, NULL);

  g_assert_cmpint (vh_trajectory_get_common_end (curve, VH_FORWARD).reason, ==, VH_END_OVERFLOW);
  vh_assert_close (vh_test_get_state (curve, 1, 690), exp (690), 1e-6);
}

/* N − ln N + P − ln P is constant, so each cycle returns to the start, however deep its trough. */
static void
test_recovery (void)
{
  static const double PEAKS[] = { 50, 700, 2000 };

  for (guint i = 0; i < G_N_ELEMENTS (PEAKS); i++)
    {
      double to = 1.5 * PEAKS[i];
      g_autoptr (VhTrajectory) curve =
          vh_test_solve_system (LOTKA_VOLTERRA, (double[]){ PEAKS[i], 1 }, to, NULL);

      g_assert_cmpfloat (vh_trajectory_get_range (curve, 0, to).low, <=,
                         2 * PEAKS[i] * exp (-PEAKS[i] + 1));
      vh_assert_close (vh_trajectory_get_range (curve, 1, to).high, PEAKS[i], 1e-8);
    }
}

static void
test_extinction_of_one (void)
{
  g_autoptr (VhTrajectory) curve = vh_test_solve_system (
      "N' = -2 + step(t - 4) 9; P' = N*P/10 - P/2", (double[]){ 6, 4 }, 5, NULL);
  const VhTrajectory *predator = vh_trajectory_get_component (curve, 1);
  VhEnd end = vh_trajectory_get_end (curve, VH_FORWARD);

  g_assert_cmpint (end.reason, ==, VH_END_EXTINCT);
  vh_assert_close (end.t, 3, 1e-12);
  g_assert_cmpfloat (vh_trajectory_get_value (curve, 5), ==, 0);
  g_assert_cmpfloat (vh_trajectory_get_slope (curve, 5), ==, 0);
  g_assert_cmpint (vh_trajectory_get_end (predator, VH_FORWARD).reason, ==, VH_END_REACHED);
  g_assert_cmpint (vh_trajectory_get_common_end (curve, VH_FORWARD).reason, ==, VH_END_REACHED);
  vh_assert_close (vh_trajectory_get_value (predator, 5), 4 * exp (0.9 - 2.5), 1e-9);
}

static void
test_backward_into_zero (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system ("x' = -x; y' = x", (double[]){ 1, 1 }, -2, NULL);
  VhEnd end = vh_trajectory_get_common_end (curve, VH_BACKWARD);

  g_assert_cmpint (end.reason, ==, VH_END_EXTINCT);
  vh_assert_close (end.t, -G_LN2, 1e-9);
  vh_assert_close (end.n, 2, 1e-9);
  g_assert_cmpint (vh_trajectory_get_end (curve, VH_BACKWARD).reason, ==, VH_END_UNDEFINED);
  g_assert_true (isnan (vh_test_get_state (curve, 0, -1)));
}

/* A component that is held keeps its steps while the solver goes on. */
static void
test_slices (void)
{
  static const double START[] = { 3, 1 };
  g_autoptr (VhRate) rate = vh_test_rate_new (LOTKA_VOLTERRA);
  g_autoptr (VhSolver) solver = vh_solver_new (rate, 0, START, &TRACKED);
  g_autoptr (VhTrajectory) whole = vh_solve_states (rate, 0, START, 0, 30, &TRACKED);
  g_autoptr (VhTrajectory) held = NULL;
  g_autoptr (VhTrajectory) sliced = NULL;

  vh_solver_advance (solver, 5, G_MAXUINT);
  sliced = vh_solver_dup_trajectory (solver);
  held = vh_trajectory_ref (vh_trajectory_get_component (sliced, 1));
  g_clear_pointer (&sliced, vh_trajectory_unref);
  while (!vh_solver_advance (solver, 30, 3))
    continue;
  sliced = vh_solver_dup_trajectory (solver);

  g_assert_cmpfloat (vh_trajectory_get_value (held, 5), ==, vh_test_get_state (whole, 1, 5));
  g_assert_true (isnan (vh_trajectory_get_value (held, 6)));
  g_assert_cmpfloat (vh_test_get_state (sliced, 1, 30), ==, vh_test_get_state (whole, 1, 30));
  g_assert_cmpfloat (vh_trajectory_get_error (sliced, 30), ==, vh_trajectory_get_error (whole, 30));
}

static void
test_chaos (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system (LORENZ, (double[]){ 1, 1, 1 }, 200, &TRACKED);

  g_assert_cmpint (vh_trajectory_get_common_end (curve, VH_FORWARD).reason, ==, VH_END_REACHED);
  g_assert_false (vh_trajectory_is_inexact (curve, 10, VH_SOLVED_DIGITS));
  for (guint i = 0; i < 3; i++)
    for (int t = 50; t <= 200; t++)
      g_assert_true (vh_trajectory_is_inexact (vh_trajectory_get_component (curve, i), t, 1));
}

/* A pendulum that just reaches the top: x = 2 atan (sinh t). */
static void
test_separatrix (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system ("x' = y; y' = -sin(x)", (double[]){ 0, 2 }, 60, &TRACKED);

  g_assert_false (vh_trajectory_is_inexact (curve, 5, VH_SOLVED_DIGITS));
  for (int t = 1; t <= 60; t++)
    if (!vh_trajectory_is_inexact (curve, t, VH_SOLVED_DIGITS))
      vh_assert_close (vh_trajectory_get_value (curve, t), 2 * atan (sinh (t)), 1e-6);
}

static void
test_neutral_cycles (void)
{
  g_autoptr (VhTrajectory) curve =
      vh_test_solve_system ("x' = y; y' = -x", (double[]){ 1, 0 }, 600 * G_PI, &TRACKED);

  for (int t = 1; t < 600 * G_PI; t++)
    {
      g_assert_false (vh_trajectory_is_inexact (curve, t, VH_SOLVED_DIGITS));
      g_assert_cmpfloat (fabs (vh_trajectory_get_value (curve, t) - cos (t)), <=,
                         VH_ERROR_MARGIN * vh_trajectory_get_error (curve, t));
    }
}

/* On x' = y, y' = −x, a step multiplies x − i y by the series of exp (i h), cut off at the order.
 */
static void
test_methods (void)
{
  static const struct
  {
    const char *id;
    double real;
    double imaginary;
  } FACTORS[] = { { "euler", 1, 0.5 },
                  { "heun", 7.0 / 8, 0.5 },
                  { "rk4", 337.0 / 384, 23.0 / 48 } };
  g_autoptr (VhRate) rate = vh_test_rate_new ("x' = y; y' = -x");

  for (guint i = 0; i < G_N_ELEMENTS (FACTORS); i++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        double a = FACTORS[i].real;
        double b = FACTORS[i].imaginary;
        g_autoptr (VhTrajectory) steps = vh_method_solve (vh_method_lookup (FACTORS[i].id), rate, 0,
                                                          (double[]){ 1, 0 }, 0.5, sign, &SIGNED);

        vh_assert_close (vh_test_get_state (steps, 0, sign), a * a - b * b, 1e-14);
        vh_assert_close (vh_test_get_state (steps, 1, sign), -2 * a * b * sign, 1e-14);
      }
}

static void
test_method_extinction (void)
{
  const VhMethod *heun = vh_method_lookup ("heun");
  g_autoptr (VhRate) rate = vh_test_rate_new ("x' = -2; y' = x");
  g_autoptr (VhTrajectory) steps = vh_method_solve (heun, rate, 0, (double[]){ 3, 0 }, 1, 4, NULL);
  const VhTrajectory *y = vh_trajectory_get_component (steps, 1);

  g_assert_cmpfloat (vh_trajectory_get_end (steps, VH_FORWARD).t, ==, 1.5);
  g_assert_cmpfloat (vh_method_evaluate (heun, steps, 1.75), ==, 0);
  g_assert_cmpfloat (vh_method_evaluate (heun, y, 0.5), ==, 1.25);
  g_assert_cmpfloat (vh_trajectory_get_value (y, 4), ==, 2);
  g_assert_cmpuint (vh_trajectory_get_n_knots (y), ==, 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (CLASSICS); i++)
    {
      g_autofree char *path = g_strconcat ("/systems/classics/", CLASSICS[i].name, NULL);

      g_test_add_data_func (path, &CLASSICS[i], test_classic);
    }
  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autofree char *path = g_strconcat ("/systems/cases/", CASES[i].name, NULL);

      g_test_add_data_func (path, &CASES[i], test_case);
    }
  g_test_add_func ("/systems/robertson-late", test_robertson_late);
  g_test_add_func ("/systems/overflow", test_overflow);
  g_test_add_func ("/systems/recovery", test_recovery);
  g_test_add_func ("/systems/extinction-of-one", test_extinction_of_one);
  g_test_add_func ("/systems/backward-into-zero", test_backward_into_zero);
  g_test_add_func ("/systems/slices", test_slices);
  g_test_add_func ("/systems/chaos", test_chaos);
  g_test_add_func ("/systems/separatrix", test_separatrix);
  g_test_add_func ("/systems/neutral-cycles", test_neutral_cycles);
  g_test_add_func ("/systems/methods", test_methods);
  g_test_add_func ("/systems/method-extinction", test_method_extinction);
  return g_test_run ();
}
