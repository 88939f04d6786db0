/* Reads a calendar date in any common spelling. */
#pragma once

#include "vh-import-options.h"

typedef struct
{
  int year; /* 0 if the text names none */
  int month;
  int day;
  gboolean has_order; /* `day` and `month` are only the first and the second number */
  gboolean dotted;    /* as 3.4.2021, which puts the day first wherever it is written */
  gboolean short_year;
} VhDate;

/* A month or a quarter stands for its first day. */
gboolean vh_date_parse (const char *text, VhDate *date);

/* Days since the start of year 1, or NaN if there is no such day. */
double vh_date_count_days (const VhDate *self, VhDateOrder order);
/* From such a count: 2001.5 is the middle of 2001. */
double vh_days_to_year (double days);
