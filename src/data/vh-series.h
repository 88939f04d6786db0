/* One population's observations: immutable, so any thread may hold and read them. */
#pragma once

#include "vh-value-scale.h"

typedef struct VhSeries VhSeries;

/* What a series is to its experiment. */
typedef enum
{
  VH_SERIES_SAMPLE,
  VH_SERIES_BLANK,    /* the mean of the blanks is subtracted from the other series */
  VH_SERIES_LEFT_OUT, /* kept and shown, but part of no condition */
} VhSeriesRole;

/* As scripts and files see them, NULL-terminated: "sample", "blank" and "left-out". */
const char *const *vh_series_role_get_ids (void);

/* One fact about a series, such as that its "strain" is "wild type". Neither text is empty. */
typedef struct
{
  char *key;
  char *value;
} VhSeriesLabel;

/* A series has no more labels than this. */
#define VH_MAX_LABELS 32

/* Copies `n_points` finite times and values and puts them in time order; points at one time keep
 * their order. `group` and `excluded` may be NULL. A series may be empty. Its scale is plain. */
VhSeries *vh_series_new (const char *name, const char *group, const double *times,
                         const double *values, const guint8 *excluded, gsize n_points);
VhSeries *vh_series_ref (VhSeries *self);
void vh_series_unref (VhSeries *self);

const char *vh_series_get_name (const VhSeries *self);
/* The measurement that the series belongs to, such as OD600, or NULL. */
const char *vh_series_get_group (const VhSeries *self);
/* For people: the name, followed by the group if there is one. */
char *vh_series_dup_full_name (const VhSeries *self);

VhSeriesRole vh_series_get_role (const VhSeries *self);
/* In the order in which they were given. */
const VhSeriesLabel *vh_series_get_labels (const VhSeries *self, guint *count);
/* The value, or NULL. */
const char *vh_series_find_label (const VhSeries *self, const char *key);

gsize vh_series_get_n_points (const VhSeries *self);
/* In ascending order; a time may repeat. */
const double *vh_series_get_times (const VhSeries *self);
/* Amounts of the population, whatever the scale in which they were written. */
const double *vh_series_get_values (const VhSeries *self);
VhValueScale vh_series_get_scale (const VhSeries *self);
gboolean vh_series_is_logarithmic (const VhSeries *self);
/* The numbers of the file: the values, or their logarithms. */
const double *vh_series_get_written_values (const VhSeries *self);
/* A flag for each point, or NULL if none is excluded. An excluded point is shown but not fitted. */
const guint8 *vh_series_get_excluded (const VhSeries *self);
gboolean vh_series_is_excluded (const VhSeries *self, gsize index);
/* The least and greatest value, excluded points too. FALSE if there are no points. */
gboolean vh_series_get_value_range (const VhSeries *self, double *least, double *greatest);
/* The least amount that means anything, for a logarithmic axis: the least positive value, but not
 * below the depth of any negative one, since those are noise about a blank. NAN if there is none.
 */
double vh_series_find_least_amount (const VhSeries *self);
/* How many points lie before `time`. */
gsize vh_series_count_before (const VhSeries *self, double time);
/* Role and labels play no part. */
gboolean vh_series_equal (const VhSeries *self, const VhSeries *other);

/* Whether a point can have this value: one of zero or less has no logarithm. */
gboolean vh_series_can_hold (const VhSeries *self, double value);

/* The same written numbers, read in another scale. NULL if an amount would overflow or vanish. */
VhSeries *vh_series_with_scale (const VhSeries *self, VhValueScale scale);

/* Each returns an edited copy. `new_index`, which may be NULL, receives the point's new place.
 * The series must be able to hold `value`. */
VhSeries *vh_series_with_name (const VhSeries *self, const char *name);
VhSeries *vh_series_with_role (const VhSeries *self, VhSeriesRole role);
/* A `value` that is NULL or empty removes the label. A new key past VH_MAX_LABELS is ignored. */
VhSeries *vh_series_with_label (const VhSeries *self, const char *key, const char *value);
/* With the role and the labels of `model`. */
VhSeries *vh_series_with_design_of (const VhSeries *self, const VhSeries *model);
VhSeries *vh_series_with_point_moved (const VhSeries *self, gsize index, double time, double value,
                                      gsize *new_index);
VhSeries *vh_series_with_point_added (const VhSeries *self, double time, double value,
                                      gsize *new_index);
VhSeries *vh_series_with_point_removed (const VhSeries *self, gsize index);
VhSeries *vh_series_with_point_excluded (const VhSeries *self, gsize index, gboolean excluded);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSeries, vh_series_unref)
