#include "vh-well.h"

#include <string.h>

#define N_ROWS 16
#define N_COLUMNS 24
#define MAX_NUMBER 9999
/* Fewer "wells" than this are more likely mice. */
#define LEAST_WELLS 6
#define WORD "well"

/* What follows the word "well" and its spaces, or the whole text if it does not begin so. */
static const char *
skip_word (const char *text)
{
  if (g_ascii_strncasecmp (text, WORD, strlen (WORD)) != 0)
    return text;
  return text + strlen (WORD) + strspn (text + strlen (WORD), " _");
}

gboolean
vh_well_parse (const char *text, VhWell *well)
{
  const char *name = skip_word (text);
  int row = g_ascii_toupper (*name) - 'A';
  guint64 column;

  if (row < 0 || row >= N_ROWS
      || !g_ascii_string_to_unsigned (name + 1, 10, 1, N_COLUMNS, &column, NULL))
    return FALSE;
  *well = (VhWell){ (guint) row, (guint) column - 1 };
  return TRUE;
}

gboolean
vh_series_find_well (const VhSeries *self, VhWell *well)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (self, &count);

  if (vh_well_parse (vh_series_get_name (self), well))
    return TRUE;
  for (guint i = 0; i < count; i++)
    if (*skip_word (labels[i].key) == '\0')
      return vh_well_parse (labels[i].value, well);
  return FALSE;
}

guint
vh_well_parse_number (const char *text)
{
  const char *digits = skip_word (text);
  guint64 number;

  return digits != text && g_ascii_string_to_unsigned (digits, 10, 1, MAX_NUMBER, &number, NULL)
             ? (guint) number
             : 0;
}

gboolean
vh_dataset_is_plate (const VhDataset *self)
{
  guint rows = 0; /* a bit for each */
  guint n_rows = 0;

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      VhWell well;

      if (!vh_series_find_well (vh_dataset_get_series (self, i), &well))
        return FALSE;
      n_rows += (rows & 1U << well.row) == 0;
      rows |= 1U << well.row;
    }
  return vh_dataset_get_n_series (self) >= LEAST_WELLS && n_rows > 1
         && 2 * (int) n_rows >= g_bit_nth_msf (rows, -1) - g_bit_nth_lsf (rows, -1) + 1;
}
