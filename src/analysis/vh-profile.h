/* An expression seen as a function of N alone, with its derivatives: the delayed states equal N,
 * and the time is held. */
#pragma once

#include "vh-enclosure.h"
#include "vh-rate.h"
#include "vh-work.h"

#define VH_PROFILE_ORDERS 4

/* A plain copy borrows the expressions, and may be given another time. */
typedef struct
{
  /* The function, then its derivatives. From the second on they are NULL when too long to use. */
  VhExpr *orders[VH_PROFILE_ORDERS];
  guint n_nodes;
  VhWork costs[VH_PROFILE_ORDERS]; /* of one enclosure */
  VhWork *tally;                   /* unless NULL, each enclosure adds its cost to this */
  const double *parameters;        /* borrowed from the rate */
  double t0;
  VhInterval t;
} VhProfile;

/* `expr` has the parameters of the rate's model. The time is held at t0. */
void vh_profile_init (VhProfile *self, const VhExpr *expr, const VhRate *rate);
/* The expressions of `other` with the values of `rate`. */
void vh_profile_init_like (VhProfile *self, const VhProfile *other, const VhRate *rate);
void vh_profile_clear (VhProfile *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhProfile, vh_profile_clear)

/* Borrowed copies: over another span of time, and of the derivative. */
VhProfile vh_profile_during (const VhProfile *self, double from, double to);
VhProfile vh_profile_derive (const VhProfile *self);

/* Over the values between a and b, in either order. */
VhEnclosure vh_profile_enclose (const VhProfile *self, guint order, long double a, long double b);
VhSign vh_profile_get_sign (const VhProfile *self, guint order, long double n);
long double vh_profile_get_value (const VhProfile *self, guint order, long double n);
/* The greatest that the function's absolute value may be at `n`. */
long double vh_profile_get_size (const VhProfile *self, long double n);

/* The zero between a and b > a, where that derivative has opposite signs. */
double vh_profile_find_zero (const VhProfile *self, guint order, double a, double b);

/* Limits are judged from two probes that lie far beyond the range of a double where long double
 * allows: this one, and its square. */
long double vh_profile_get_tiny (void);

/* How the function behaves as N tends to `n` from one side (+1 or -1). */
gboolean vh_profile_vanishes (const VhProfile *self, double n, int side);
gboolean vh_profile_explodes (const VhProfile *self, double n, int side);
/* The limit of a derivative as N falls to zero; NaN unless it is finite. */
double vh_profile_get_limit_at_zero (const VhProfile *self, guint order);
