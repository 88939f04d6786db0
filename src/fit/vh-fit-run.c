/* A least-squares fit from beginning to end:
 *
 *  1. problem/ turns the request into residuals and their Jacobian.
 *  2. search/ finds the global minimum to a few digits, by multistart.
 *  3. optimiser/ refines it on all the points.
 *  4. inference/ gives standard errors, derived quantities and, on demand, profile intervals.
 *  5. diagnosis/ adds the warnings.
 *
 * A fit that is restored or profiled has its minimum already, and skips steps 2 and 3. */
#include <glib/gi18n.h>
#include <math.h>

#include "diagnosis/vh-bound-diagnosis.h"
#include "diagnosis/vh-diagnosis.h"
#include "diagnosis/vh-goodness.h"
#include "diagnosis/vh-system-diagnosis.h"
#include "inference/vh-derived-estimates.h"
#include "inference/vh-profile-likelihood.h"
#include "optimiser/vh-minimise.h"
#include "optimiser/vh-refine.h"
#include "search/vh-back-transform.h"
#include "search/vh-multistart.h"
#include "vh-fit-private.h"

/* For the refinement: as much as a thorough search. */
#define FINAL_BUDGET (3000 * VH_WORK_MILLISECOND)
/* Added to that for each row: 200 passes over a long series. */
#define FINAL_BUDGET_PER_ROW ((VhWork) 400)
#define FINAL_MAX_STEPS 100000
/* For the refinement of a curve that shows no growth, whose estimates are not reported. */
#define LEVEL_BUDGET (10 * VH_WORK_MILLISECOND)
/* A system's refinement that leaves more than this fraction of the RSS has levelled off. */
#define LEVELLED_RSS_FRACTION 0.999

/* Saved estimates are refused if a short minimisation takes their RSS below this fraction of it. */
#define RESTORED_RSS_FRACTION 0.999
/* It must get below that by this many times the noise floor, the RSS of numerical error alone. */
#define RESTORED_NOISE_MARGIN 1e4
/* For that minimisation. */
#define RESTORED_TOLERANCE 1e-4
#define RESTORED_ITERATIONS 4

/* What the steps share. */
typedef struct
{
  VhFitProblem *problem;
  VhSmoothedData smoothed;
  VhResolution resolution;
  VhIterate minimum;
} Run;

/* Takes `reason`, and returns FALSE. */
static gboolean
fail (VhFit *self, VhFitStatus status, char *reason)
{
  self->status = status;
  self->reason = reason;
  return FALSE;
}

/* A series that is not pooled adds times of its own. Stops counting once it reaches `limit`. */
static guint
count_distinct_times (const VhFitProblem *problem, guint limit)
{
  const gsize *rows = problem->pooled_rows;
  guint count = 0;

  for (gsize i = 0; i < problem->n_pooled && count < limit; i++)
    count += i == 0 || problem->times[rows[i]] != problem->times[rows[i - 1]];
  for (const VhRowBlock *block = problem->blocks; block < problem->blocks + problem->n_blocks;
       block++)
    for (gsize i = 0; !block->is_pooled && i < block->count && count < limit; i++)
      count += i == 0 || problem->times[block->first + i] != problem->times[block->first + i - 1];
  return count;
}

static gboolean
check_points (VhFit *self, const VhFitProblem *problem)
{
  guint needed = MAX (problem->n_free, 1);
  guint n_times = count_distinct_times (problem, needed);

  if (n_times >= needed)
    return TRUE;

  return fail (self, VH_FIT_TOO_FEW_POINTS,
               g_strdup_printf (ngettext ("Too few points: this fit needs observations at %u time "
                                          "and has %u. Add points, widen the time window, or lock "
                                          "a parameter.",
                                          "Too few points: this fit needs observations at %u "
                                          "different times and has %u. Add points, widen the time "
                                          "window, or lock a parameter.",
                                          needed),
                                needed, n_times));
}

static gboolean
check_ranges (VhFit *self, const VhFitProblem *problem)
{
  const VhFitRequest *request = self->request;
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    if (!vh_fit_request_check_bound (request, i, &error))
      return fail (self, VH_FIT_FAILED, g_strdup (error->message));
    else if (problem->unknowns[i].locked
             && !vh_unknown_allows (&problem->unknowns[i], request->values[i]))
      return fail (self, VH_FIT_FAILED,
                   g_strdup_printf (_ ("%s is locked at a value that this model does not allow."),
                                    vh_fit_request_get_id (request, i)));
  return TRUE;
}

/* A series that was written as logarithms holds the amounts already. */
static gboolean
check_observables (VhFit *self)
{
  for (guint i = 0; i < self->request->n_observed; i++)
    if (vh_series_is_logarithmic (self->request->observed[i].series)
        && vh_observable_is_logarithmic (self->request->observed[i].observable))
      return fail (self, VH_FIT_FAILED,
                   g_strdup (_ ("These logarithms were turned into amounts when they were read. "
                                "Take the logarithm out of what they measure.")));
  return TRUE;
}

static gboolean
has_expressions (const VhFitRequest *request)
{
  for (guint i = 0; i < request->n_observed; i++)
    if (vh_observable_get_state (request->observed[i].observable) < 0)
      return TRUE;
  return FALSE;
}

static gboolean
fail_without_curve (VhFit *self)
{
  if (has_expressions (self->request))
    return fail (
        self, VH_FIT_FAILED,
        g_strdup (_ (
            "No curve that was tried gives a usable value at every observation. Check what the observations measure, the equation, the locked values and the starting time.")));
  return fail (
      self, VH_FIT_FAILED,
      g_strdup (self->request->settings.errors == VH_FIT_ERRORS_LOG
                    ? _ ("Every curve that was tried ends, or is not positive, at the time "
                         "of an observation. Check the equation, the locked values and the "
                         "starting time.")
                    : _ ("Every curve that was tried ends before it has passed all the "
                         "observations. Check the equation, the locked values and the "
                         "starting time.")));
}

static void
allow_final_work (VhFitProblem *problem)
{
  problem->objective.budget->left =
      FINAL_BUDGET + FINAL_BUDGET_PER_ROW * (VhWork) problem->objective.n_rows;
  vh_fit_problem_set_accuracy (problem, VH_FIT_TOLERANCE, FINAL_MAX_STEPS);
}

/* As in a search, the first reference sets the limits that stand for 0 and infinity. */
static void
apply_first_reference (Run *run)
{
  VhIterate references[VH_MAX_REFERENCES];

  vh_back_transform_list_references (run->problem, references);
  vh_back_transform_apply (run->problem, references[0].values, &run->smoothed);
}

static gboolean
shows_no_growth (Run *run)
{
  VhObjective *objective = &run->problem->objective;
  VhGoodness goodness;

  if (!isfinite (objective->evaluate (objective, run->minimum.values, VH_WITHOUT_JACOBIAN)))
    return FALSE;
  goodness = vh_goodness_measure (run->problem);
  return vh_goodness_shows_no_growth (&goodness, run->problem, &run->resolution);
}

/* Whether a single state is seen only through an observable. */
static gboolean
has_hidden_population (const VhFitProblem *problem)
{
  return problem->observable != NULL && !vh_fit_problem_is_system (problem);
}

/* On a baseline, a curve can put an ever steeper step into the noise of a blank well, and never
 * settles. So observations without a trend first get a brief fit. TRUE if that shows no growth. */
static gboolean
find_level_minimum (Run *run)
{
  VhFitProblem *problem = run->problem;

  if (!has_hidden_population (problem) || vh_goodness_has_trend (problem))
    return FALSE;
  apply_first_reference (run);
  run->minimum = vh_multistart_run (problem, &run->smoothed, VH_MULTISTART_ROUGH);
  allow_final_work (problem);
  problem->objective.budget->left = LEVEL_BUDGET;
  if (isfinite (run->minimum.rss))
    vh_refine_minimum (&problem->objective, &run->minimum);
  return isfinite (run->minimum.rss) && shows_no_growth (run);
}

/* A system's minimum often lies at infinity, along a valley that is costly to follow. Where the RSS
 * has all but stopped falling, the standard errors tell which unknowns are running off. */
static gboolean
refine (Run *run)
{
  VhObjective *objective = &run->problem->objective;

  if (!vh_fit_problem_is_system (run->problem))
    return vh_refine_minimum (objective, &run->minimum);
  /* Its steps cost more, so it may take the work once for each state. */
  for (guint i = 0; i < vh_model_get_n_states (run->problem->request->model); i++)
    {
      double before = objective->evaluate (objective, run->minimum.values, VH_WITHOUT_JACOBIAN);

      allow_final_work (run->problem);
      if (vh_refine_minimum (objective, &run->minimum)
          || run->minimum.rss > LEVELLED_RSS_FRACTION * before)
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_minimum (VhFit *self, Run *run)
{
  VhFitProblem *problem = run->problem;
  gboolean converged = find_level_minimum (run);

  if (!converged)
    {
      run->minimum =
          vh_multistart_run_from_best_reference (problem, &run->smoothed, VH_MULTISTART_THOROUGH);
      allow_final_work (problem);
      converged = isfinite (run->minimum.rss) && refine (run);
      converged = converged || (has_hidden_population (problem) && shows_no_growth (run));
    }

  if (g_cancellable_is_cancelled (problem->objective.budget->cancellable))
    return fail (self, VH_FIT_CANCELLED, g_strdup (_ ("The fit was cancelled.")));
  if (!isfinite (run->minimum.rss))
    return fail_without_curve (self);
  /* Rates that are fitted to a last digit or a jump need not converge, as they are not reported. */
  if (!converged && !run->resolution.is_flat && !run->resolution.is_jump)
    return fail (self, VH_FIT_FAILED,
                 g_strdup (_ ("The estimates did not settle. Lock a parameter, or try a simpler "
                              "model.")));
  return TRUE;
}

/* The request's values are the estimates. */
static gboolean
take_minimum (VhFit *self, Run *run)
{
  apply_first_reference (run);
  for (guint i = 0; i < run->problem->objective.n_unknowns; i++)
    {
      run->minimum.values[i] = self->request->values[i];
      if (!vh_unknown_allows (&run->problem->unknowns[i], run->minimum.values[i]))
        return fail_without_curve (self);
    }
  allow_final_work (run->problem);
  return TRUE;
}

/* The same, for values that came from a file. */
static gboolean
confirm_minimum (VhFit *self, Run *run)
{
  VhObjective *objective = &run->problem->objective;
  VhIterate lower;

  if (!take_minimum (self, run))
    return FALSE;
  run->minimum.rss = objective->evaluate (objective, run->minimum.values, VH_WITHOUT_JACOBIAN);
  lower = run->minimum;
  vh_minimise (objective, &lower, RESTORED_TOLERANCE, RESTORED_ITERATIONS);
  if (lower.rss + RESTORED_NOISE_MARGIN * vh_objective_get_noise_floor (objective)
      < RESTORED_RSS_FRACTION * run->minimum.rss)
    return fail (self, VH_FIT_FAILED,
                 g_strdup (_ ("The saved estimates do not fit these observations. Fit again.")));
  return TRUE;
}

static void
record_estimates (VhFit *self, const VhFitProblem *problem)
{
  self->n_estimates = problem->objective.n_unknowns;
  self->estimates = g_new (VhEstimate, self->n_estimates);
  for (guint i = 0; i < self->n_estimates; i++)
    {
      gboolean locked = problem->unknowns[i].locked;
      gboolean has_error = !locked && vh_uncertainty_is_determined (self->uncertainty, i);
      double gradient[VH_FIT_MAX_UNKNOWNS] = { 0 };

      gradient[i] = 1;
      self->symbols[i] = vh_fit_request_dup_symbol (self->request, i);
      self->estimates[i] = (VhEstimate){
        .id = vh_fit_request_get_id (self->request, i),
        .name = self->symbols[i],
        .value = self->values[i],
        .locked = locked,
      };
      vh_uncertainty_set_error (self->uncertainty, &self->estimates[i],
                                has_error ? vh_uncertainty_propagate (self->uncertainty, gradient)
                                          : (double) NAN);
    }
}

static void
record_quality (VhFit *self, const VhObjective *objective, const VhResolution *resolution,
                double weighted_rss)
{
  double n = objective->n_rows;
  /* The variance of the errors counts as a parameter too. */
  double k = self->quality.n_free + 1;
  /* The AIC uses no smaller RSS than rounding or numerical error leaves, so it stays finite. */
  double least = fmax (vh_resolution_get_least_rss (resolution, objective->n_rows)
                           * objective->weight * objective->weight,
                       vh_objective_get_noise_floor (objective));
  double log_variance = log (MAX (weighted_rss, least) / n) - 2 * log (objective->weight);

  self->quality.rss = weighted_rss / objective->weight / objective->weight;
  self->quality.rmse = sqrt (weighted_rss / n) / objective->weight;
  self->quality.aic = n * log_variance + 2 * k;
  if (n > k + 1)
    self->quality.aicc = self->quality.aic + 2 * k * (k + 1) / (n - k - 1);
  if (vh_uncertainty_is_from_rounding (self->uncertainty))
    self->quality.rounding_step = resolution->step;
}

/* For every point of the series, so the curve must reach those outside the window too. */
static double *
dup_residuals (const VhFit *self, const VhFitProblem *problem, const VhObservedSeries *observed)
{
  const double *times = vh_series_get_times (observed->series);
  const double *values = vh_series_get_values (observed->series);
  gsize count = vh_series_get_n_points (observed->series);
  gboolean is_log = vh_fit_problem_has_log_errors (problem);
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (problem, self->values);
  double *residuals;

  if (count == 0)
    return NULL;
  curve.from = times[0];
  curve.to = times[count - 1];
  residuals = g_new (double, count);
  vh_fit_curve_measure (&curve, observed, times, count, residuals, NULL);
  for (gsize i = 0; i < count; i++)
    residuals[i] = vh_residual (values[i], residuals[i], is_log);
  return residuals;
}

static void
record_results (VhFit *self, Run *run)
{
  VhFitProblem *problem = run->problem;

  /* What counts as large or small then depends on the estimates, not on how they were found. */
  if (vh_fit_request_has_observables (self->request) && !vh_fit_problem_is_system (problem))
    vh_back_transform_apply (problem, run->minimum.values, &run->smoothed);
  self->uncertainty =
      vh_uncertainty_new (&problem->objective, &run->minimum, run->resolution.rounding_error);
  if (self->uncertainty == NULL)
    {
      fail_without_curve (self);
      return;
    }

  self->t0 = problem->t0;
  memcpy (self->values, run->minimum.values, sizeof self->values);
  record_estimates (self, problem);
  record_quality (self, &problem->objective, &run->resolution, run->minimum.rss);
  self->residuals = g_ptr_array_new_full (self->request->n_observed, g_free);
  for (guint i = 0; i < self->request->n_observed; i++)
    g_ptr_array_add (self->residuals, dup_residuals (self, problem, &self->request->observed[i]));

  vh_diagnose (problem, &run->resolution, self->estimates, self->uncertainty, self->warnings);
  if (vh_fit_problem_is_system (problem))
    vh_diagnose_system (problem, self->estimates, self->uncertainty, self->warnings);
  else if (self->warnings[VH_FIT_WARNING_NO_GROWTH] == NULL && !run->resolution.is_jump)
    self->n_derived =
        vh_derived_estimates_compute (problem, run->smoothed.span, self->estimates,
                                      self->uncertainty, self->derived, self->derived_kinds);
  vh_diagnose_imprecise_estimates (problem, self->estimates);
  vh_diagnose_bounds (problem, &run->minimum, self->estimates,
                      &self->warnings[VH_FIT_WARNING_AT_LIMIT]);
}

/* Without growth, the undetermined estimates get no interval, and in a survey none does. */
static void
record_profiles (VhFit *self, Run *run, VhProfileEffort effort)
{
  gboolean no_growth = self->warnings[VH_FIT_WARNING_NO_GROWTH] != NULL;
  g_autoptr (VhProfileLikelihood) likelihood = vh_profile_likelihood_new (
      run->problem, &run->smoothed, self->uncertainty, &run->minimum, effort);

  self->is_profiled = TRUE;
  if (no_growth && effort == VH_PROFILE_SURVEY)
    return;
  for (guint i = 0; i < self->n_estimates; i++)
    if (!self->estimates[i].locked && !(no_growth && self->estimates[i].is_undetermined))
      vh_profile_likelihood_for_unknown (likelihood, i, &self->estimates[i]);
  for (guint i = 0; i < self->n_derived; i++)
    if (!self->derived[i].locked)
      vh_profile_likelihood_for_derived (likelihood, self->derived_kinds[i], &self->derived[i]);
}

/* Sets the run's minimum, or fails the fit. */
typedef gboolean (*MinimumFunc) (VhFit *self, Run *run);

/* `effort` is NULL for a fit without profiles. */
static VhFit *
create (const VhFitRequest *request, GCancellable *cancellable, MinimumFunc get_minimum,
        const VhProfileEffort *effort)
{
  VhFit *self = g_atomic_rc_box_new0 (VhFit);
  VhBudget budget = { .cancellable = cancellable };
  g_autoptr (VhFitProblem) problem = vh_fit_problem_new (request, &budget);
  Run run = { problem };

  self->request = vh_fit_request_copy (request);
  self->quality = (VhFitQuality){
    .n = problem->objective.n_rows,
    .n_free = problem->n_free,
    .rss = NAN,
    .rmse = NAN,
    .aic = NAN,
    .aicc = NAN,
    .rounding_step = NAN,
  };
  self->warnings[VH_FIT_WARNING_NOT_POSITIVE] = vh_diagnose_unusable_values (request);
  if (!check_points (self, problem) || !check_ranges (self, problem) || !check_observables (self))
    return self;

  /* Series that measure different things have no last digit in common. */
  if (!vh_fit_problem_is_system (problem) && problem->n_pooled == problem->objective.n_rows)
    {
      g_autoptr (VhSeries) pooled = vh_fit_request_dup_pooled_series (request);

      run.resolution = vh_resolution_measure (pooled, &request->settings);
    }
  if (get_minimum (self, &run))
    record_results (self, &run);
  /* A search on readings that move only in their last digit may fail with any equation. */
  if (self->status == VH_FIT_FAILED && run.resolution.is_flat)
    self->warnings[VH_FIT_WARNING_NO_GROWTH] = g_strdup (vh_diagnosis_describe_last_digit ());
  if (effort != NULL && self->status == VH_FIT_OK)
    record_profiles (self, &run, *effort);
  return self;
}

VhFit *
vh_fit_new (const VhFitRequest *request, GCancellable *cancellable)
{
  g_return_val_if_fail (request != NULL && request->n_observed > 0, NULL);

  return create (request, cancellable, find_minimum, NULL);
}

VhFit *
vh_fit_new_restored (const VhFitRequest *request)
{
  g_return_val_if_fail (request != NULL && request->n_observed > 0, NULL);

  return create (request, NULL, confirm_minimum, NULL);
}

VhFit *
vh_fit_new_profiled (VhFit *fit, VhProfileEffort effort, GCancellable *cancellable)
{
  g_autoptr (VhFitRequest) request = vh_fit_request_copy (fit->request);
  g_autoptr (VhFit) profiled = NULL;

  if (fit->status != VH_FIT_OK)
    return vh_fit_ref (fit);
  memcpy (request->values, fit->values, fit->n_estimates * sizeof (double));
  profiled = create (request, cancellable, take_minimum, &effort);
  return vh_fit_ref (profiled->status == VH_FIT_OK ? profiled : fit);
}
