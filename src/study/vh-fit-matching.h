/* Which series of a dataset measure what of a system. Immutable and atomically reference-counted.
 */
#pragma once

#include "vh-dataset.h"
#include "vh-observable.h"

typedef struct
{
  guint series; /* its index in the dataset */
  VhObservable *observable;
  /* For those of the observable's names that the model lacks. */
  double values[VH_OBSERVABLE_MAX_NAMES];
} VhMatch;

typedef enum
{
  VH_MATCHED_BY_USER,
  VH_MATCHED_BY_NAME,
  VH_MATCHED_BY_GUESS,
} VhMatchOrigin;

typedef struct
{
  VhMatchOrigin origin;
  /* At least one, and at most one for each series. */
  guint count;
  VhMatch matches[];
} VhMatching;

/* An array of VhMatch, for gathering those that come from the user or a file. */
GArray *vh_matches_new (void);
/* Takes over the match's observable. Fails if its series is there already, or if they have more
 * names between them than a fit has room for. */
gboolean vh_matches_add (GArray *matches, const VhMatch *match, const VhDataset *dataset,
                         GError **error);

/* Refers to the observables. */
VhMatching *vh_matching_new (const VhMatch *matches, guint count, VhMatchOrigin origin);
/* From the series of each state, or -1; NULL if no state has one. */
VhMatching *vh_matching_new_for_states (const VhModel *model, const int *series,
                                        VhMatchOrigin origin);
/* Passes NULL through. */
VhMatching *vh_matching_ref (const VhMatching *self);
void vh_matching_unref (VhMatching *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhMatching, vh_matching_unref)

/* The first series that measures the state as it is, or -1. */
int vh_matching_get_series (const VhMatching *self, guint state);
/* NULL if that series measures nothing. */
const VhMatch *vh_matching_find (const VhMatching *self, guint series);

/* Each returns an edited copy, or NULL if no match would be left. */

/* The series, or with -1 none, takes the place of those that measure this state alone. If it
 * measured another state, the two trade series. */
VhMatching *vh_matching_with_state (const VhMatching *self, const VhModel *model, guint state,
                                    int series);
/* For a dataset from which that series has been removed, and which now has `n_series`. */
VhMatching *vh_matching_without_series (const VhMatching *self, guint removed, guint n_series);
/* For a model with other states than `before`. Those of the same name keep their series. */
VhMatching *vh_matching_with_model (const VhMatching *self, const VhModel *before,
                                    const VhModel *model);
