#include "vh-summary-report.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-experiment-study.h"
#include "vh-fit-report.h"

#define VALUE_DIGITS 3
#define P_DIGITS 2
#define MAX_DESCRIBED 12
#define LEAST_RATIO 0.01
/* Far out in the tail, a p depends on normality more than any experiment can bear out. */
#define LEAST_SHOWN_P 1e-4
/* Where the interval of a percentage is narrower than this, it gets a decimal. */
#define NARROW_PERCENTAGES 2.0

static char *
dup_time_unit (const VhStudy *study, gboolean is_rate)
{
  const char *units = vh_study_get_text (study, VH_TEXT_TIME_UNIT);
  const char *unit = vh_time_unit_get_singular (vh_study_get_time_unit (study));

  if (!is_rate || *units == '\0')
    return g_strdup (units);
  /* Translators: a unit of time, as in “per hour” */
  return g_strdup_printf (_ ("per %s"), unit != NULL ? unit : units);
}

char *
vh_summary_dup_unit (const VhSummary *self, const VhStudy *study, guint quantity)
{
  const VhQuantity *described = vh_summary_get_quantity (self, quantity);
  const char *time = vh_study_get_text (study, VH_TEXT_TIME_UNIT);
  const char *amount = vh_study_get_text (study, VH_TEXT_POPULATION_UNIT);
  const VhFitRequest *fit = vh_summary_get_request (self)->fit;
  const VhParameter *parameter;

  switch (described->kind)
    {
    case VH_QUANTITY_MAX_VALUE:
      return g_strdup (amount);
    case VH_QUANTITY_AUC:
      return *time != '\0' && *amount != '\0' ? g_strconcat (amount, " × ", time, NULL)
                                              : g_strdup ("");
    case VH_QUANTITY_ESTIMATE:
      parameter = vh_fit_request_get_parameter (fit, described->unknown);
      /* The catalogue's "individuals" would be a guess. */
      if (parameter != NULL && (parameter->population_power == 0 || *amount != '\0'))
        return vh_study_dup_parameter_unit (study, parameter);
      return g_strdup ("");
    default:
      return dup_time_unit (study, described->kind == VH_QUANTITY_MAX_RATE);
    }
}

char *
vh_summary_dup_heading (const VhSummary *self, const VhStudy *study, guint quantity)
{
  const char *name = vh_summary_get_quantity (self, quantity)->name;
  g_autofree char *unit = vh_summary_dup_unit (self, study, quantity);

  return *unit != '\0' ? g_strdup_printf ("%s (%s)", name, unit) : g_strdup (name);
}

VhNumberText
vh_summary_format_value (double value)
{
  int decimals =
      isnormal (value)
          ? VALUE_DIGITS - 1 - vh_number_get_place (vh_number_round (value, VALUE_DIGITS))
          : 0;

  /* Trailing zeros stay, so that a column lines up. */
  return decimals > 0 && decimals <= 2 * VALUE_DIGITS ? vh_number_format_fixed (value, decimals)
                                                      : vh_number_format (value, VALUE_DIGITS);
}

char *
vh_sample_dup_text (const VhSample *self)
{
  if (!isfinite (self->sd) || self->sd == 0)
    return g_strdup (vh_summary_format_value (self->mean).text);
  return vh_estimate_dup_with_error (&(VhEstimate){ .value = self->mean, .se = self->sd });
}

static VhEstimate
make_estimate (VhInterval interval, double middle)
{
  return (VhEstimate){ .value = middle,
                       .se = (interval.high - interval.low) / 2,
                       .low = interval.low,
                       .high = interval.high };
}

char *
vh_interval_dup_text (VhInterval self)
{
  VhEstimate estimate = make_estimate (self, (self.low + self.high) / 2);

  return vh_interval_is_finite (self) && self.high > self.low
             ? vh_estimate_dup_interval (&estimate)
             : g_strdup (vh_number_format (NAN, 1).text);
}

VhNumberText
vh_interval_format_middle (VhInterval self, double middle)
{
  VhEstimate estimate = make_estimate (self, middle);

  return vh_interval_is_finite (self) && self.high > self.low ? vh_estimate_format (&estimate).value
                                                              : vh_summary_format_value (middle);
}

VhNumberText
vh_format_p (double p)
{
  VhNumberText text;
  /* A p just below the threshold must not be rounded up to it. */
  int digits = P_DIGITS + (fabs (p - VH_SIGNIFICANCE) < VH_SIGNIFICANCE / 100);

  if (isnan (p))
    return vh_number_format (p, digits);
  if (p >= LEAST_SHOWN_P)
    return vh_number_format_fixed (
        p, digits - 1 - MIN (vh_number_get_place (vh_number_round (p, digits)), -1));
  g_snprintf (text.text, sizeof text.text, "<\u00a0%s", vh_number_format (LEAST_SHOWN_P, 1).text);
  return text;
}

/* A condition's distance from its control, as a percentage of the control or in the quantity's
 * unit. */
typedef struct
{
  gboolean is_percentage;
  double middle;
  VhInterval ci;
} Change;

static Change
find_change (const VhSummary *self, guint condition, guint quantity)
{
  const VhContrast *contrast = vh_summary_get_contrast (self, condition, quantity);

  /* A lag may be near zero, and a change in it is a delay. Near 100% less, the digits run out. */
  if (quantity == VH_QUANTITY_LAG || !(contrast->ratio >= LEAST_RATIO))
    return (Change){ FALSE, contrast->difference, contrast->ci };
  return (Change){ TRUE,
                   100 * (contrast->ratio - 1),
                   { 100 * (contrast->ratio_ci.low - 1), 100 * (contrast->ratio_ci.high - 1) } };
}

static VhNumberText
format_change (Change change, double value, gboolean is_signed)
{
  VhNumberText size = change.is_percentage ? vh_number_format_fixed (
                          fabs (value), change.ci.high - change.ci.low < NARROW_PERCENTAGES)
                                           : vh_interval_format_middle (change.ci, fabs (value));
  VhNumberText text;

  g_snprintf (text.text, sizeof text.text, "%s%.60s",
              !is_signed || strpbrk (size.text, "123456789") == NULL ? ""
              : value < 0                                            ? "−"
                                                                     : "+",
              size.text);
  return text;
}

static char *
dup_with_unit (Change change, const char *number, const char *unit)
{
  if (change.is_percentage)
    /* Translators: a percentage */
    return g_strdup_printf (_ ("%s%%"), number);
  return g_strconcat (number, *unit != '\0' ? " " : "", unit, NULL);
}

char *
vh_summary_dup_change (const VhSummary *self, guint condition, guint quantity)
{
  Change change = find_change (self, condition, quantity);

  return isfinite (change.middle)
             ? dup_with_unit (change, format_change (change, change.middle, TRUE).text, "")
             : g_strdup ("");
}

/* Without signs, the end nearer to zero comes first. */
static char *
dup_change_interval (Change change, gboolean is_signed, const char *unit)
{
  gboolean is_turned = !is_signed && change.middle < 0;
  g_autofree char *span = g_strdup_printf (
      C_ ("interval", "%s to %s"),
      format_change (change, is_turned ? change.ci.high : change.ci.low, is_signed).text,
      format_change (change, is_turned ? change.ci.low : change.ci.high, is_signed).text);

  return dup_with_unit (change, span, unit);
}

static char *
dup_finding (const VhQuantity *quantity, gboolean is_lower, const char *name, const char *amount,
             const char *control, const char *interval)
{
  switch (quantity->kind)
    {
    case VH_QUANTITY_MAX_RATE:
      /* Translators: in this and the following sentences, a condition, an amount such as “37%”, the
       * control, and an interval such as “35 to 39%”. */
      return g_strdup_printf (is_lower ? _ ("%s grows %s more slowly than %s (%s).")
                                       : _ ("%s grows %s faster than %s (%s)."),
                              name, amount, control, interval);
    case VH_QUANTITY_DOUBLING_TIME:
      return g_strdup_printf (is_lower ? _ ("%s takes %s less time to double than %s (%s).")
                                       : _ ("%s takes %s longer to double than %s (%s)."),
                              name, amount, control, interval);
    case VH_QUANTITY_LAG:
      return g_strdup_printf (is_lower ? _ ("%s starts %s earlier than %s (%s).")
                                       : _ ("%s starts %s later than %s (%s)."),
                              name, amount, control, interval);
    case VH_QUANTITY_MAX_VALUE:
      return g_strdup_printf (is_lower ? _ ("%s peaks %s lower than %s (%s).")
                                       : _ ("%s peaks %s higher than %s (%s)."),
                              name, amount, control, interval);
    case VH_QUANTITY_AUC:
      return g_strdup_printf (is_lower ? _ ("%s has %s less area under its curve than %s (%s).")
                                       : _ ("%s has %s more area under its curve than %s (%s)."),
                              name, amount, control, interval);
    default:
      /* Translators: the second is a parameter's symbol, and the others are as before. */
      return g_strdup_printf (is_lower ? _ ("For %s, the fitted %s is %s lower than for %s (%s).")
                                       : _ ("For %s, the fitted %s is %s higher than for %s (%s)."),
                              name, quantity->symbol, amount, control, interval);
    }
}

static char *
dup_respect (const VhQuantity *quantity)
{
  static const char *const respects[VH_N_MEASURES] = {
    /* Translators: this and the next five complete “does not clearly differ from wild type …”. */
    [VH_QUANTITY_MAX_RATE] = N_ ("in growth rate"),
    [VH_QUANTITY_DOUBLING_TIME] = N_ ("in doubling time"),
    [VH_QUANTITY_LAG] = N_ ("in lag"),
    [VH_QUANTITY_MAX_VALUE] = N_ ("in its greatest value"),
    [VH_QUANTITY_AUC] = N_ ("in area"),
  };

  if (quantity->kind != VH_QUANTITY_ESTIMATE)
    return g_strdup (_ (respects[quantity->kind]));
  return g_strdup_printf (_ ("in the fitted %s"), quantity->symbol);
}

static char *
dup_test_result (const VhSummary *self, const VhStudy *study, guint condition, guint quantity)
{
  const VhCondition *items = vh_summary_get_conditions (self)->items;
  const char *name = items[condition].title;
  const char *control = items[items[condition].control].title;
  const VhContrast *contrast = vh_summary_get_contrast (self, condition, quantity);
  gboolean is_clear = contrast->p_adjusted < VH_SIGNIFICANCE;
  Change change = find_change (self, condition, quantity);
  g_autofree char *unit = vh_summary_dup_unit (self, study, quantity);
  g_autofree char *amount =
      dup_with_unit (change, format_change (change, change.middle, FALSE).text, unit);
  g_autofree char *interval = dup_change_interval (change, !is_clear, unit);

  if (is_clear)
    return dup_finding (vh_summary_get_quantity (self, quantity), change.middle < 0, name, amount,
                        control, interval);

  g_autofree char *respect = dup_respect (vh_summary_get_quantity (self, quantity));
  if (contrast->p < VH_SIGNIFICANCE)
    /* Translators: a condition, the control, “in growth rate” or the like, and an interval. */
    return g_strdup_printf (_ ("%s may differ from %s %s (%s), but among so many comparisons that "
                               "could be chance."),
                            name, control, respect, interval);
  /* Translators: a condition, the control, “in growth rate” or the like, and an interval. */
  return g_strdup_printf (_ ("%s does not clearly differ from %s %s (%s)."), name, control, respect,
                          interval);
}

static guint
count_growing (const VhSummary *self, const VhCondition *condition)
{
  guint count = 0;

  for (guint i = 0; i < condition->members->len; i++)
    count += vh_summary_get_growth (self, g_array_index (condition->members, guint, i))->grows;
  return count;
}

/* NULL if it has enough values for a test. */
static char *
dup_obstacle (const VhSummary *self, guint condition, guint quantity)
{
  const VhCondition *item = &vh_summary_get_conditions (self)->items[condition];

  if (vh_summary_get_sample (self, condition, quantity)->n > 1)
    return NULL;
  if (quantity <= VH_QUANTITY_LAG && count_growing (self, item) == 0)
    /* Translators: here and in the next two, a condition. */
    return g_strdup_printf (_ ("%s does not grow, so compare the area instead."), item->title);
  if (item->n_replicates == 1)
    return g_strdup_printf (_ ("%s has one replicate, so no test is possible."), item->title);
  if (quantity >= VH_N_MEASURES)
    /* Translators: a condition, and a parameter's symbol. */
    return g_strdup_printf (_ ("The fits of %s do not determine %s, so no test is possible."),
                            item->title, vh_summary_get_quantity (self, quantity)->symbol);
  return g_strdup_printf (
      _ ("Fewer than two replicates of %s have a value, so no test is possible."), item->title);
}

/* Leaving out the replicates that failed flatters the rest, so it is said. */
static void
append_missing (GString *text, const VhSummary *self, guint condition, guint quantity)
{
  const VhCondition *item = &vh_summary_get_conditions (self)->items[condition];
  guint n_missing = item->n_replicates - vh_summary_get_sample (self, condition, quantity)->n;

  if (n_missing == 0)
    return;
  g_string_append_c (text, ' ');
  g_string_append_printf (text,
                          ngettext ("%u of the %u replicates of %s has no value.",
                                    "%u of the %u replicates of %s have no value.", n_missing),
                          n_missing, item->n_replicates, item->title);
}

char *
vh_summary_dup_sentence (const VhSummary *self, const VhStudy *study, guint condition,
                         guint quantity)
{
  const VhContrast *contrast = vh_summary_get_contrast (self, condition, quantity);
  const VhCondition *item = &vh_summary_get_conditions (self)->items[condition];

  g_return_val_if_fail (contrast != NULL, NULL);

  char *obstacle = dup_obstacle (self, condition, quantity);
  if (obstacle == NULL)
    obstacle = dup_obstacle (self, item->control, quantity);
  if (obstacle != NULL)
    return obstacle;
  if (vh_summary_has_unequal_times (self, condition, quantity))
    return g_strdup_printf (_ ("%s and the control were not all read for the same time, so their "
                               "areas cannot be compared."),
                            item->title);
  if (isnan (contrast->p))
    return g_strdup_printf (
        _ ("The replicates of %s and of the control do not vary, so no test is possible."),
        item->title);

  g_autofree char *result = dup_test_result (self, study, condition, quantity);
  GString *text = g_string_new (result);
  append_missing (text, self, condition, quantity);
  append_missing (text, self, item->control, quantity);
  return g_string_free (text, FALSE);
}

char *
vh_summary_dup_description (const VhSummary *self, const VhStudy *study)
{
  guint quantity = vh_study_find_measure (study, self);
  guint n_series = vh_summary_get_n_series (self);
  GString *text = g_string_new (NULL);

  g_string_printf (
      text, ngettext ("An experiment with %u series.", "An experiment with %u series.", n_series),
      n_series);
  for (guint i = 0; i < MIN (vh_summary_get_conditions (self)->count, MAX_DESCRIBED); i++)
    if (vh_summary_get_contrast (self, i, quantity) != NULL)
      {
        g_autofree char *sentence = vh_summary_dup_sentence (self, study, i, quantity);

        g_string_append_printf (text, " %s", sentence);
      }
  return g_string_free (text, FALSE);
}

const char *
vh_summary_describe_place (const VhSummary *self, guint series)
{
  const VhConditions *conditions = vh_summary_get_conditions (self);
  VhSeriesRole role = vh_series_get_role (vh_summary_get_series (self, series));

  if (role != VH_SERIES_SAMPLE)
    return role == VH_SERIES_BLANK ? C_ ("series", "blank") : C_ ("series", "left out");
  return conditions->of_series[series] != VH_NO_CONDITION
             ? conditions->items[conditions->of_series[series]].title
             : "";
}

typedef struct
{
  const char *id;
  const char *sentence;
} Warning;

static GStrv
list_warnings (const VhSummary *self, guint series, gboolean as_ids)
{
  static const Warning oddities[] = {
    [VH_ODDITY_GROWING_BLANK] = { "growing-blank",
                                  N_ ("This blank grows, so it may be contaminated.") },
    [VH_ODDITY_FAR_BLANK] = { "far-blank", N_ ("This blank is far from the other blanks.") },
    [VH_ODDITY_FAR_REPLICATE] = { "far-replicate",
                                  N_ ("This replicate is far from the others of its condition.") },
    [VH_ODDITY_SHORT] = { "short", N_ ("This series was read for less time than others.") },
  };
  static const Warning doubts[] = {
    [VH_GROWTH_DOUBT_NOISY] = { "noisy-rate",
                                N_ ("The readings scatter, so the growth rate may be far off.") },
    [VH_GROWTH_DOUBT_SPARSE] = { "sparse-rate",
                                 N_ ("Few readings show the rise, so its rate may be too low.") },
  };
  const Warning own[] = { oddities[vh_summary_get_oddity (self, series)],
                          doubts[vh_summary_get_growth (self, series)->doubt] };
  const VhFit *fit = vh_summary_get_fit (self, series);
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (own); i++)
    if (own[i].id != NULL)
      g_strv_builder_add (list, as_ids ? own[i].id : _ (own[i].sentence));
  /* That a series without growth fits badly is no news. */
  if (fit == NULL
      || (!vh_summary_get_growth (self, series)->grows
          && vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH) != NULL))
    return g_strv_builder_end (list);

  if (vh_fit_get_status (fit) != VH_FIT_OK)
    g_strv_builder_add (list, as_ids ? "fit-failed" : vh_fit_get_reason (fit));
  for (VhFitWarning warning = 0; warning < VH_N_FIT_WARNINGS; warning++)
    if (vh_fit_get_warning (fit, warning) != NULL)
      g_strv_builder_add (list, as_ids ? vh_fit_warning_to_string (warning)
                                       : vh_fit_get_warning (fit, warning));
  return g_strv_builder_end (list);
}

char *
vh_summary_dup_warnings (const VhSummary *self, guint series)
{
  g_auto (GStrv) sentences = list_warnings (self, series, FALSE);

  return sentences[0] != NULL ? g_strjoinv ("\n", sentences) : NULL;
}

GStrv
vh_summary_dup_warning_ids (const VhSummary *self, guint series)
{
  return list_warnings (self, series, TRUE);
}
