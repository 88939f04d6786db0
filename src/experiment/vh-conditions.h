/* The samples of a dataset sorted into conditions by their labels. Series that measure different
 * things, and so have different channels, never share a condition or a control. */
#pragma once

#include "vh-factors.h"

#define VH_NO_CONDITION G_MAXUINT

typedef struct
{
  /* Its labels' values: "T, conc 0.24", or with one factor "0.24". */
  char *name;
  /* For people: "conc 0.24", with the channel if there are several. */
  char *title;
  const char *channel; /* borrowed from the dataset */
  GArray *members;     /* of guint: the indices of its series */
  /* Of guint: for each member, its replicate, counted from 0. Technical repeats share one. */
  GArray *replicate_of;
  guint n_replicates;
  /* The condition that it is compared with, which is itself for a control; or VH_NO_CONDITION. */
  guint control;

  /* Where one factor is a number, its place among the `doses`. The other factors make the `line`:
   * conditions that differ only in dose. Without such a factor each name is a line. */
  guint dose_rank;
  guint line;
} VhCondition;

typedef struct
{
  VhFactors factors;
  VhCondition *items; /* in the order of their first series */
  guint count;
  guint *of_series; /* for each series, its condition or VH_NO_CONDITION */

  /* The label by which some series are repeats of one replicate, or NULL. */
  const char *replicate_key;
  const char *dose_key; /* or NULL */
  char *dose_unit;      /* such as "µM"; may be empty */
  GArray *doses;        /* of double, ascending; at least three if there is a key */
  GPtrArray *lines;     /* their titles, which are empty if the dose is the only factor */
} VhConditions;

/* `wanted` is as for vh_dataset_choose_factors. `control` is a condition's name, or NULL. */
VhConditions *vh_conditions_new (const VhDataset *dataset, const VhFactors *wanted,
                                 const char *control);
void vh_conditions_free (VhConditions *self);

/* The first with that name or title, in any case, or with those values between commas. */
const VhCondition *vh_conditions_find (const VhConditions *self, const char *name);
/* The one that is called "wild type", "control" or the like, or has the least dose, or else the
 * first that is not called a blank. NULL if there are fewer than two. */
const VhCondition *vh_conditions_suggest_control (const VhConditions *self,
                                                  const VhDataset *dataset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhConditions, vh_conditions_free)
