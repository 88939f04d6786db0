/* What each unknown of a fit stands for. A fit's arrays of values and the columns of its Jacobian
 * go by unknown, whereas a model takes parameters and starting values. This map is the only link
 * between the two, so the unknowns may come in any order. A plain value, copied by assignment. */
#pragma once

#include "vh-observable.h"

#define VH_FIT_MAX_UNKNOWNS (VH_MODEL_MAX_PARAMETERS + VH_MAX_STATES + VH_OBSERVABLE_MAX_NAMES)

typedef enum
{
  VH_UNKNOWN_PARAMETER, /* of the model */
  VH_UNKNOWN_START,     /* a state's value at the starting time */
  VH_UNKNOWN_EXTRA,     /* a name that only observables have, as the b of N + b */
} VhUnknownKind;

typedef struct
{
  VhUnknownKind kind;
  guint index;    /* of the parameter, or of the state */
  const char *id; /* of an extra unknown, interned; otherwise NULL */
} VhUnknownMeaning;

/* Each parameter and each start of the model occurs once, locked or not. */
typedef struct
{
  guint count;
  VhUnknownMeaning meanings[VH_FIT_MAX_UNKNOWNS];
} VhUnknownMap;

/* In the order in which estimates are listed: the parameters, then the starts. Extra unknowns
 * are appended. */
VhUnknownMap vh_unknown_map_for_model (const VhModel *model);
gboolean vh_unknown_map_equal (const VhUnknownMap *self, const VhUnknownMap *other);

gboolean vh_unknown_map_is_parameter (const VhUnknownMap *self, guint unknown);
gboolean vh_unknown_map_is_start (const VhUnknownMap *self, guint unknown);
gboolean vh_unknown_map_is_extra (const VhUnknownMap *self, guint unknown);
/* Each returns the unknown that stands for it. */
guint vh_unknown_map_find (const VhUnknownMap *self, VhUnknownMeaning meaning);
guint vh_unknown_map_find_parameter (const VhUnknownMap *self, guint parameter);
guint vh_unknown_map_find_start (const VhUnknownMap *self, guint state);

/* From the `values` of the unknowns to the model's `parameters`. */
void vh_unknown_map_gather_parameters (const VhUnknownMap *self, const double *values,
                                       double *parameters);
/* The same for the starting value of each state. */
void vh_unknown_map_gather_starts (const VhUnknownMap *self, const double *values, double *starts);
/* The reverse, for values or derivatives: from one for each parameter and one for each start, to
 * one for each unknown. An extra unknown gets 0, and so does a start if `starts` is NULL. */
void vh_unknown_map_scatter (const VhUnknownMap *self, const double *parameters,
                             const double *starts, double *values);
