#include "vh-serial-time.h"

#include <math.h>
#include <string.h>

#define MILLISECONDS_PER_DAY 86400000
#define LAST_DAY 2900000
/* A date and time this early in the workbook's calendar is a duration in the wrong format. */
#define LONGEST_MISTAKEN_DURATION 60

static VhSerialFormat
classify_built_in (guint id)
{
  if (id == 22)
    return VH_SERIAL_DATE_AND_TIME;
  if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47))
    return VH_SERIAL_DURATION;
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return VH_SERIAL_DATE;
  return VH_SERIAL_NUMBER;
}

VhSerialFormat
vh_serial_format_classify (guint id, const char *code)
{
  gboolean date = FALSE;
  gboolean clock = FALSE;
  gboolean month_or_minute = FALSE;

  if (code == NULL)
    return classify_built_in (id);

  for (const char *p = code; p != NULL && *p != '\0' && *p != ';'; p = p != NULL ? p + 1 : NULL)
    {
      char letter = g_ascii_tolower (*p);

      if (letter == '[' && strspn (p + 1, "hHmMsS") > 0 && p[1 + strspn (p + 1, "hHmMsS")] == ']')
        return VH_SERIAL_DURATION;
      if (letter == '"' || letter == '[')
        p = strchr (p + 1, letter == '"' ? '"' : ']');
      else if (strchr ("\\_*", letter) != NULL && p[1] != '\0')
        p++;
      date |= letter == 'y' || letter == 'd';
      clock |= letter == 'h' || letter == 's';
      month_or_minute |= letter == 'm';
    }
  if (clock)
    return date ? VH_SERIAL_DATE_AND_TIME : VH_SERIAL_DURATION;
  return date || month_or_minute ? VH_SERIAL_DATE : VH_SERIAL_NUMBER;
}

static void
append_clock (GString *text, gint64 milliseconds)
{
  g_string_append_printf (text, "%d:%02d:%02d", (int) (milliseconds / 3600000),
                          (int) (milliseconds / 60000 % 60), (int) (milliseconds / 1000 % 60));
  if (milliseconds % 1000 != 0)
    g_string_append_printf (text, ".%03d", (int) (milliseconds % 1000));
}

static void
append_date (GString *text, gint64 milliseconds, gboolean since_1904)
{
  guint day = (guint) (milliseconds / MILLISECONDS_PER_DAY);
  GDate date;

  g_date_clear (&date, 1);
  if (since_1904)
    g_date_set_dmy (&date, 1, G_DATE_JANUARY, 1904);
  else /* this calendar has a 29 February 1900, which never was */
    g_date_set_dmy (&date, day < 60 ? 31 : 30, G_DATE_DECEMBER, 1899);
  g_date_add_days (&date, day);
  g_string_append_printf (text, "%d-%02d-%02d", g_date_get_year (&date),
                          (int) g_date_get_month (&date), g_date_get_day (&date));
  if (milliseconds % MILLISECONDS_PER_DAY != 0)
    append_clock (g_string_append_c (text, ' '), milliseconds % MILLISECONDS_PER_DAY);
}

char *
vh_serial_time_to_text (double days, VhSerialFormat format, gboolean since_1904)
{
  GString *text;

  if (format == VH_SERIAL_NUMBER || !(days >= 0 && days < LAST_DAY))
    return NULL;

  text = g_string_new (NULL);
  if (format == VH_SERIAL_DURATION
      || (format == VH_SERIAL_DATE_AND_TIME && days < LONGEST_MISTAKEN_DURATION))
    append_clock (text, llround (days * MILLISECONDS_PER_DAY));
  else
    append_date (text, llround (days * MILLISECONDS_PER_DAY), since_1904);
  return g_string_free (text, FALSE);
}
