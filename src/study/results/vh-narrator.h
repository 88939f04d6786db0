/* Puts results into words. Private to this folder. */
#pragma once

#include "vh-results-private.h"

/* No number in a sentence has more significant digits. */
#define VH_NARRATOR_MAX_DIGITS 12
/* More curves than this are spoken of together. */
#define VH_NARRATOR_MAX_SINGLE 3

struct VhNarrator
{
  const VhResults *results;
  const VhOutcome *edited;
  const char *state; /* its symbol */
  const char *time;  /* the symbol of its independent variable */
  gboolean runs_in_time;
  gboolean is_population;
  int digits; /* significant, of an amount; the narrate method may raise it */
  GPtrArray *phrases;
  GArray *findings;
};

/* The VhFinding list, in the order of the topics. It is the last step of VH_STAGE_FINDINGS. */
GArray *vh_narrate (const VhResults *results);

void vh_narrator_say (VhNarrator *self, VhTopic topic, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Phrases, which live as long as the narrator. */
const char *vh_narrator_print (VhNarrator *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Such as "1, 2 and 3". */
const char *vh_narrator_list (VhNarrator *self, const char *const *items, guint count);
const char *vh_narrator_number (VhNarrator *self, double value);
/* Such as "(1, 2, 3)". */
const char *vh_narrator_tuple (VhNarrator *self, const char *const *items, guint count);
/* A number for a single equation, and a tuple for a system. */
const char *vh_narrator_point (VhNarrator *self, const VhOutcome *outcome, const double *states);
/* To two digits. */
const char *vh_narrator_rough (VhNarrator *self, double value);
/* An amount that the user asked about, with the digits that they gave. */
const char *vh_narrator_asked (VhNarrator *self, double n);
/* These three carry the study's units, if it has any. */
const char *vh_narrator_amount (VhNarrator *self, double n);
const char *vh_narrator_rate (VhNarrator *self, double n_per_time);
const char *vh_narrator_duration (VhNarrator *self, double length);
/* With enough digits to show how long after `t0` it is. */
const char *vh_narrator_time (VhNarrator *self, double t, double t0);

/* Sentences that every kind of model has. */

/* Curves of the edited scenario, by index. */
typedef struct
{
  guint members[VH_MAX_STARTS];
  guint count;
} VhCurveGroup;

typedef gboolean (*VhSameFateFunc) (const VhOutcome *outcome, guint first, guint second);
typedef void (*VhNarrateGroupFunc) (VhNarrator *self, const VhCurveGroup *group);

/* Such as "From 2 and 5". */
const char *vh_narrator_name_starts (VhNarrator *self, const guint *members, guint count);
/* Speaks of the first few groups of curves with one fate, and counts the rest. */
void vh_narrate_groups (VhNarrator *self, VhSameFateFunc have_same_fate,
                        VhNarrateGroupFunc narrate_group);
/* The curves and classroom steps that the rule against negative values has stopped. */
void vh_narrate_cut_curves (VhNarrator *self);
void vh_narrate_answers (VhNarrator *self);
