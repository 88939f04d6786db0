#include "vh-date.h"

#include <math.h>
#include <string.h>

#include "vh-words.h"

/* Two-digit years below this are in the 2000s. */
#define CENTURY_PIVOT 50

typedef struct
{
  int numbers[3];
  int lengths[3];
  int n_numbers;
  char separator; /* the first one between two parts */
  int month;      /* where it is named */
  int n_before_month;
  gboolean quarter;
  gboolean week;
} Parts;

static gboolean
add_word (Parts *parts, const VhWord *word)
{
  static const char fillers[] = " st nd rd th er of de del m 年 月 日 년 월 일"
                                " mon tue tues wed thu thur thurs fri sat sun monday tuesday "
                                "wednesday thursday friday saturday sunday ";
  int month = vh_word_get_month (word);

  if (month != 0 && parts->month == 0)
    {
      parts->month = month;
      parts->n_before_month = parts->n_numbers;
      return TRUE;
    }
  parts->quarter |= vh_word_is_in (word, " q t ");
  parts->week |= vh_word_is_in (word, " w ");
  return vh_word_is_in (word, " q t w ") || vh_word_is_in (word, fillers);
}

static const char *
add_number (Parts *parts, const char *text)
{
  int index = parts->n_numbers++;

  for (; g_ascii_isdigit (*text) && parts->lengths[index] < 8; text++, parts->lengths[index]++)
    parts->numbers[index] = parts->numbers[index] * 10 + (*text - '0');
  return text;
}

static gboolean
split (const char *text, Parts *parts)
{
  if (!g_ascii_isdigit (*text) && !vh_word_starts_at (text))
    return FALSE;

  while (*text != '\0')
    {
      VhWord word;

      if (g_ascii_isdigit (*text) && parts->n_numbers < 3)
        text = add_number (parts, text);
      else if (strchr ("-/. ,_", *text) != NULL)
        {
          if (parts->separator == '\0' && (parts->n_numbers > 0 || parts->month != 0))
            parts->separator = *text;
          text++;
        }
      else if (vh_word_starts_at (text))
        {
          text = vh_word_scan (text, &word);
          if (!add_word (parts, &word))
            return FALSE;
        }
      else
        return FALSE;
    }
  return TRUE;
}

static gboolean
set_year (VhDate *date, const Parts *parts, int index)
{
  date->year = parts->numbers[index];
  date->short_year = parts->lengths[index] == 2;
  if (date->short_year)
    date->year += date->year < CENTURY_PIVOT ? 2000 : 1900;
  return date->short_year || (parts->lengths[index] == 4 && date->year >= 1000);
}

/* 5 Jan 2020, 2020-Jan-05, January 2020, Jan-20 as spreadsheets write a month, or 5 Jan. */
static gboolean
read_with_month_name (const Parts *parts, VhDate *date)
{
  int year_index = parts->lengths[0] == 4 ? 0 : 1;

  date->month = parts->month;
  if (parts->n_numbers == 2)
    {
      date->day = parts->numbers[1 - year_index];
      return set_year (date, parts, year_index);
    }
  if (parts->n_numbers != 1)
    return FALSE;
  if (parts->numbers[0] > 31 || (parts->n_before_month == 0 && parts->separator == '-'))
    return set_year (date, parts, 0);
  date->day = parts->numbers[0];
  return TRUE;
}

/* To the Monday of a week of ISO 8601, whose first week is the one with 4 January. */
static gboolean
move_to_week (VhDate *date, int week)
{
  GDate day;

  if (week < 1 || week > 53)
    return FALSE;
  g_date_clear (&day, 1);
  g_date_set_dmy (&day, 4, G_DATE_JANUARY, date->year);
  g_date_subtract_days (&day, g_date_get_weekday (&day) - G_DATE_MONDAY);
  g_date_add_days (&day, 7 * (week - 1));
  *date = (VhDate){ g_date_get_year (&day), (int) g_date_get_month (&day), g_date_get_day (&day) };
  return TRUE;
}

/* 2020-03, 03/2020, 2020M03, 2020-W09 or Q1 2020. With a point or comma it would be a number. */
static gboolean
read_year_and_part (const Parts *parts, VhDate *date)
{
  int year_index = parts->lengths[0] == 4 ? 0 : 1;
  int part = parts->numbers[1 - year_index];

  if (parts->lengths[year_index] != 4 || parts->lengths[1 - year_index] > 2)
    return FALSE;
  if (parts->week)
    return set_year (date, parts, year_index) && move_to_week (date, part);
  date->month = parts->quarter ? 3 * part - 2 : part;
  return set_year (date, parts, year_index)
         && (parts->quarter || parts->separator == '\0' || strchr ("-/", parts->separator) != NULL);
}

static gboolean
read_three_numbers (const Parts *parts, VhDate *date)
{
  gboolean year_first = parts->numbers[0] > 31;

  if (parts->lengths[1] > 2 || parts->lengths[year_first ? 2 : 0] > 2 || parts->separator == ','
      || parts->separator == ' ')
    return FALSE;
  date->month = parts->numbers[1];
  date->day = parts->numbers[year_first ? 2 : 0];
  date->has_order = !year_first;
  date->dotted = parts->separator == '.';
  return set_year (date, parts, year_first ? 0 : 2);
}

gboolean
vh_date_parse (const char *text, VhDate *date)
{
  Parts parts = { 0 };
  gboolean read = FALSE;

  *date = (VhDate){ .day = 1 };
  if (!split (text, &parts))
    return FALSE;

  if (parts.quarter || parts.week)
    read = parts.n_numbers == 2 && parts.month == 0 && read_year_and_part (&parts, date);
  else if (parts.month != 0)
    read = read_with_month_name (&parts, date);
  else if (parts.n_numbers == 3)
    read = read_three_numbers (&parts, date);
  else if (parts.n_numbers == 2 && parts.separator == '.' && g_str_has_suffix (text, "."))
    {
      *date = (VhDate){ .month = parts.numbers[1], .day = parts.numbers[0] };
      read = TRUE;
    }
  else if (parts.n_numbers == 2)
    read = read_year_and_part (&parts, date);
  else if (parts.lengths[0] == 8 && text[8] == '\0')
    {
      *date = (VhDate){ parts.numbers[0] / 10000, parts.numbers[0] / 100 % 100,
                        parts.numbers[0] % 100 };
      read = date->year >= 1800 && date->year < 2200;
    }
  return read
         && !(isnan (vh_date_count_days (date, VH_DATE_ORDER_DMY))
              && isnan (vh_date_count_days (date, VH_DATE_ORDER_MDY)));
}

double
vh_date_count_days (const VhDate *self, VhDateOrder order)
{
  gboolean swapped = self->has_order && order == VH_DATE_ORDER_MDY;
  int day = swapped ? self->month : self->day;
  int month = swapped ? self->day : self->month;
  /* A date without a year may be 29 February. */
  int year = self->year != 0 ? self->year : 2000;
  GDate date;

  if (day < 1 || day > 31 || month < 1 || month > 12 || !g_date_valid_dmy (day, month, year))
    return NAN;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day, month, year);
  return g_date_get_julian (&date);
}

double
vh_days_to_year (double days)
{
  GDate date;
  GDateYear year;

  g_date_clear (&date, 1);
  g_date_set_julian (&date, (guint32) days);
  year = g_date_get_year (&date);
  return year
         + (g_date_get_day_of_year (&date) - 1 + (days - floor (days)))
               / (g_date_is_leap_year (year) ? 366 : 365);
}
