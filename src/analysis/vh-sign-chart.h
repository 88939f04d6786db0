/* The sign of a function along the N axis, and what happens where it changes. */
#pragma once

#include "vh-profile.h"

#define VH_MAX_MARKS 32

typedef enum
{
  VH_MARK_ZERO,
  VH_MARK_FLAT, /* zero all over an interval */
  VH_MARK_JUMP, /* across zero */
  VH_MARK_POLE,
  VH_MARK_EDGE, /* of the domain, of the populations, or of what was searched */
} VhMarkKind;

typedef struct
{
  VhMarkKind kind;
  double n;
  double n_high; /* above n only for a flat */
  VhSign below;
  VhSign above;
} VhMark;

/* The marks ascend. The first and the last bound the chart, and may be at infinity. */
typedef struct
{
  VhMark marks[VH_MAX_MARKS];
  guint n_marks;
  gboolean is_partial; /* there are more, farther from zero */
} VhSignChart;

/* Without `allow_negative` the first mark is at zero. */
void vh_sign_chart_init (VhSignChart *self, const VhProfile *profile, gboolean allow_negative);
