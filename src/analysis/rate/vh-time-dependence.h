/* How an equation depends on the time, as read from its form. */
#pragma once

#include "vh-rate-function.h"

/* Stands for t = ∞, with room left to multiply it by a coefficient. */
#define VH_END_OF_TIME 1e300

typedef enum
{
  VH_TIME_AUTONOMOUS,
  VH_TIME_PERIODIC,
  VH_TIME_SWITCHED, /* autonomous from some time on */
  VH_TIME_GENERAL,
} VhTimeKind;

typedef struct
{
  VhTimeKind kind;
  /* An equation that is periodic only after a last switch is general, but has both of these. */
  double period; /* otherwise NaN unless periodic */
  double since;  /* the time of the last switch; otherwise NaN unless switched */
} VhTimeDependence;

/* `expr` has the parameters of the rate's model. */
VhTimeDependence vh_time_dependence_classify (const VhExpr *expr, const VhRate *rate);
/* Of all the model's equations together. */
VhTimeDependence vh_time_dependence_classify_all (const VhRate *rate);
