/* The fates, cycles and separatrices of systems. Values without a formula are from SciPy's DOP853
 * or LSODA at a relative tolerance of 1e-12. */
#include <gsl/gsl_sf_ellint.h>
#include <gsl/gsl_sf_lambert.h>
#include <string.h>

#include "system/vh-cycle-scan.h"
#include "system/vh-equilibrium-search.h"
#include "system/vh-orbit-cycle.h"
#include "system/vh-orbit-forecast.h"
#include "system/vh-separatrix.h"
#include "vh-equation.h"

#define DIGITS 1e-6
/* Enough for every fate that can be known, and it keeps short the wait for the others. */
#define WORK (40 * VH_WORK_MILLISECOND)

typedef struct
{
  VhRate *rate;
  VhEquilibriumSearch *search;
  VhOrbitRequest request;
} System;

static void
system_clear (System *self)
{
  vh_equilibrium_search_unref (self->search);
  vh_rate_unref (self->rate);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (System, system_clear)

/* `start` has VH_MAX_STATES values. */
static System
system_new (const char *equations, const double *values, gboolean allow_negative,
            const double *start)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equations, &error);
  g_assert_no_error (error);

  System self = { vh_rate_new (model, values, 0) };
  self.search = vh_equilibrium_search_new (self.rate, allow_negative, start, VH_EQUILIBRIA_WORK);
  while (!vh_equilibrium_search_step (self.search))
    continue;
  self.request = (VhOrbitRequest){ .form = vh_system_form_read (self.rate, allow_negative),
                                   .equilibria = vh_equilibrium_search_get_equilibria (self.search),
                                   .is_on_level = TRUE,
                                   .target = NAN,
                                   .max_work = WORK };
  memcpy (self.request.start, start, sizeof self.request.start);
  return self;
}

static VhOrbitFate
forecast (const System *self)
{
  g_autoptr (VhOrbitForecast) search = vh_orbit_forecast_new (&self->request);

  while (!vh_orbit_forecast_step (search))
    continue;
  return *vh_orbit_forecast_get_fate (search);
}

#define POINT(...) ((const double[VH_MAX_STATES]){ __VA_ARGS__ })

static VhOrbitFate
find_fate (const char *equations, gboolean allow_negative, const double *start)
{
  g_auto (System) system = system_new (equations, NULL, allow_negative, start);

  return forecast (&system);
}

static void
assert_kind (const char *equations, const VhOrbitFate *fate, const char *kind)
{
  if (!g_str_equal (vh_fate_kind_to_string (fate->kind), kind))
    g_error ("%s: %s, not %s", equations, vh_fate_kind_to_string (fate->kind), kind);
}

static void
test_limits (void)
{
  static const struct
  {
    const char *equations;
    double start[VH_MAX_STATES];
    const char *kind;
    double limit[3];
  } CASES[] = {
    { "x' = x(3 - x - 2y); y' = y(2 - x - y)", { 1, 2 }, "settles", { 0, 2 } },
    { "x' = x(3 - x - 2y); y' = y(2 - x - y)", { 2, 1 }, "settles", { 3, 0 } },
    { "x' = x(3 - x - 2y); y' = y(2 - x - y)", { 1, 1 }, "rests", { 1, 1 } },
    /* Without predators a saddle is the end, and with the merest trace of them it is not. */
    { "N' = N(1 - N/4) - N P; P' = N P - 2P", { 1, 0 }, "settles", { 4, 0 } },
    { "N' = N(1 - N/4) - N P; P' = N P - 2P", { 1, 1e-200 }, "settles", { 2, 0.5 } },
    /* A line of equilibria, reached along a ray. */
    { "x' = x(1 - x - y); y' = y(1 - x - y)", { 0.1, 0.3 }, "settles", { 0.25, 0.75 } },
    { "x' = -1e-12 x; y' = 1 - y", { 1, 3 }, "settles", { 0, 1 } },
    { "x' = -x^3; y' = -y", { 1, 1 }, "settles", { 0, 0 } },
    { "x' = exp(-t); y' = x - y", { 1, 3 }, "settles", { 2, 2 } },
    { "x' = if(t < 500, 1, 3) - x; y' = x - y", { 1, 1 }, "settles", { 3, 3 } },
    { "N' = N(1 - N/50) - 0.05N P; P' = 0.02N(t - 1.5) P(t - 1.5) - 0.4P",
      { 30, 5 },
      "settles",
      { 20, 12 } },
    { "A' = -0.04A + 1e4 B C; B' = 0.04A - 1e4 B C - 3e7 B^2; C' = 3e7 B^2",
      { 1 },
      "settles",
      { 0, 0, 1 } },
    { "N' = -2; P' = N P/10 - P/2", { 6, 4 }, "extinct", { 0, 0 } },
    { "N' = -2; P' = P(1 - P)", { 6, 4 }, "settles", { 0, 1 } },
    { "x' = 1; y' = -y", { 1, 1 }, "unbounded", { INFINITY, NAN } },
    { "x' = x; y' = x + y", { 1, 1 }, "unbounded", { INFINITY, INFINITY } },
    { "x' = x y; y' = x y", { 2, 2 }, "blow-up", { INFINITY, INFINITY } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_auto (System) system = system_new (CASES[i].equations, NULL, FALSE, CASES[i].start);
      VhOrbitFate fate = forecast (&system);

      assert_kind (CASES[i].equations, &fate, CASES[i].kind);
      for (guint k = 0; k < system.request.form.n_states; k++)
        vh_test_assert_near (CASES[i].equations, fate.limit[k], CASES[i].limit[k], DIGITS);
    }
}

static void
test_ends (void)
{
  VhOrbitFate fate = find_fate ("N' = -2; P' = N P/10 - P/2", FALSE, POINT (6, 4));

  vh_test_assert_near ("extinction", fate.extinction_times[0], 3, DIGITS);
  g_assert_true (isnan (fate.extinction_times[1]) && fate.is_cut_off);
  vh_test_assert_near ("peak", fate.peaks[1].value, 4 * exp (0.025), DIGITS);
  g_assert_cmpint (vh_orbit_fate_project (&fate, 0).kind, ==, VH_FATE_EXTINCT);
  g_assert_cmpint (vh_orbit_fate_project (&fate, 1).kind, ==, VH_FATE_SETTLES);

  fate = find_fate ("x' = -1; y' = sqrt(x)", TRUE, POINT (1, 0));
  g_assert_cmpint (fate.kind, ==, VH_FATE_UNDEFINED);
  vh_test_assert_near ("end", fate.end_time, 1, DIGITS);
  g_assert_true (isnan (fate.peaks[1].value));
}

/* Kermack and McKendrick's final size and peak. */
static void
test_epidemic (void)
{
  static const double THRESHOLDS[] = { 900, 250, 20 };

  for (guint i = 0; i < G_N_ELEMENTS (THRESHOLDS); i++)
    {
      double rho = THRESHOLDS[i];
      g_auto (System) system =
          system_new ("S' = -S I/p; I' = S I/p - I; R' = I", &rho, FALSE, POINT (999, 1, 0));
      VhOrbitFate fate = forecast (&system);

      vh_test_assert_near ("final size", fate.limit[0],
                           -rho * gsl_sf_lambert_W0 (-999 / rho * exp (-1000 / rho)), DIGITS);
      g_assert_cmpfloat (fate.limit[1], ==, 0);
      vh_test_assert_near ("peak", fate.peaks[1].value, 1000 - rho - rho * log (999 / rho), DIGITS);
      g_assert_true (isnan (fate.peaks[0].value) && isnan (fate.peaks[2].value));
    }
}

static void
test_cycles (void)
{
  static const struct
  {
    const char *equations;
    double start[VH_MAX_STATES];
    double period;
    VhInterval range;
    VhStability stability;
  } CASES[] = {
    { "x' = y; y' = 0.1(1 - x^2)y - x", { 0.5 }, 6.287111272, { -2.00010398, 2.00010398 } },
    { "x' = y; y' = 100(1 - x^2)y - x", { 0.5 }, 162.8370711, { -2.00131868, 2.00131868 } },
    { "x' = 1 - 4x + x^2 y; y' = 3x - x^2 y", { 1, 1 }, 7.156919921, { 0.37055239, 3.75177391 } },
    /* Two loops; two periods of a forcing; a conserved total; and a competitor that is lost. */
    { "x' = -y - z; y' = x + 0.2y; z' = 0.2 + z(x - 3.5)",
      { 1, 1, 1 },
      11.54521829,
      { -5.56520544, 7.06842979 } },
    { "x' = y; y' = x - x^3 - 0.3y + 0.28cos(1.2t)",
      { 1 },
      4 * G_PI / 1.2,
      { 0.179445068, 1.36158078 } },
    { "N' = 0.1P + 0.2Z - 2N P/(0.5 + N); P' = 2N P/(0.5 + N) - 0.1P - P Z/(1 + P); Z' = P Z/(1 + P) - 0.2Z",
      { 2, 0.5, 0.3 },
      12.51722639,
      { 0.150737593, 1.78852197 } },
    { "N' = N(1 - N/8) - N (P + Q)/(1 + N/2); P' = 0.5N P/(1 + N/2) - 0.5P; Q' = 0.5N Q/(1 + N/2) - 0.55Q",
      { 3, 1, 1 },
      18.43629396,
      { 0.2802858, 6.31310308 } },
    /* Its transient alternates, so that the return after two periods is the closer. */
    { "x' = y; y' = -x - 0.1y + cos(0.7t)", { 0 }, 2 * G_PI / 0.7, { -1.94257172, 1.94257172 } },
    /* It attracts by a thousandth in each turn. */
    { "x' = -y + x(1 - x^2 - y^2)/10000; y' = x + y(1 - x^2 - y^2)/10000",
      { 0.9 },
      2 * G_PI,
      { -1, 1 } },
    { "N' = N - N P; P' = N P - P",
      { 1.0001, 1 },
      2 * G_PI,
      { 0.9999, 1.0001 },
      VH_STABILITY_NEUTRAL },
    { "N' = N - 0.1N P; P' = 0.02N P - 0.5P",
      { 40, 9 },
      9.0427393149,
      { 13.971464603, 40.704514816 },
      VH_STABILITY_NEUTRAL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_auto (System) system =
          system_new (CASES[i].equations, NULL, CASES[i].equations[0] == 'x', CASES[i].start);

      system.request.max_work = 10 * WORK;

      VhOrbitFate fate = forecast (&system);
      assert_kind (CASES[i].equations, &fate, "oscillates");
      g_assert_cmpint (fate.cycle.stability, ==, CASES[i].stability);
      vh_test_assert_near (CASES[i].equations, fate.cycle.period, CASES[i].period, DIGITS);
      vh_test_assert_near (CASES[i].equations, fate.cycle.ranges[0].low, CASES[i].range.low,
                           DIGITS);
      vh_test_assert_near (CASES[i].equations, fate.cycle.ranges[0].high, CASES[i].range.high,
                           DIGITS);
    }
}

static void
test_pendulum (void)
{
  static const double AMPLITUDES[] = { 1e-3, 1, 3 };

  for (guint i = 0; i < G_N_ELEMENTS (AMPLITUDES); i++)
    {
      VhOrbitFate fate = find_fate ("x' = y; y' = -sin(x)", TRUE, POINT (AMPLITUDES[i]));

      vh_test_assert_near ("period", fate.cycle.period,
                           4 * gsl_sf_ellint_Kcomp (sin (AMPLITUDES[i] / 2), GSL_PREC_DOUBLE),
                           DIGITS);
      vh_test_assert_near ("lag", vh_orbit_cycle_get_lag (&fate.cycle, 1, 0), fate.cycle.period / 4,
                           DIGITS);
    }
}

static void
test_delay_cycle (void)
{
  /* By the method of steps. */
  VhOrbitCycle hunt = find_fate ("N' = N(1 - N/100) - 0.05N P; P' = 0.02N(t - 3) P(t - 3) - 0.4P",
                                 FALSE, POINT (30, 5))
                          .cycle;
  /* It runs on for one unit after each zero, so it is a triangle wave. */
  VhOrbitFate fate = find_fate ("x' = -sign(x(t - 1)); y' = x - y", TRUE, POINT (0.5, 0));

  vh_test_assert_near ("period", hunt.period, 22.93050458, DIGITS);
  vh_test_assert_near ("trough", hunt.ranges[0].low, 1.666224212, DIGITS);
  g_assert_cmpint (fate.kind, ==, VH_FATE_OSCILLATES);
  vh_test_assert_near ("period", fate.cycle.period, 4, DIGITS);
  vh_test_assert_near ("top", fate.cycle.ranges[0].high, 1, DIGITS);
}

static void
test_unknown (void)
{
  static const struct
  {
    const char *equations;
    double start[VH_MAX_STATES];
    const char *trend;
  } CASES[] = {
    { "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3", { 1, 1, 1 }, "sensitive" },
    { "x' = y; y' = -x + cos(sqrt(2) t)", { 0, 0 }, "irregular" },
    { "N' = N(1 - N - 0.8P - 1.3Q); P' = P(1 - 1.3N - P - 0.8Q); Q' = Q(1 - 0.8N - 1.3P - Q)",
      { 0.3, 0.2, 0.1 },
      "slowing" },
    { "N' = N(1 - N - 0.1P - 5Q); P' = P(1 - 5N - P - 0.1Q); Q' = Q(1 - 0.1N - 5P - Q)",
      { 0.3, 0.2, 0.1 },
      "slowing" },
    { "N' = N(1 - N - 0.8P - 1.21Q); P' = P(1 - 1.21N - P - 0.8Q); Q' = Q(1 - 0.8N - 1.21P - Q)",
      { 0.9, 1e-9, 0.1 },
      "slowing" },
    { "N' = N - N P/(1 + N/10); P' = N P/(1 + N/10) - P", { 2, 1 }, "slowing" },
    { "N' = N(1 - N - 2P); P' = P(1 - P - 2N)", { 0.1, 0.1 }, "separatrix" },
    { "x' = -y - x(1 - x^2 - y^2); y' = x - y(1 - x^2 - y^2)", { 1 }, "separatrix" },
    { "x' = -y - x(x^2 + y^2)/1e6; y' = x - y(x^2 + y^2)/1e6", { 1 }, "fading" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      VhOrbitFate fate =
          find_fate (CASES[i].equations, CASES[i].equations[0] == 'x', CASES[i].start);

      assert_kind (CASES[i].equations, &fate, "unknown");
      g_assert_cmpstr (vh_trend_to_string (fate.trend), ==, CASES[i].trend);
      g_assert_true (isnan (fate.limit[0]) && isnan (fate.cycle.period));
    }
}

static void
test_target (void)
{
  static const struct
  {
    guint state;
    double target;
    double time;
  } CASES[] = {
    { 0, 0.5, G_LN2 },  { 1, 0.75, 2 * G_LN2 }, { 1, 0, 0 },
    { 0, 0, INFINITY }, { 1, 1, INFINITY },     { 1, 2, INFINITY },
  };
  g_auto (System) system = system_new ("x' = -x; y' = x", NULL, FALSE, POINT (1, 0));

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      system.request.asked_state = CASES[i].state;
      system.request.target = CASES[i].target;
      vh_test_assert_near ("time", forecast (&system).target_time, CASES[i].time, DIGITS);
    }
}

/* r′ = −r (r² − 1)(r² − 4)/10 has a repelling cycle at r = 1 and an attracting one at r = 2. */
#define NESTED                                                                                     \
  "x' = -y - x(x^2 + y^2 - 1)(x^2 + y^2 - 4)/10; y' = x - y(x^2 + y^2 - 1)(x^2 + y^2 - 4)/10"

static void
test_scan (void)
{
  g_auto (System) system = system_new (NESTED, NULL, TRUE, POINT (0));
  g_autoptr (GArray) cycles = g_array_new (FALSE, FALSE, sizeof (VhOrbitCycle));
  g_autoptr (VhCycleScan) scan =
      vh_cycle_scan_new (&system.request.form, system.request.equilibria, 1, cycles, 10 * WORK);

  while (!vh_cycle_scan_step (scan))
    continue;
  g_assert_cmpuint (cycles->len, ==, 2);
  for (guint i = 0; i < cycles->len; i++)
    {
      const VhOrbitCycle *cycle = &g_array_index (cycles, VhOrbitCycle, i);

      g_assert_cmpint (cycle->stability, ==, i == 0 ? VH_STABILITY_UNSTABLE : VH_STABILITY_STABLE);
      vh_test_assert_near ("radius", cycle->ranges[1].high, i + 1, DIGITS);
      vh_test_assert_near ("period", cycle->period, 2 * G_PI, DIGITS);
    }
}

static void
test_shooting_finds_no_cycle_in_a_spiral (void)
{
  static const char *const SPIRALS[] = { "x' = y; y' = -x - y/1000",
                                         "x' = -y - x(x^2 + y^2); y' = x - y(x^2 + y^2)" };

  for (guint i = 0; i < G_N_ELEMENTS (SPIRALS); i++)
    {
      g_auto (System) system = system_new (SPIRALS[i], NULL, TRUE, POINT (0));
      VhOrbitCycleRequest request = { .states = { 0.05 }, .period = 6, .max_work = WORK };
      g_autoptr (VhOrbitCycleSearch) search =
          vh_orbit_cycle_search_new (system.rate, TRUE, &request);

      while (!vh_orbit_cycle_search_step (search))
        continue;
      g_assert_null (vh_orbit_cycle_search_get_cycle (search));
    }
}

/* Duffing's separatrices are the figure of eight y² = x² − x⁴/2. */
static void
test_separatrices (void)
{
  g_auto (System) system = system_new ("x' = y; y' = x - x^3", NULL, TRUE, POINT (0));
  const GArray *points = system.request.equilibria->points;

  for (guint branch = 0; branch < VH_N_SEPARATRICES; branch++)
    {
      g_autoptr (VhTrajectory) curve = vh_separatrix_solve (
          &system.request.form, points, &g_array_index (points, VhSteadyState, 1), branch,
          (double[]){ 1, 1 });
      VhInterval range = vh_trajectory_get_range (curve, -1e3, 1e3);

      g_assert_cmpfloat_with_epsilon (vh_range_get_magnitude (range), G_SQRT2, 1e-3);
      g_assert_cmpint (vh_trajectory_get_knot (curve, 0).t < 0, ==,
                       vh_separatrix_is_stable (branch));
      for (gsize i = 0; i < vh_trajectory_get_n_knots (curve); i++)
        {
          double at[VH_MAX_STATES];

          vh_trajectory_get_states (curve, vh_trajectory_get_knot (curve, i).t, at);
          g_assert_cmpfloat_with_epsilon (at[1] * at[1], at[0] * at[0] - pow (at[0], 4) / 2, 1e-3);
        }
    }
}

/* Whether a plain solve ends as foretold. It is extended, since a weak attractor takes long. */
static gboolean
agrees_with_solver (const System *system, const VhOrbitFate *fate)
{
  VhSolverOptions options = { .allow_negative = system->request.form.allow_negative };
  g_autoptr (VhSolver) solver = vh_solver_new (system->rate, 0, system->request.start, &options);
  gboolean oscillates = fate->kind == VH_FATE_OSCILLATES, agrees = FALSE;

  for (int i = 0; i < 8 && !agrees; i++)
    {
      double t = 300 * pow (3, i);

      vh_solver_advance (solver, t, G_MAXUINT);

      g_autoptr (VhTrajectory) curve = vh_solver_dup_trajectory (solver);
      VhEnd end = vh_trajectory_get_common_end (curve, VH_FORWARD);
      if (end.reason != VH_END_REACHED)
        return fate->kind == (end.reason == VH_END_BLOW_UP ? VH_FATE_BLOWS_UP : VH_FATE_UNBOUNDED);
      agrees = TRUE;
      for (guint k = 0; k < system->request.form.n_states; k++)
        {
          VhInterval seen =
              vh_trajectory_get_range (vh_trajectory_get_component (curve, k),
                                       oscillates ? t - fate->cycle.period : t / 2, t);
          VhInterval told =
              oscillates ? fate->cycle.ranges[k] : (VhInterval){ fate->limit[k], fate->limit[k] };

          agrees &= fabs (seen.low - told.low) + fabs (seen.high - told.high)
                    < 1e-5 * (1 + vh_range_get_magnitude (told));
        }
    }
  return agrees;
}

static void
test_agreement (void)
{
  /* Each parameter and each start is drawn from 0.2 to 2.2. */
  static const char *const FAMILIES[] = {
    "N' = a N(1 - N - b P); P' = c P(1 - P - d N)",
    "N' = N(1 - N + a P); P' = b P(1 - P + c N/2)",
    "N' = N(1 - N/(4a)) - b N P/(1 + N); P' = c N P/(1 + N) - d P/3",
    "N' = N(4N - a)(1 - N/3)/4 - N P; P' = b P(N - c)",
    "N' = N(a - b P); P' = P(c N - d)",
    "N' = N(1 - N - a P - b Q); P' = P(1 - P - c N/2 - Q/3); Q' = Q(1 - Q - d N - P/2)",
    "N' = N(1 + a sin(t)/3 - N/4) - b N P; P' = c N P - d P/2",
    "S' = -a S I + c R/4; I' = a S I - b I; R' = b I - c R/4",
    "x' = y; y' = a x - x^3 - b y/3",
    "x' = x - x^3/3 - y + a - 1; y' = (x + 0.7 - b y)/(5c)",
    "x' = a - (2b + 1)x + x^2 y; y' = 2b x - x^2 y",
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (16);
  guint n_draws = (g_test_thorough () ? 200 : 5) * G_N_ELEMENTS (FAMILIES), n_unknown = 0;

  for (guint i = 0; i < n_draws; i++)
    {
      const char *equations = FAMILIES[i % G_N_ELEMENTS (FAMILIES)];
      double values[4], start[VH_MAX_STATES] = { 0 };

      for (guint k = 0; k < G_N_ELEMENTS (values); k++)
        {
          values[k] = g_rand_double_range (random, 0.2, 2.2);
          start[k] = g_rand_double_range (random, 0.2, 2.2);
        }

      g_auto (System) system = system_new (equations, values, equations[0] == 'x', start);
      system.request.max_work = 10 * WORK;

      VhOrbitFate fate = forecast (&system);
      n_unknown += fate.kind == VH_FATE_UNKNOWN;
      if (fate.kind == VH_FATE_UNKNOWN || !agrees_with_solver (&system, &fate))
        {
          g_test_message ("%s: %s with %.9g, %.9g, %.9g, %.9g from %.9g, %.9g, %.9g",
                          vh_fate_kind_to_string (fate.kind), equations, values[0], values[1],
                          values[2], values[3], start[0], start[1], start[2]);
          if (fate.kind != VH_FATE_UNKNOWN)
            g_test_fail ();
        }
    }
  g_assert_cmpuint (n_unknown, <=, n_draws / 100);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/orbits/limits", test_limits);
  g_test_add_func ("/orbits/ends", test_ends);
  g_test_add_func ("/orbits/epidemic", test_epidemic);
  g_test_add_func ("/orbits/cycles", test_cycles);
  g_test_add_func ("/orbits/pendulum", test_pendulum);
  g_test_add_func ("/orbits/delay-cycle", test_delay_cycle);
  g_test_add_func ("/orbits/unknown", test_unknown);
  g_test_add_func ("/orbits/target", test_target);
  g_test_add_func ("/orbits/scan", test_scan);
  g_test_add_func ("/orbits/no-cycle-in-a-spiral", test_shooting_finds_no_cycle_in_a_spiral);
  g_test_add_func ("/orbits/separatrices", test_separatrices);
  g_test_add_func ("/orbits/agreement", test_agreement);
  return g_test_run ();
}
