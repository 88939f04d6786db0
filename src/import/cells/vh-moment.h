/* Reads a time that is more than a plain number: with a unit, on a clock, or in the calendar. */
#pragma once

#include "vh-date.h"
#include "vh-grid.h"

typedef struct
{
  VhCellKind kind;

  /* A duration, which may lack a unit, as "t3" does. */
  double amount;
  VhTimeUnit unit;

  /* A clock's reading, or the time of day of a date. */
  double seconds;
  gboolean two_parts; /* read as h:mm, but it could be mm:ss */

  VhDate date;
} VhMoment;

/* `mark` is the decimal mark. */
gboolean vh_moment_parse (const char *text, char mark, VhMoment *moment);

/* Roughly in seconds: enough to put moments of one kind in order. */
double vh_moment_get_rank (const VhMoment *self);
