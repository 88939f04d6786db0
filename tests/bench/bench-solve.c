/* One curve of a typed equation, sampled at 200 times with a relative tolerance of 1e-8, against
 * GSL's Cash–Karp method with the rate written in C. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "vh-solver.h"

#define N_TIMES 200
#define DURATION 10.0
#define TOLERANCE 1e-8
#define N_STARTS 12
#define REPEATS 20
#define ROUNDS 101

static const double VALUES[] = { 1, 12, 5.0 / 3 };

typedef struct
{
  VhModel *model;
  double times[N_TIMES];
  double values[N_TIMES];
} Work;

typedef void (*SolveFunc) (Work *work, double n0);

static int
rate_in_c (double t, const double n[], double rate[], void *unused)
{
  rate[0] = VALUES[0] * n[0] * (1 - n[0] / VALUES[1]) - VALUES[2];
  return GSL_SUCCESS;
}

static void
solve_with_gsl (Work *work, double n0)
{
  gsl_odeiv2_system system = { rate_in_c, NULL, 1, NULL };
  gsl_odeiv2_driver *driver =
      gsl_odeiv2_driver_alloc_y_new (&system, gsl_odeiv2_step_rkck, 0.1, 0, TOLERANCE);
  double t = 0;

  for (guint i = 0; i < N_TIMES; i++)
    {
      gsl_odeiv2_driver_apply (driver, &t, work->times[i], &n0);
      work->values[i] = n0;
    }
  gsl_odeiv2_driver_free (driver);
}

static void
solve_with_verhulst (Work *work, double n0)
{
  g_autoptr (VhRate) rate = vh_rate_new (work->model, VALUES, 0);
  g_autoptr (VhTrajectory) curve =
      vh_solve (rate, 0, n0, 0, DURATION, &(VhSolverOptions){ .tolerance = TOLERANCE });

  vh_trajectory_sample (curve, work->times, N_TIMES, work->values);
}

/* From 3 to 20. */
static double
get_start (guint index)
{
  return 3 + 17.0 * index / (N_STARTS - 1);
}

static double
find_worst_error (SolveFunc solve, Work *work)
{
  double worst = 0;

  for (guint i = 0; i < N_STARTS; i++)
    {
      solve (work, get_start (i));
      /* The equilibria are 2 and 10. */
      for (guint j = 0; j < N_TIMES; j++)
        {
          double exact =
              2 + 8 / (1 + (8 / (get_start (i) - 2) - 1) * exp (-work->times[j] * 2 / 3));
          double error = fabs (work->values[j] / exact - 1);

          worst = error <= worst ? worst : error;
        }
    }
  return worst;
}

/* Microseconds of processor time for a curve. */
static double
time_round (SolveFunc solve, Work *work)
{
  clock_t start = clock ();

  for (guint i = 0; i < REPEATS * N_STARTS; i++)
    solve (work, get_start (i % N_STARTS));
  return (double) (clock () - start) * 1e6 / CLOCKS_PER_SEC / (REPEATS * N_STARTS);
}

static int
compare_doubles (const void *a, const void *b)
{
  const double *first = a;
  const double *second = b;

  return (*first > *second) - (*first < *second);
}

static double
find_median (double *times)
{
  qsort (times, ROUNDS, sizeof *times, compare_doubles);
  return times[ROUNDS / 2];
}

int
main (void)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation ("r N (1 - N/K) - h", NULL);
  Work work = { model };
  double ours[ROUNDS];
  double theirs[ROUNDS];
  double error;

  for (guint i = 0; i < N_TIMES; i++)
    work.times[i] = DURATION * (i + 1) / N_TIMES;
  for (guint i = 0; i < ROUNDS; i++)
    {
      ours[i] = time_round (solve_with_verhulst, &work);
      theirs[i] = time_round (solve_with_gsl, &work);
    }

  error = find_worst_error (solve_with_verhulst, &work);
  g_print ("GSL rkck: %.2f us, worst error %.1e\n", find_median (theirs),
           find_worst_error (solve_with_gsl, &work));
  g_print ("Verhulst: %.2f us, worst error %.1e\n", find_median (ours), error);
  g_print ("ratio=%.3f\n", find_median (ours) / find_median (theirs));
  return error < 1e-6 ? EXIT_SUCCESS : EXIT_FAILURE;
}
