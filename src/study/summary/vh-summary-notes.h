/* What somebody should know about an experiment before trusting its numbers. */
#pragma once

#include "vh-study.h"

/* What would mend it. */
typedef enum
{
  VH_MEND_NONE,
  VH_MEND_MARK_BLANKS, /* its series */
  VH_MEND_GIVE_BLANK,
  VH_MEND_LEAVE_OUT, /* its series */
  VH_MEND_COMMON_TIMES,
} VhMend;

typedef struct
{
  char *text; /* plain */
  VhMend mend;
  GArray *series; /* of guint: those that it is about */
} VhSummaryNote;

/* Of VhSummaryNote, the most pressing first. */
GArray *vh_summary_dup_notes (const VhSummary *self, const VhStudy *study);
