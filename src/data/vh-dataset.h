/* The series of one file or typed table, with what is known about them. Immutable. */
#pragma once

#include "vh-log-heading.h"
#include "vh-series.h"
#include "vh-time-unit.h"

typedef struct VhDataset VhDataset;

#define VH_DATASET_ERROR (vh_dataset_error_quark ())

typedef enum
{
  VH_DATASET_ERROR_SCALE, /* the values cannot be logarithms */
} VhDatasetError;

GQuark vh_dataset_error_quark (void);

/* Any text may be NULL. */
typedef struct
{
  VhTimeUnit time_unit;
  const char *time_heading;  /* as written, such as "Time [h]" */
  const char *value_heading; /* what was measured, such as "OD600" */
  const char *source;        /* a file's name, without its folder */
  const char *credit;        /* whose data these are */
} VhDatasetInfo;

/* Refers to each series and copies `info`, which may be NULL. */
VhDataset *vh_dataset_new (VhSeries *const *series, guint n_series, const VhDatasetInfo *info);
VhDataset *vh_dataset_ref (VhDataset *self);
void vh_dataset_unref (VhDataset *self);

const VhDatasetInfo *vh_dataset_get_info (const VhDataset *self);
guint vh_dataset_get_n_series (const VhDataset *self);
VhSeries *vh_dataset_get_series (const VhDataset *self, guint index);
gsize vh_dataset_count_points (const VhDataset *self);
/* Finds the first series with this name or full name; failing that, one that differs only in case.
 */
gboolean vh_dataset_find_series (const VhDataset *self, const char *name, guint *index);

/* Each returns an edited copy. */
VhDataset *vh_dataset_with_info (const VhDataset *self, const VhDatasetInfo *info);
VhDataset *vh_dataset_with_series (const VhDataset *self, guint index, VhSeries *series);
VhDataset *vh_dataset_with_series_added (const VhDataset *self, VhSeries *series);
VhDataset *vh_dataset_with_series_removed (const VhDataset *self, guint index);

/* Converts the times if the old and the new unit both have a length; otherwise only names the
 * unit. NULL if a time would overflow. */
VhDataset *vh_dataset_with_time_unit (const VhDataset *self, VhTimeUnit unit);

gboolean vh_dataset_has_logarithms (const VhDataset *self);
/* What the headings of a series say of its scale. Unless NULL, `text` gets the one that does. */
VhLogHeading vh_dataset_read_log_heading (const VhDataset *self, guint index, const char **text);

/* Reads the written numbers in another scale: those of every series if `like` is NULL, and else
 * those that measure the same as that one. Fails if they cannot be such logarithms. */
VhDataset *vh_dataset_with_scale (const VhDataset *self, const VhSeries *like, VhValueScale scale,
                                  GError **error);

/* What is subtracted at `time` from the series with that index: `constant` plus the mean of its
 * blanks, or 0 if it is a blank itself. Its blanks are those of its background (see vh-channel.h),
 * or failing any those of its channel. A blank is interpolated linearly between its readings and
 * held level beyond them; its excluded points are not used. It is an amount, never a logarithm. */
double vh_dataset_get_blank (const VhDataset *self, double constant, guint index, double time);

/* Subtracts that from every point. Series keep their places, and one of logarithms that falls to
 * zero becomes plain. With nothing to subtract it is the dataset itself. */
VhDataset *vh_dataset_with_blanks_subtracted (VhDataset *self, double constant);

guint vh_dataset_count_role (const VhDataset *self, VhSeriesRole role);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhDataset, vh_dataset_unref)
