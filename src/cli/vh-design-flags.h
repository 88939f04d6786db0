/* The flags that say what the series of an experiment are. */
#pragma once

#include "vh-invocation.h"
#include "vh-study.h"

/* Each flag's text, or NULL. */
typedef struct
{
  GStrv files;
  gboolean label_by_name;
  GStrv blanks;
  GStrv left_out;

  GStrv by;
  char *control;
  int points;
} VhDesignFlags;

/* Those for labels and blanks, and with `compares` those for conditions too. */
void vh_design_flags_add (VhDesignFlags *self, VhInvocation *invocation, gboolean compares);
void vh_design_flags_clear (VhDesignFlags *self);

/* Whether one of them may name a series, and so needs the whole file. */
gboolean vh_design_flags_name_series (const VhDesignFlags *self);

/* Unless `kept` is NULL, the study keeps only the series that it names, and the blanks. */
gboolean vh_design_flags_apply (const VhDesignFlags *self, VhStudy **study, char *const *kept,
                                GError **error);
