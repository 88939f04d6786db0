/* Fits put into words and figures, the same for the window and the command line. */
#pragma once

#include "vh-fit-batch.h"
#include "vh-number.h"

/* The standard error has two significant digits, and the others end at the same place. What has no
 * value, or is not determined, is a dash. */
typedef struct
{
  VhNumberText value;
  VhNumberText se;
  VhNumberText low;
  VhNumberText high;
} VhEstimateText;

VhEstimateText vh_estimate_format (const VhEstimate *self);
/* As "0.85 ± 0.26", with a question mark for an error that is not known. NULL is a dash, and so is
 * an estimate that is not determined. */
char *vh_estimate_dup_with_error (const VhEstimate *self);
/* The profile interval if it is known, and otherwise the linear one: "0.46 to 2.08", "433 or more",
 * or why there is none. */
char *vh_estimate_dup_interval (const VhEstimate *self);
/* Whether that is a linear interval. */
gboolean vh_estimate_has_linear_interval (const VhEstimate *self);
/* NAN if it is NULL or not determined. */
double vh_estimate_get_determined_value (const VhEstimate *self);

/* The points used, AICc, RSS and RMSE, on two lines; and on a third, if the errors are those of
 * rounding, or a system has locked parameters. */
char *vh_fit_dup_quality_text (const VhFit *self);

/* What the series measure: "N + b" for one, "A=N + b; B=q N" for several. NULL for a lone series of
 * a lone state. */
char *vh_fit_dup_observables (const VhFit *self);

/* The warnings, one to a line, or NULL. */
char *vh_fit_dup_warnings (const VhFit *self);
/* A few words for a table: why the fit failed, or each warning. Empty if all is well. */
char *vh_fit_dup_remarks (const VhFit *self, VhFitRanking ranking);

/* Of all the VhFit in `fits`, the first VhEstimate with each id: unknowns, then derived ones. */
GPtrArray *vh_fit_report_dup_columns (GPtrArray *fits);
