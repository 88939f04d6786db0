/* A whole experiment in numbers: the measures and the fit of each series, and for each condition
 * their means over the replicates, compared with a control. The replicate is the unit: readings of
 * one series are not independent, so each series gives one value. Immutable, atomically
 * reference-counted and safe to share among threads. */
#pragma once

#include "vh-fit.h"
#include "vh-oddities.h"
#include "vh-statistics.h"

typedef struct VhSummary VhSummary;

#define VH_MAX_RATE_POINTS 1000

/* A plain value, copied by assignment. All zero is the default. */
typedef struct
{
  VhFactors factors;   /* none, to have them chosen */
  const char *control; /* the interned name of a condition, or NULL */
  guint points;        /* as for vh_growth_measure */
} VhSummarySettings;

/* It borrows its parts. */
typedef struct
{
  VhDataset *dataset; /* with its blanks subtracted */
  VhSummarySettings settings;
  VhInterval window; /* the times that are measured */
  /* For any series, the fit that each sample is to get; or NULL. */
  const VhFitRequest *fit;
} VhSummaryRequest;

typedef enum
{
  VH_QUANTITY_MAX_RATE,
  VH_QUANTITY_DOUBLING_TIME,
  VH_QUANTITY_LAG,
  VH_QUANTITY_MAX_VALUE,
  VH_QUANTITY_AUC,
  VH_QUANTITY_ESTIMATE,
} VhQuantityKind;

#define VH_N_MEASURES VH_QUANTITY_ESTIMATE

/* What each series has a value of. The measures come first, so their kind is their index. */
typedef struct
{
  VhQuantityKind kind;
  const char *id; /* interned: "max_rate", or "fit_r" for an estimate */
  char *name;     /* translated */
  /* For an estimate: its place in the fit, and its interned symbol. */
  guint unknown;
  const char *symbol;
} VhQuantity;

/* Of VhQuantity: the measures, and the free unknowns of `fit` unless that is NULL. */
GArray *vh_quantities_list (const VhFitRequest *fit);
/* `id` may be NULL. */
gboolean vh_quantity_id_is_estimate (const char *id);

gboolean vh_summary_settings_equal (const VhSummarySettings *self, const VhSummarySettings *other);

/* Fits nothing, but takes over from `previous`, which may be NULL, the measures and fits that still
 * hold. NULL if it is cancelled. */
VhSummary *vh_summary_new (const VhSummaryRequest *request, const VhSummary *previous,
                           GCancellable *cancellable);
/* The same with the fits that it lacks, made on all cores. NULL if it is cancelled. */
VhSummary *vh_summary_new_fitted (VhSummary *self, GCancellable *cancellable);
VhSummary *vh_summary_ref (VhSummary *self);
void vh_summary_unref (VhSummary *self);

const VhSummaryRequest *vh_summary_get_request (const VhSummary *self);
/* Whether both ask the same of the very same dataset. */
gboolean vh_summary_request_equal (const VhSummaryRequest *self, const VhSummaryRequest *other);
gboolean vh_summary_lacks_fits (const VhSummary *self);

guint vh_summary_get_n_series (const VhSummary *self);
VhSeries *vh_summary_get_series (const VhSummary *self, guint series);
const VhGrowth *vh_summary_get_growth (const VhSummary *self, guint series);
/* Or NULL. */
VhFit *vh_summary_get_fit (const VhSummary *self, guint series);

guint vh_summary_get_n_quantities (const VhSummary *self);
const VhQuantity *vh_summary_get_quantity (const VhSummary *self, guint quantity);
/* By its id; -1 if there is none, or `id` is NULL. */
int vh_summary_find_quantity (const VhSummary *self, const char *id);
/* NAN if the series has none, or its observations do not determine it. */
double vh_summary_get_value (const VhSummary *self, guint series, guint quantity);
/* Whether that rests on a tangent that is in doubt. */
gboolean vh_summary_is_in_doubt (const VhSummary *self, guint series, guint quantity);

const VhConditions *vh_summary_get_conditions (const VhSummary *self);
/* A value for each of the condition's replicates: the mean of its series that have one, or NAN. */
double *vh_summary_dup_replicates (const VhSummary *self, guint condition, guint quantity);
/* Whether the quantity is an area, and it would be compared over different lengths of time. */
gboolean vh_summary_has_unequal_times (const VhSummary *self, guint condition, guint quantity);
const VhSample *vh_summary_get_sample (const VhSummary *self, guint condition, guint quantity);
/* NULL for a control, and for a condition that has none. The p is adjusted over the conditions that
 * share the control, for each quantity by itself. */
const VhContrast *vh_summary_get_contrast (const VhSummary *self, guint condition, guint quantity);

VhOddity vh_summary_get_oddity (const VhSummary *self, guint series);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSummary, vh_summary_unref)
