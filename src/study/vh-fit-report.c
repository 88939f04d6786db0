#include "vh-fit-report.h"

#include <glib/gi18n.h>
#include <math.h>

#include "diagnosis/vh-diagnosis.h"

#define ERROR_DIGITS 2
#define PLAIN_DIGITS 4
#define MAX_DIGITS 7
/* For an end of an interval that is far from its estimate. */
#define END_DIGITS 3

/* Rounded to a multiple of 10^place. If `largest` is then written with a power of ten, so is this,
 * and with the same one. */
static VhNumberText
format_to_place (double value, int place, double largest)
{
  int digits = largest > 0 ? MAX (vh_number_get_place (largest) - place + 1, 1) : 1;
  double model = vh_number_round (largest, digits);
  VhNumberText model_text = vh_number_format (model, digits);
  const char *power = strstr (model_text.text, "×");
  VhNumberText text;

  if (power == NULL && place <= 0)
    return vh_number_format_fixed (value, -place);
  if (power == NULL)
    return vh_number_format_fixed (round (value / pow (10, place)) * pow (10, place), 0);

  text = vh_number_format_fixed (value / pow (10, vh_number_get_place (model)),
                                 vh_number_get_place (model) - place);
  g_strlcat (text.text, power, sizeof text.text);
  return text;
}

/* The power of ten of the last digit to show of a value with this error. */
static int
find_last_place (double value, double error)
{
  int place = error > 0
                  ? vh_number_get_place (vh_number_round (error, ERROR_DIGITS)) - ERROR_DIGITS + 1
                  : G_MININT;

  if (value != 0)
    return MAX (place, vh_number_get_place (value) - MAX_DIGITS + 1);
  return error == 0 ? 0 : place;
}

VhEstimateText
vh_estimate_format (const VhEstimate *self)
{
  VhNumberText dash = vh_number_format (NAN, 1);
  double larger = MAX (fabs (self->value), self->se);
  int place;

  if (self->is_undetermined)
    return (VhEstimateText){ dash, dash, dash, dash };
  if (isnan (self->se))
    return (VhEstimateText){
      vh_number_format (self->value, self->locked ? MAX_DIGITS : PLAIN_DIGITS), dash, dash, dash
    };

  place = find_last_place (self->value, self->se);
  return (VhEstimateText){
    /* An estimate far below its error keeps a digit, so that it is not taken for 0. */
    .value = fabs (self->value) < pow (10, place) ? vh_number_format (self->value, 1)
                                                  : format_to_place (self->value, place, larger),
    .se = self->se < pow (10, place) ? vh_number_format (self->se, 1)
                                     : format_to_place (self->se, place, larger),
    .low = format_to_place (self->low, place, larger),
    .high = format_to_place (self->high, place, larger),
  };
}

char *
vh_estimate_dup_with_error (const VhEstimate *self)
{
  VhEstimateText text;

  if (self == NULL || self->is_undetermined)
    return g_strdup (vh_number_format (NAN, 1).text);
  text = vh_estimate_format (self);
  if (self->locked)
    return g_strdup (text.value.text);
  return g_strdup_printf ("%s ± %s", text.value.text, isnan (self->se) ? "?" : text.se.text);
}

/* To the estimate's last place, unless that would leave it under two digits or it lies far off. */
static VhNumberText
format_profile_end (const VhEstimate *self, double end)
{
  double width = self->profile.high - self->profile.low;
  double error = fmin (self->is_undetermined ? (double) NAN : self->se, width / 2);
  int digits = END_DIGITS;

  if (end == 0)
    return vh_number_format (0, 1);
  if (isfinite (error))
    {
      int place = find_last_place (self->is_undetermined ? end : self->value, error);

      digits = vh_number_get_place (end) - place + 1;
      if (digits >= ERROR_DIGITS && !self->is_undetermined
          && fabs (end - self->value) < 100 * error)
        return format_to_place (end, place, MAX (fabs (self->value), error));
      digits = self->is_undetermined ? MAX (digits, END_DIGITS)
                                     : CLAMP (digits, ERROR_DIGITS, END_DIGITS);
    }
  return vh_number_format (vh_number_round (end, digits), digits);
}

static char *
dup_span (VhNumberText low, VhNumberText high)
{
  /* Translators: the two ends of a confidence interval */
  return g_strdup_printf (C_ ("interval", "%s to %s"), low.text, high.text);
}

gboolean
vh_estimate_has_linear_interval (const VhEstimate *self)
{
  return !self->profile.is_known && !self->is_undetermined && !isnan (self->se);
}

char *
vh_estimate_dup_interval (const VhEstimate *self)
{
  VhProfileInterval profile = self->profile;

  if (self->locked)
    return g_strdup (C_ ("estimate", "locked"));
  if (vh_estimate_has_linear_interval (self))
    return dup_span (vh_estimate_format (self).low, vh_estimate_format (self).high);
  if (!profile.is_known
      || (isinf (profile.high)
          && (isinf (profile.low) || (profile.low == 0 && self->is_undetermined))))
    return g_strdup (C_ ("estimate", "not determined"));
  if (isinf (profile.high))
    /* Translators: a confidence interval that has no upper end */
    return g_strdup_printf (C_ ("interval", "%s or more"),
                            format_profile_end (self, profile.low).text);
  if (isinf (profile.low))
    /* Translators: a confidence interval that has no lower end */
    return g_strdup_printf (C_ ("interval", "%s or less"),
                            format_profile_end (self, profile.high).text);
  return dup_span (format_profile_end (self, profile.low), format_profile_end (self, profile.high));
}

double
vh_estimate_get_determined_value (const VhEstimate *self)
{
  return self != NULL && !self->is_undetermined ? self->value : (double) NAN;
}

/* A system's locked parameters have as a rule been estimated from other observations. */
static void
append_lock_caveat (GString *text, const VhFit *fit)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;

  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    if (vh_fit_get_estimate (fit, i)->locked && vh_unknown_map_is_parameter (&request->unknowns, i))
      g_ptr_array_add (names, (gpointer) vh_fit_get_estimate (fit, i)->name);
  if (!vh_model_is_system (request->model) || names->len == 0
      || vh_fit_get_quality (fit)->n_free == 0)
    return;
  list = vh_diagnosis_join_names (names);
  g_string_append_c (text, '\n');
  g_string_append_printf (
      text,
      /* Translators: %s is a locked parameter or a list of them, such as “r₁ and K₁” */
      ngettext ("The intervals take %s as exact: its own uncertainty is left out.",
                "The intervals take %s as exact: their own uncertainty is left out.", names->len),
      list);
}

char *
vh_fit_dup_quality_text (const VhFit *self)
{
  const VhFitQuality *quality = vh_fit_get_quality (self);
  gboolean is_log = vh_fit_get_request (self)->settings.errors == VH_FIT_ERRORS_LOG;
  g_autofree char *points =
      g_strdup_printf (ngettext ("%lu point", "%lu points", quality->n), (gulong) quality->n);
  GString *text = g_string_new (NULL);

  g_string_printf (
      text,
      /* Translators: the first placeholder is “17 points”. AICc is Akaike's corrected information
       * criterion, RSS the residual sum of squares, and RMSE the root mean square error. */
      is_log ? _ ("%s · AICc %s\nRSS %s · RMSE %s, of natural logarithms")
             : _ ("%s · AICc %s\nRSS %s · RMSE %s"),
      points, vh_number_format_fixed (quality->aicc, 1).text,
      vh_number_format (quality->rss, PLAIN_DIGITS).text,
      vh_number_format (quality->rmse, PLAIN_DIGITS).text);
  if (!isnan (quality->rounding_step))
    {
      g_string_append_c (text, '\n');
      /* Translators: %s is the unit of the last digit, such as 0.001 */
      g_string_append_printf (text, _ ("The errors are those of rounding the observations to %s."),
                              vh_number_format (quality->rounding_step, END_DIGITS).text);
    }
  append_lock_caveat (text, self);
  return g_string_free (text, FALSE);
}

char *
vh_fit_dup_observables (const VhFit *self)
{
  const VhFitRequest *request = vh_fit_get_request (self);
  GString *text;

  if (request->n_observed == 1 && !vh_fit_request_has_observables (request)
      && !vh_model_is_system (request->model))
    return NULL;
  text = g_string_new (NULL);
  for (guint i = 0; i < request->n_observed; i++)
    {
      g_autofree char *name = vh_series_dup_full_name (request->observed[i].series);
      g_autofree char *expression =
          vh_observable_dup_text (request->observed[i].observable, request->model);

      if (request->n_observed > 1)
        g_string_append_printf (text, "%s%s=", i > 0 ? "; " : "", name);
      g_string_append (text, expression);
    }
  return g_string_free (text, FALSE);
}

char *
vh_fit_dup_warnings (const VhFit *self)
{
  const char *warnings[VH_N_FIT_WARNINGS + 1] = { NULL };
  guint count = 0;

  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    if (vh_fit_get_warning (self, i) != NULL)
      warnings[count++] = vh_fit_get_warning (self, i);
  return count > 0 ? g_strjoinv ("\n", (GStrv) warnings) : NULL;
}

char *
vh_fit_dup_remarks (const VhFit *self, VhFitRanking ranking)
{
  static const char *const remarks[VH_N_FIT_WARNINGS] = {
    [VH_FIT_WARNING_NO_GROWTH] = N_ ("No growth"),
    [VH_FIT_WARNING_NO_PLATEAU] = N_ ("No plateau yet"),
    [VH_FIT_WARNING_NOT_IDENTIFIABLE] = N_ ("Not all determined"),
    [VH_FIT_WARNING_AT_LIMIT] = N_ ("At a limit"),
    [VH_FIT_WARNING_UNCERTAIN] = N_ ("Poorly determined"),
    [VH_FIT_WARNING_STREAKS] = N_ ("Residuals in streaks"),
    [VH_FIT_WARNING_POOR_FIT] = N_ ("Poor fit"),
    [VH_FIT_WARNING_NO_SPARE_POINTS] = N_ ("No spare points"),
    [VH_FIT_WARNING_NOT_POSITIVE] = N_ ("Values left out"),
    [VH_FIT_WARNING_UNEQUAL_SERIES] = N_ ("Series of unequal size"),
  };
  GString *text;

  /* Beside this one, the others only distract. */
  if (vh_fit_get_warning (self, VH_FIT_WARNING_NO_GROWTH) != NULL)
    return g_strdup (_ (remarks[VH_FIT_WARNING_NO_GROWTH]));
  if (vh_fit_get_status (self) != VH_FIT_OK)
    return g_strdup (vh_fit_get_status (self) == VH_FIT_TOO_FEW_POINTS ? _ ("Too few points")
                                                                       : _ ("No fit"));

  text = g_string_new (ranking.few_points != NULL ? _ ("Too few points to rank") : NULL);
  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    if (vh_fit_get_warning (self, i) != NULL)
      g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", _ (remarks[i]));
  return g_string_free (text, FALSE);
}

static gboolean
has_same_id (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const VhEstimate *) a)->id, ((const VhEstimate *) b)->id);
}

static void
add_column (GPtrArray *columns, const VhEstimate *estimate)
{
  if (!g_ptr_array_find_with_equal_func (columns, estimate, has_same_id, NULL))
    g_ptr_array_add (columns, (gpointer) estimate);
}

GPtrArray *
vh_fit_report_dup_columns (GPtrArray *fits)
{
  GPtrArray *columns = g_ptr_array_new ();

  for (guint i = 0; i < fits->len; i++)
    for (guint j = 0; j < vh_fit_get_n_estimates (fits->pdata[i]); j++)
      add_column (columns, vh_fit_get_estimate (fits->pdata[i], j));
  for (guint i = 0; i < fits->len; i++)
    for (guint j = 0; j < vh_fit_get_n_derived (fits->pdata[i]); j++)
      add_column (columns, vh_fit_get_derived (fits->pdata[i], j));
  return columns;
}
