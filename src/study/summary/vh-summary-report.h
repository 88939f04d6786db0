/* A summary put into words and figures, the same for the window, the figures and the command line.
 * The study gives the units. All text is plain. */
#pragma once

#include "vh-number.h"
#include "vh-study.h"

/* Such as "per hour". Empty if there is none. */
char *vh_summary_dup_unit (const VhSummary *self, const VhStudy *study, guint quantity);
/* Such as "Growth rate (per hour)". */
char *vh_summary_dup_heading (const VhSummary *self, const VhStudy *study, guint quantity);

/* One series' value of any quantity. */
VhNumberText vh_summary_format_value (double value);
/* As "0.682 ± 0.015", with the standard deviation; without one, the mean alone. */
char *vh_sample_dup_text (const VhSample *self);
/* As "0.672 to 0.692", to the digits that the width warrants; or a dash. */
char *vh_interval_dup_text (VhInterval self);
VhNumberText vh_interval_format_middle (VhInterval self, double middle);
VhNumberText vh_format_p (double p);

/* How far a condition that has a contrast lies from its control: "−37%", or "+2.9" where a ratio
 * would mean little, as for a lag. Empty if either has no value. */
char *vh_summary_dup_change (const VhSummary *self, guint condition, guint quantity);
/* For such a condition: "slow grows 37% more slowly than wild type (35 to 39%).", or why there is
 * no test. */
char *vh_summary_dup_sentence (const VhSummary *self, const VhStudy *study, guint condition,
                               guint quantity);

/* One paragraph: how many series there are, and the first comparisons in the study's measure. */
char *vh_summary_dup_description (const VhSummary *self, const VhStudy *study);

/* The title of the series' condition, or else "blank" or "left out"; empty for none of these. */
const char *vh_summary_describe_place (const VhSummary *self, guint series);
/* Sentences on whatever is odd or doubtful about a series or its fit, one to a line; or NULL. */
char *vh_summary_dup_warnings (const VhSummary *self, guint series);
/* The same as ids such as "far-replicate", NULL-terminated. */
GStrv vh_summary_dup_warning_ids (const VhSummary *self, guint series);
