#include "vh-captions.h"

#include <string.h>

#include "cells/vh-moment.h"
#include "vh-block.h"
#include "vh-heading.h"
#include "vh-trend.h"

#define DIGITS "0123456789"
#define SEPARATORS " _-@"
#define MIN_CAPTIONS 3
#define MAX_CAPTION_LENGTH 120

static const char *
parse_end (const char *text, char mark, VhMoment *moment)
{
  if (strnlen (text, MAX_CAPTION_LENGTH) == MAX_CAPTION_LENGTH)
    return NULL;
  for (const char *start = text; *start != '\0'; start++)
    if ((start == text || (g_ascii_isalnum (*start) && strchr (SEPARATORS, start[-1]) != NULL))
        && vh_moment_parse (start, mark, moment))
      return start;
  return NULL;
}

const char *
vh_caption_find_time (const char *text, char mark)
{
  VhMoment moment;
  const char *time = parse_end (text, mark, &moment);

  return time != NULL ? time : text;
}

static gsize
trim_end (const char *text, gsize length, const char *characters)
{
  while (length > 0 && strchr (characters, text[length - 1]) != NULL)
    length--;
  return length;
}

char *
vh_caption_dup_subject (const char *text)
{
  const char *time = vh_caption_find_time (text, '.');
  gsize length = time > text ? (gsize) (time - text) : strcspn (text, DIGITS);
  gsize before_number = trim_end (text, trim_end (text, length, SEPARATORS), DIGITS);

  /* In "Raw data 3 - 1 h", the 3 counts the readings. */
  if (before_number > 0 && g_str_has_prefix (text + length - MIN (length, 2), "- "))
    length = before_number;
  return g_strndup (text, trim_end (text, length, SEPARATORS));
}

/* The cell that a caption would be if it were only its time. */
static VhCell
read_caption (const VhGrid *grid, guint row, guint column, char mark)
{
  VhMoment moment;

  if (parse_end (vh_grid_get_text (grid, row, column), mark, &moment) == NULL)
    return (VhCell){ .kind = VH_CELL_TEXT };
  return (VhCell){ vh_moment_get_rank (&moment), .kind = moment.kind };
}

/* Beside a column of times, "Heated 5 min" and "Heated 10 min" are the names of series. */
static gboolean
holds_captions (const VhGrid *grid, guint row, char mark)
{
  VhRowShape below = vh_row_shape_measure (grid, row + 1);
  VhTrend trend = { 0 };

  if (below.n_numbers < MIN_CAPTIONS || below.first_filled == below.anchor)
    return FALSE;
  for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
    {
      VhCell caption = read_caption (grid, row, column, mark);

      if (vh_cell_is_time (&caption))
        vh_trend_add (&trend, &caption);
      else if (vh_heading_read (vh_grid_get_text (grid, row, column)).time >= VH_TIME_HINT_MENTION)
        return FALSE;
    }
  return trend.n_quantities >= MIN_CAPTIONS && 2 * trend.n_quantities >= below.n_numbers
         && trend.n_rises > trend.n_falls;
}

static gboolean
is_all_words (const VhGrid *grid, guint row)
{
  for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
    if (vh_grid_get_cell (grid, row, column)->kind == VH_CELL_NUMBER)
      return FALSE;
  return TRUE;
}

void
vh_captions_mark (VhGrid *grid, char mark)
{
  for (guint row = 0; row < vh_grid_get_n_rows (grid); row++)
    if (is_all_words (grid, row) && holds_captions (grid, row, mark))
      for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
        {
          VhCell caption = read_caption (grid, row, column, mark);

          if (vh_cell_is_time (&caption))
            vh_grid_set_kind (grid, row, column, caption.kind, caption.value);
        }
}
