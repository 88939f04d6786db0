#include "vh-summary.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "vh-fit-batch.h"

#define ESTIMATE_PREFIX "fit_"
/* Among so many readings, any steady decline correlates more than this with the reading before. */
#define LEAST_NOISE_READINGS 20
#define NOISE_AUTOCORRELATION 0.3

struct VhSummary
{
  VhSummaryRequest request; /* whose parts it owns */
  VhFitRequest *fit;
  guint n_series;
  gboolean lacks_fits;
  VhGrowth *growths;
  VhFit **fits;
  VhOddity *oddities;

  GArray *quantities;
  VhConditions *conditions;
  /* Condition by condition, one for each quantity. */
  VhSample *samples;
  VhContrast *contrasts;
};

gboolean
vh_quantity_id_is_estimate (const char *id)
{
  return id != NULL && g_str_has_prefix (id, ESTIMATE_PREFIX);
}

gboolean
vh_summary_settings_equal (const VhSummarySettings *self, const VhSummarySettings *other)
{
  return vh_factors_equal (&self->factors, &other->factors) && self->control == other->control
         && self->points == other->points;
}

static gboolean
measure_alike (const VhSummaryRequest *self, const VhSummaryRequest *other)
{
  return self->settings.points == other->settings.points && self->window.low == other->window.low
         && self->window.high == other->window.high;
}

static gboolean
fit_alike (const VhSummaryRequest *self, const VhSummaryRequest *other)
{
  if (self->fit == NULL || other->fit == NULL)
    return self->fit == other->fit;

  g_autoptr (VhFitRequest) moved =
      vh_fit_request_with_series (other->fit, vh_fit_request_get_first_series (self->fit));
  return vh_fit_request_equal (self->fit, moved);
}

gboolean
vh_summary_request_equal (const VhSummaryRequest *self, const VhSummaryRequest *other)
{
  return self->dataset == other->dataset && measure_alike (self, other)
         && vh_summary_settings_equal (&self->settings, &other->settings)
         && fit_alike (self, other);
}

static void
clear_quantity (gpointer data)
{
  g_free (((VhQuantity *) data)->name);
}

GArray *
vh_quantities_list (const VhFitRequest *fit)
{
  static const char *const measures[VH_N_MEASURES][2] = {
    [VH_QUANTITY_MAX_RATE] = { "max_rate", N_ ("Growth rate") },
    [VH_QUANTITY_DOUBLING_TIME] = { "doubling_time", N_ ("Doubling time") },
    [VH_QUANTITY_LAG] = { "lag", N_ ("Lag") },
    [VH_QUANTITY_MAX_VALUE] = { "max_value", N_ ("Greatest value") },
    [VH_QUANTITY_AUC] = { "auc", N_ ("Area under the curve") },
  };
  GArray *all = g_array_new (FALSE, FALSE, sizeof (VhQuantity));

  g_array_set_clear_func (all, clear_quantity);
  for (VhQuantityKind kind = 0; kind < VH_N_MEASURES; kind++)
    {
      VhQuantity measure = { kind, g_intern_static_string (measures[kind][0]),
                             g_strdup (_ (measures[kind][1])) };

      g_array_append_val (all, measure);
    }
  for (guint i = 0; fit != NULL && i < vh_fit_request_get_n_unknowns (fit); i++)
    if (!vh_fit_request_is_locked (fit, i))
      {
        g_autofree char *id = g_strconcat (ESTIMATE_PREFIX, vh_fit_request_get_id (fit, i), NULL);
        g_autofree char *symbol = vh_fit_request_dup_symbol (fit, i);
        /* Translators: a parameter's symbol, as in “Fitted K” */
        char *name = g_strdup_printf (_ ("Fitted %s"), symbol);
        VhQuantity estimate = { VH_QUANTITY_ESTIMATE, g_intern_string (id), name, i,
                                g_intern_string (symbol) };

        g_array_append_val (all, estimate);
      }
  return all;
}

static VhSummary *
begin (const VhSummaryRequest *request)
{
  VhSummary *self = g_atomic_rc_box_new0 (VhSummary);

  self->request = *request;
  vh_dataset_ref (request->dataset);
  if (request->fit != NULL)
    {
      self->request.fit = self->fit = vh_fit_request_copy (request->fit);
      vh_fit_request_drop_guesses (self->fit);
    }
  self->n_series = vh_dataset_get_n_series (request->dataset);
  self->growths = g_new (VhGrowth, self->n_series);
  self->fits = g_new0 (VhFit *, self->n_series);
  self->conditions =
      vh_conditions_new (request->dataset, &request->settings.factors, request->settings.control);
  self->quantities = vh_quantities_list (self->fit);
  return self;
}

static gboolean
is_sample (const VhSummary *self, guint series)
{
  return vh_series_get_role (vh_summary_get_series (self, series)) == VH_SERIES_SAMPLE;
}

/* Readings that are independent of their neighbours, as medium gives. A fit would search them
 * longest, and find nothing. */
static gboolean
is_mere_noise (const VhSummary *self, guint series)
{
  const VhSeries *readings = vh_summary_get_series (self, series);
  gsize count = vh_series_get_n_points (readings);

  return !self->growths[series].grows && count >= LEAST_NOISE_READINGS
         && !(gsl_stats_lag1_autocorrelation (vh_series_get_values (readings), 1, count)
              > NOISE_AUTOCORRELATION);
}

static gboolean
lacks_fit (const VhSummary *self, guint series)
{
  return self->fit != NULL && self->fits[series] == NULL && is_sample (self, series)
         && !is_mere_noise (self, series);
}

static void
fill_series (VhSummary *self, const VhSummary *previous, GCancellable *cancellable)
{
  gboolean keeps_measures = previous != NULL && measure_alike (&self->request, &previous->request);
  gboolean keeps_fits = previous != NULL && fit_alike (&self->request, &previous->request);

  for (guint i = 0; i < self->n_series && !g_cancellable_is_cancelled (cancellable); i++)
    {
      const VhSeries *series = vh_summary_get_series (self, i);
      gboolean is_same = previous != NULL && i < previous->n_series
                         && vh_series_equal (series, vh_summary_get_series (previous, i));

      self->growths[i] =
          is_same && keeps_measures
              ? previous->growths[i]
              : vh_growth_measure (series, self->request.window, self->request.settings.points);
      if (is_same && keeps_fits && is_sample (self, i) && previous->fits[i] != NULL)
        self->fits[i] = vh_fit_ref (previous->fits[i]);
      self->lacks_fits |= lacks_fit (self, i);
    }
}

static gsize
locate (const VhSummary *self, guint condition, guint quantity)
{
  g_assert (condition < self->conditions->count && quantity < self->quantities->len);

  return (gsize) condition * self->quantities->len + quantity;
}

static void
describe_conditions (VhSummary *self, guint quantity)
{
  for (guint i = 0; i < self->conditions->count; i++)
    {
      g_autofree double *values = vh_summary_dup_replicates (self, i, quantity);

      self->samples[locate (self, i, quantity)] =
          vh_sample_describe (values, self->conditions->items[i].n_replicates);
    }
}

static void
compare_with (VhSummary *self, guint control, guint quantity)
{
  g_autoptr (GPtrArray) family = g_ptr_array_new ();

  for (guint i = 0; i < self->conditions->count; i++)
    if (i != control && self->conditions->items[i].control == control)
      {
        VhContrast *contrast = &self->contrasts[locate (self, i, quantity)];

        *contrast = vh_sample_compare (vh_summary_get_sample (self, i, quantity),
                                       vh_summary_get_sample (self, control, quantity));
        g_ptr_array_add (family, contrast);
      }
  vh_contrasts_adjust ((VhContrast **) family->pdata, family->len);
}

/* Takes `self`, whose series are filled in unless it was cancelled. */
static VhSummary *
finish (VhSummary *self, GCancellable *cancellable)
{
  gsize count = (gsize) self->conditions->count * self->quantities->len;

  if (g_cancellable_is_cancelled (cancellable))
    {
      vh_summary_unref (self);
      return NULL;
    }
  self->samples = g_new (VhSample, count);
  self->contrasts = g_new0 (VhContrast, count);
  for (guint quantity = 0; quantity < self->quantities->len; quantity++)
    {
      describe_conditions (self, quantity);
      for (guint i = 0; i < self->conditions->count; i++)
        if (self->conditions->items[i].control == i)
          compare_with (self, i, quantity);
    }
  self->oddities = vh_oddities_find (self->request.dataset, self->growths, self->conditions);
  return self;
}

VhSummary *
vh_summary_new (const VhSummaryRequest *request, const VhSummary *previous,
                GCancellable *cancellable)
{
  g_return_val_if_fail (request->dataset != NULL, NULL);

  VhSummary *self = begin (request);

  fill_series (self, previous, cancellable);
  return finish (self, cancellable);
}

VhSummary *
vh_summary_new_fitted (VhSummary *self, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) requests =
      g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);

  for (guint i = 0; i < self->n_series; i++)
    if (lacks_fit (self, i))
      g_ptr_array_add (requests,
                       vh_fit_request_with_series (self->fit, vh_summary_get_series (self, i)));
  if (requests->len == 0)
    return vh_summary_ref (self);

  g_autoptr (GPtrArray) fits = vh_fit_batch_run (requests, 0, cancellable, NULL);
  VhSummary *fitted = begin (&self->request);
  fill_series (fitted, self, cancellable);
  for (guint i = 0, n_taken = 0; i < self->n_series; i++)
    if (lacks_fit (self, i))
      fitted->fits[i] = vh_fit_ref (fits->pdata[n_taken++]);
  fitted->lacks_fits = FALSE;
  return finish (fitted, cancellable);
}

VhSummary *
vh_summary_ref (VhSummary *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhSummary *self = data;

  for (guint i = 0; i < self->n_series; i++)
    g_clear_pointer (&self->fits[i], vh_fit_unref);
  g_array_unref (self->quantities);
  g_free (self->growths);
  g_free (self->fits);
  g_free (self->oddities);
  g_free (self->samples);
  g_free (self->contrasts);
  vh_conditions_free (self->conditions);
  g_clear_pointer (&self->fit, vh_fit_request_free);
  vh_dataset_unref (self->request.dataset);
}

void
vh_summary_unref (VhSummary *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const VhSummaryRequest *
vh_summary_get_request (const VhSummary *self)
{
  return &self->request;
}

gboolean
vh_summary_lacks_fits (const VhSummary *self)
{
  return self->lacks_fits;
}

guint
vh_summary_get_n_series (const VhSummary *self)
{
  return self->n_series;
}

VhSeries *
vh_summary_get_series (const VhSummary *self, guint series)
{
  return vh_dataset_get_series (self->request.dataset, series);
}

const VhGrowth *
vh_summary_get_growth (const VhSummary *self, guint series)
{
  g_return_val_if_fail (series < self->n_series, NULL);

  return &self->growths[series];
}

VhFit *
vh_summary_get_fit (const VhSummary *self, guint series)
{
  g_return_val_if_fail (series < self->n_series, NULL);

  return self->fits[series];
}

VhOddity
vh_summary_get_oddity (const VhSummary *self, guint series)
{
  g_return_val_if_fail (series < self->n_series, VH_ODDITY_NONE);

  return self->oddities[series];
}

guint
vh_summary_get_n_quantities (const VhSummary *self)
{
  return self->quantities->len;
}

const VhQuantity *
vh_summary_get_quantity (const VhSummary *self, guint quantity)
{
  g_return_val_if_fail (quantity < self->quantities->len, NULL);

  return &g_array_index (self->quantities, VhQuantity, quantity);
}

int
vh_summary_find_quantity (const VhSummary *self, const char *id)
{
  for (guint i = 0; id != NULL && i < self->quantities->len; i++)
    if (g_str_equal (vh_summary_get_quantity (self, i)->id, id))
      return (int) i;
  return -1;
}

double
vh_summary_get_value (const VhSummary *self, guint series, guint quantity)
{
  const VhGrowth *growth = vh_summary_get_growth (self, series);
  const VhFit *fit = self->fits[series];
  const double measures[VH_N_MEASURES] = { growth->max_rate, growth->doubling_time, growth->lag,
                                           growth->max_value, growth->auc };

  if (quantity < VH_N_MEASURES)
    return measures[quantity];
  if (fit == NULL || vh_fit_get_status (fit) != VH_FIT_OK
      || vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH) != NULL)
    return NAN;

  const VhEstimate *estimate =
      vh_fit_get_estimate (fit, vh_summary_get_quantity (self, quantity)->unknown);
  return estimate->is_undetermined ? (double) NAN : estimate->value;
}

gboolean
vh_summary_is_in_doubt (const VhSummary *self, guint series, guint quantity)
{
  return quantity <= VH_QUANTITY_LAG
         && vh_summary_get_growth (self, series)->doubt != VH_GROWTH_DOUBT_NONE;
}

const VhConditions *
vh_summary_get_conditions (const VhSummary *self)
{
  return self->conditions;
}

double *
vh_summary_dup_replicates (const VhSummary *self, guint condition, guint quantity)
{
  const VhCondition *item = &self->conditions->items[condition];
  double *means = g_new0 (double, item->n_replicates);
  g_autofree guint *counts = g_new0 (guint, item->n_replicates);

  for (guint i = 0; i < item->members->len; i++)
    {
      guint replicate = g_array_index (item->replicate_of, guint, i);
      double value = vh_summary_get_value (self, g_array_index (item->members, guint, i), quantity);

      if (!isnan (value))
        means[replicate] += (value - means[replicate]) / ++counts[replicate];
    }
  for (guint i = 0; i < item->n_replicates; i++)
    if (counts[i] == 0)
      means[i] = NAN;
  return means;
}

gboolean
vh_summary_has_unequal_times (const VhSummary *self, guint condition, guint quantity)
{
  const VhCondition *items = self->conditions->items;
  VhInterval lengths = { NAN, NAN };

  if (quantity != VH_QUANTITY_AUC || vh_summary_get_contrast (self, condition, quantity) == NULL)
    return FALSE;
  for (guint side = 0; side < 2; side++)
    {
      const GArray *members = items[side == 0 ? condition : items[condition].control].members;

      for (guint i = 0; i < members->len; i++)
        {
          VhInterval span = self->growths[g_array_index (members, guint, i)].span;

          lengths = (VhInterval){ fmin (lengths.low, span.high - span.low),
                                  fmax (lengths.high, span.high - span.low) };
        }
    }
  return lengths.low < VH_SHORT_FRACTION * lengths.high;
}

const VhSample *
vh_summary_get_sample (const VhSummary *self, guint condition, guint quantity)
{
  return &self->samples[locate (self, condition, quantity)];
}

const VhContrast *
vh_summary_get_contrast (const VhSummary *self, guint condition, guint quantity)
{
  gsize place = locate (self, condition, quantity);
  guint control = self->conditions->items[condition].control;

  return control != condition && control != VH_NO_CONDITION ? &self->contrasts[place] : NULL;
}
