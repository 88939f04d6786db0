/* Turns the tests of vh-goodness.c and the standard errors into warnings, and marks the estimates
 * that are not to be shown as numbers. The rules are our own.
 *
 * A bound is set by the user; a limit is an end of the model's valid range. The Wald interval is
 * estimate ± t · standard error, and the TSS is the total sum of squares about the mean. */
#include "vh-diagnosis.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-goodness.h"
#include "vh-number.h"

/* A fit is poor if it leaves more than this fraction of the TSS. The warning says "half". */
#define POOR_FIT_FRACTION 0.5
/* A rising curve that ends below this fraction of its capacity K has not reached a logistic's
 * inflection. It shows no plateau, unless the data are practically exact. */
#define FAR_FROM_CAPACITY 0.5
/* They are if the half-width of K's Wald interval is below this fraction of K. */
#define EXACT_HALF_WIDTH 1e-3
/* A curve that ends below this fraction of K shows no plateau if that half-width exceeds
 * VH_NARROW_INTERVAL · K. */
#define SHORT_OF_CAPACITY 0.9
/* An excluded limit, such as the 0 of K > 0, is only ever approached. A value within this fraction
 * of its typical magnitude counts as on it. */
#define EXCLUDED_LIMIT_MARGIN 1e-5
/* With a standard error of this many times N0, not even its power of ten is known. */
#define MAX_START_ERROR 10
/* An estimate this large is taken to have been stopped by overflow, not by the data. */
#define OVERFLOWING 1e290
#define MAX_LISTED_TIMES 5

/* The half-width of the Wald interval over |estimate|; or NAN. */
static double
get_relative_half_width (const VhEstimate *estimate)
{
  return (estimate->high - estimate->value) / fabs (estimate->value);
}

/* The capacity's unknown if the curve rises and stops well short of it, or -1. */
static int
find_unreached_capacity (const VhFitProblem *problem, const VhEstimate *estimates,
                         const VhUncertainty *uncertainty)
{
  int index = vh_fit_request_find_role (problem->request, VH_ROLE_CAPACITY);
  double first = vh_fit_problem_get_fitted_state (problem, problem->pooled_rows[0]);
  double last =
      vh_fit_problem_get_fitted_state (problem, problem->pooled_rows[problem->n_pooled - 1]);
  double reached, half_width;

  if (index < 0 || estimates[index].locked || last <= first)
    return -1;

  reached = last / estimates[index].value;
  half_width = get_relative_half_width (&estimates[index]);
  /* A negative capacity is growth that speeds up. */
  if (reached < 0)
    return index;
  if (vh_uncertainty_is_confounded (uncertainty, index))
    return -1;
  if (reached < FAR_FROM_CAPACITY && !(half_width < EXACT_HALF_WIDTH))
    return index;
  return reached < SHORT_OF_CAPACITY && half_width > VH_NARROW_INTERVAL ? index : -1;
}

static gboolean
is_at_limit (const VhUnknown *unknown, double value)
{
  double margin = unknown->min_excluded ? EXCLUDED_LIMIT_MARGIN * unknown->typical : 0;

  return value <= unknown->min + margin || value >= unknown->max;
}

char *
vh_diagnosis_join_names (GPtrArray *names)
{
  g_autoptr (GString) others = NULL;

  g_return_val_if_fail (names->len > 0, NULL);

  others = g_string_new (names->pdata[0]);
  if (names->len == 1)
    return g_strdup (others->str);
  for (guint i = 1; i + 1 < names->len; i++)
    g_string_append_printf (others, ", %s", (const char *) names->pdata[i]);
  /* Translators: the end of a list of parameters, as in “r, K and N₀” */
  return g_strdup_printf (C_ ("list of parameters", "%s and %s"), others->str,
                          (const char *) names->pdata[names->len - 1]);
}

void
vh_diagnosis_add_sentence (char **warning, const char *sentence)
{
  g_autofree char *earlier = *warning;

  *warning = earlier != NULL ? g_strjoin (" ", earlier, sentence, NULL) : g_strdup (sentence);
}

/* What may be wrong with one estimate, in the order of the sentences in the warnings. An estimate
 * has only the first flaw that find_flaw meets. */
typedef enum
{
  FLAW_CONFOUNDED,
  FLAW_UNDETERMINED,
  FLAW_AT_BOUND,
  FLAW_AT_LIMIT,
  FLAW_UNCERTAIN,
  FLAW_NONE,
} Flaw;

static gboolean
is_at_bound (const VhFitProblem *problem, guint index, double value)
{
  VhFitBound bound = vh_fit_request_get_bound (problem->request, index);

  return value <= bound.min || value >= bound.max;
}

static Flaw
find_flaw (const VhFitProblem *problem, const VhEstimate *estimate,
           const VhUncertainty *uncertainty, guint index)
{
  gboolean is_start = vh_unknown_map_is_start (&problem->request->unknowns, index);

  if (estimate->locked)
    return FLAW_NONE;
  if (is_at_bound (problem, index, estimate->value))
    return FLAW_AT_BOUND;
  if (vh_uncertainty_is_confounded (uncertainty, index))
    return FLAW_CONFOUNDED;
  if (!vh_uncertainty_is_determined (uncertainty, index))
    return FLAW_UNDETERMINED;
  if (is_at_limit (&problem->unknowns[index], estimate->value))
    return FLAW_AT_LIMIT;
  /* A small N0 is commonly lost in the noise, and a point in time or a baseline may well be near 0.
   */
  if (!is_start && !problem->unknowns[index].is_location && estimate->se > fabs (estimate->value))
    return FLAW_UNCERTAIN;
  return FLAW_NONE;
}

static char *
describe_flaw (Flaw flaw, GPtrArray *names)
{
  g_autofree char *list = names->len > 0 ? vh_diagnosis_join_names (names) : NULL;

  if (list == NULL)
    return NULL;
  switch (flaw)
    {
    case FLAW_CONFOUNDED:
      /* Translators: %s is a list of parameters, such as “a and b” */
      return g_strdup_printf (_ ("%s cannot be told apart: lock one of them."), list);
    case FLAW_UNDETERMINED:
      return g_strdup_printf (ngettext ("The observations do not determine %s: lock it, or try a "
                                        "simpler model.",
                                        "The observations do not determine %s: lock one, or try a "
                                        "simpler model.",
                                        names->len),
                              list);
    case FLAW_AT_BOUND:
      return g_strdup_printf (
          ngettext (
              "%s is held at a bound that you set, so the other estimates depend on that bound.",
              "%s are held at bounds that you set, so the other estimates depend on those bounds.",
              names->len),
          list);
    case FLAW_AT_LIMIT:
      return g_strdup_printf (ngettext ("%s is at the end of its valid range, so the intervals are "
                                        "only a guide.",
                                        "%s are at the ends of their valid ranges, so the "
                                        "intervals are only a guide.",
                                        names->len),
                              list);
    default:
      return g_strdup_printf (ngettext ("%s is poorly determined: the standard error is larger "
                                        "than the estimate.",
                                        "%s are poorly determined: the standard errors are larger "
                                        "than the estimates.",
                                        names->len),
                              list);
    }
}

/* `explained` is an unknown that another warning already accounts for, or -1. */
static void
diagnose_estimates (const VhFitProblem *problem, const VhEstimate *estimates,
                    const VhUncertainty *uncertainty, int explained, char **warnings)
{
  static const VhFitWarning kinds[FLAW_NONE] = {
    [FLAW_CONFOUNDED] = VH_FIT_WARNING_NOT_IDENTIFIABLE,
    [FLAW_UNDETERMINED] = VH_FIT_WARNING_NOT_IDENTIFIABLE,
    [FLAW_AT_BOUND] = VH_FIT_WARNING_AT_LIMIT,
    [FLAW_AT_LIMIT] = VH_FIT_WARNING_AT_LIMIT,
    [FLAW_UNCERTAIN] = VH_FIT_WARNING_UNCERTAIN,
  };

  for (Flaw flaw = 0; flaw < FLAW_NONE; flaw++)
    {
      g_autoptr (GPtrArray) names = g_ptr_array_new ();
      g_autofree char *sentence = NULL;

      for (guint i = 0; i < problem->objective.n_unknowns; i++)
        if (((int) i != explained || flaw == FLAW_AT_BOUND)
            && find_flaw (problem, &estimates[i], uncertainty, i) == flaw)
          g_ptr_array_add (names, (gpointer) estimates[i].name);
      sentence = describe_flaw (flaw, names);
      if (sentence != NULL)
        vh_diagnosis_add_sentence (&warnings[kinds[flaw]], sentence);
    }
}

const char *
vh_diagnosis_describe_last_digit (void)
{
  return _ (
      "No growth: the observations move only in their last digit, so they determine no rate.");
}

/* Whether the estimate was stopped on its way to an excluded limit, to 0 or to infinity. */
static gboolean
has_diverged (const VhUnknown *unknown, double value)
{
  if (unknown->min_excluded && value < unknown->max && is_at_limit (unknown, value))
    return TRUE;
  if (unknown->min_stands_for_zero && value <= unknown->min)
    return TRUE;
  return unknown->max_stands_for_infinity && value >= unknown->max;
}

static gboolean
is_free_parameter (const VhFitProblem *problem, guint unknown)
{
  return vh_fit_problem_is_parameter (problem, unknown) && !problem->unknowns[unknown].locked;
}

/* Observations without growth still determine N0, and a parameter if it is the only free one, such
 * as a rate near 0. If they move only in their last digit, they determine no parameter. Nor can
 * they tell N0 from an extra unknown, such as a baseline. */
static void
mark_without_growth (const VhFitProblem *problem, const VhResolution *resolution,
                     VhEstimate *estimates)
{
  guint n_free_parameters = 0;
  guint n_others;

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    n_free_parameters += is_free_parameter (problem, i);
  n_others = problem->n_free - n_free_parameters;
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      if (estimates[i].locked || (n_others == 1 && !vh_fit_problem_is_parameter (problem, i)))
        continue;
      estimates[i].is_undetermined |= n_free_parameters > 1 || n_others > 1 || resolution->is_flat;
      if (resolution->is_flat)
        estimates[i].se = estimates[i].low = estimates[i].high = NAN;
    }
}

/* Whether a parameter was stopped by overflow while it still moved the curve, as Gompertz's K is on
 * exponential growth. The other parameters then only make up for where it stopped. */
static gboolean
is_stopped_by_overflow (const VhFitProblem *problem, const VhEstimate *estimates)
{
  const VhObjective *objective = &problem->objective;
  gsize latest = problem->pooled_rows[problem->n_pooled - 1];
  const double *gradient = objective->jacobian + latest * objective->n_unknowns;

  for (guint i = 0; i < objective->n_unknowns; i++)
    if (is_free_parameter (problem, i) && fabs (estimates[i].value) > OVERFLOWING
        && fabs (gradient[i] * estimates[i].value) * objective->weight > VH_NEGLIGIBLE_RESIDUAL)
      return TRUE;
  return FALSE;
}

/* The capacity is left to the other tests, since a jump still shows the level that it ends at. */
static void
mark_parameters_but_capacity (const VhFitProblem *problem, VhEstimate *estimates)
{
  int capacity = vh_fit_request_find_role (problem->request, VH_ROLE_CAPACITY);

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    estimates[i].is_undetermined |= is_free_parameter (problem, i) && (int) i != capacity;
}

static void
diagnose_capacity (VhEstimate *capacity, char **warnings)
{
  capacity->is_undetermined |=
      !(capacity->value > 0 && get_relative_half_width (capacity) <= VH_NARROW_INTERVAL);
  warnings[VH_FIT_WARNING_NO_PLATEAU] = g_strdup_printf (
      capacity->is_undetermined
          /* Translators: %s is the carrying capacity's symbol, K */
          ? _ ("No plateau yet, so %s is not determined: measure for longer.")
          /* Translators: %s is the carrying capacity's symbol, K */
          : _ (
              "No plateau yet, so %s is an extrapolation that holds only if the model does: measure for longer."),
      capacity->name);
}

void
vh_diagnose (const VhFitProblem *problem, const VhResolution *resolution, VhEstimate *estimates,
             const VhUncertainty *uncertainty, char *warnings[VH_N_FIT_WARNINGS])
{
  VhGoodness goodness = vh_goodness_measure (problem);
  gboolean is_system = vh_fit_problem_is_system (problem);
  gboolean no_growth = !is_system && vh_goodness_shows_no_growth (&goodness, problem, resolution);
  int capacity =
      no_growth || is_system ? -1 : find_unreached_capacity (problem, estimates, uncertainty);

  if (no_growth)
    warnings[VH_FIT_WARNING_NO_GROWTH] =
        g_strdup (resolution->is_flat && goodness.tss > 0
                      ? vh_diagnosis_describe_last_digit ()
                      : _ ("No growth: the observations stay level, so the rates mean little."));
  else if (goodness.rss > POOR_FIT_FRACTION * goodness.tss && goodness.n > 1)
    warnings[VH_FIT_WARNING_POOR_FIT] =
        g_strdup (_ ("The curve explains less than half of the variation: try another model."));
  else if (vh_goodness_has_too_few_runs (&goodness, problem))
    warnings[VH_FIT_WARNING_STREAKS] =
        g_strdup (_ ("The residuals run in streaks: the model misses something, and the intervals "
                     "are too narrow."));

  if (goodness.n == problem->n_free)
    warnings[VH_FIT_WARNING_NO_SPARE_POINTS] =
        g_strdup (_ ("There are only as many points as unknowns, so nothing shows how sure the "
                     "estimates are."));
  diagnose_estimates (problem, estimates, uncertainty, capacity, warnings);

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    estimates[i].is_undetermined = !estimates[i].locked
                                   && (!vh_uncertainty_is_determined (uncertainty, i)
                                       || has_diverged (&problem->unknowns[i], estimates[i].value));
  if (capacity >= 0)
    diagnose_capacity (&estimates[capacity], warnings);
  if (no_growth)
    mark_without_growth (problem, resolution, estimates);
  else if (resolution->is_jump || is_stopped_by_overflow (problem, estimates))
    mark_parameters_but_capacity (problem, estimates);
  if (!no_growth && resolution->is_jump)
    {
      g_free (warnings[VH_FIT_WARNING_NOT_IDENTIFIABLE]);
      warnings[VH_FIT_WARNING_NOT_IDENTIFIABLE] =
          g_strdup (_ ("The observations take only two values, so they determine no rate."));
    }
}

void
vh_diagnose_imprecise_estimates (const VhFitProblem *problem, VhEstimate *estimates)
{
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      const VhUnknown *unknown = &problem->unknowns[i];
      double value = estimates[i].value;
      /* A small value with a small error is known to be near 0. But an N0 that cannot be 0 matters
       * through its logarithm. */
      double max_error = unknown->min_stands_for_zero ? MAX_START_ERROR * value
                                                      : MAX (fabs (value), unknown->typical);

      estimates[i].is_undetermined |=
          estimates[i].se > max_error && !is_at_bound (problem, i, value);
    }
}

char *
vh_diagnose_unusable_values (const VhFitRequest *request)
{
  VhFitSettings additive = request->settings;
  g_autoptr (GString) times = NULL;
  guint count = 0;

  if (request->settings.errors != VH_FIT_ERRORS_LOG)
    return NULL;

  additive.errors = VH_FIT_ERRORS_ADDITIVE;
  times = g_string_new (NULL);
  for (guint i = 0; i < request->n_observed; i++)
    {
      const VhSeries *series = request->observed[i].series;

      for (gsize j = 0; j < vh_series_get_n_points (series); j++)
        {
          if (vh_series_get_values (series)[j] > 0
              || !vh_fit_settings_uses_point (&additive, series, j))
            continue;
          if (++count <= MAX_LISTED_TIMES)
            g_string_append_printf (times, "%s%s", count > 1 ? "; " : "",
                                    vh_number_format (vh_series_get_times (series)[j], 6).text);
        }
    }
  if (count == 0)
    return NULL;
  if (count > MAX_LISTED_TIMES)
    g_string_append (times, "; …");

  /* Translators: the last two placeholders are the name of the time and a list of times */
  return g_strdup_printf (ngettext ("%u value of zero or less has no logarithm and is left out "
                                    "(%s = %s).",
                                    "%u values of zero or less have no logarithm and are left out "
                                    "(%s = %s).",
                                    count),
                          count, vh_model_get_time_name (request->model), times->str);
}

const char *
vh_fit_warning_to_string (VhFitWarning warning)
{
  static const char *const names[VH_N_FIT_WARNINGS] = {
    [VH_FIT_WARNING_NO_GROWTH] = "no-growth",
    [VH_FIT_WARNING_NO_PLATEAU] = "no-plateau",
    [VH_FIT_WARNING_NOT_IDENTIFIABLE] = "not-identifiable",
    [VH_FIT_WARNING_AT_LIMIT] = "at-limit",
    [VH_FIT_WARNING_UNCERTAIN] = "uncertain",
    [VH_FIT_WARNING_STREAKS] = "streaks",
    [VH_FIT_WARNING_POOR_FIT] = "poor-fit",
    [VH_FIT_WARNING_NO_SPARE_POINTS] = "no-spare-points",
    [VH_FIT_WARNING_NOT_POSITIVE] = "not-positive",
    [VH_FIT_WARNING_UNEQUAL_SERIES] = "unequal-series",
  };

  g_return_val_if_fail (warning < VH_N_FIT_WARNINGS, NULL);

  return names[warning];
}
