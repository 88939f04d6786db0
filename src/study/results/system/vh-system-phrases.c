#include <glib/gi18n.h>

#include "numerics/vh-magnitude.h"
#include "vh-fit-observable.h"
#include "vh-number.h"
#include "vh-system-narrate.h"

#define PERCENTAGE_DIGITS 3
/* A sentence gives the ranges of this many states at most. */
#define MAX_RANGES 4
/* The ends of a range are good to this, relatively. */
#define SAME_VALUE 1e-7

const char *
vh_narrator_symbol (const VhOutcome *outcome, guint state)
{
  return vh_model_get_state (vh_rate_get_model (outcome->rate), state)->symbol;
}

const char *
vh_narrator_name_state (VhNarrator *self, guint state)
{
  const VhStudy *study = self->results->study;
  const VhState *own = vh_model_get_state (vh_rate_get_model (self->edited->rate), state);
  int series = vh_study_get_state_series (study, state);
  const char *name = series >= 0 ? vh_series_get_name (
                         vh_dataset_get_series (vh_study_get_dataset (study), (guint) series))
                                 : own->name;

  if (*name == '\0' || vh_expr_is_same_name (name, own->id))
    return own->symbol;
  /* Translators: a symbol and what it stands for, such as "P (Predators)". */
  return vh_narrator_print (self, C_ ("state", "%s (%s)"), own->symbol, name);
}

const char *
vh_narrator_list_symbols (VhNarrator *self, const VhOutcome *outcome, VhStateSet set)
{
  const char *items[VH_MAX_STATES];
  guint count = 0;

  for (guint i = 0; i < vh_system_get_form (outcome)->n_states; i++)
    if (vh_states_contain (set, i))
      items[count++] = vh_narrator_symbol (outcome, i);
  return vh_narrator_list (self, items, count);
}

const char *
vh_narrator_list_values (VhNarrator *self, VhStateSet set, const double *states)
{
  const char *items[VH_MAX_STATES];
  guint count = 0;

  for (guint i = 0; i < vh_system_get_form (self->edited)->n_states; i++)
    if (vh_states_contain (set, i))
      items[count++] = vh_narrator_print (self, "%s = %s", vh_narrator_symbol (self->edited, i),
                                          vh_narrator_number (self, states[i]));
  return vh_narrator_list (self, items, count);
}

static const char *
name_range (VhNarrator *self, const char *symbol, VhInterval range, int digits)
{
  /* Enough digits to show two of the width. */
  double needed = 2 - floor (log10 (vh_range_get_relative_width (range)));

  digits = (int) CLAMP (needed - 1, digits, VH_SOLVED_DIGITS);
  if (digits <= VH_ROUGH_DIGITS)
    range =
        (VhInterval){ vh_number_round (range.low, digits), vh_number_round (range.high, digits) };
  /* Translators: the range of a state, such as "N from 2 to 5". */
  return vh_narrator_print (self, C_ ("range", "%s from %s to %s"), symbol,
                            vh_number_format (range.low, digits).text,
                            vh_number_format (range.high, digits).text);
}

const char *
vh_narrator_list_ranges (VhNarrator *self, const VhOutcome *outcome, const VhInterval *ranges,
                         int digits)
{
  const char *items[MAX_RANGES];
  guint count = 0;

  for (guint i = 0; i < vh_system_get_form (outcome)->n_states && count < MAX_RANGES; i++)
    if (!vh_agree (ranges[i].low, ranges[i].high, SAME_VALUE))
      items[count++] = name_range (self, vh_narrator_symbol (outcome, i), ranges[i], digits);
  if (count == 0)
    items[count++] = vh_narrator_print (self, "%s = %s", vh_narrator_symbol (outcome, 0),
                                        vh_narrator_number (self, ranges[0].low));
  return vh_narrator_list (self, items, count);
}

const char *
vh_narrator_percentage (VhNarrator *self, double fraction)
{
  /* xgettext:c-format
   * Translators: a percentage. */
  return vh_narrator_print (self, C_ ("percentage", "%s%%"),
                            vh_number_format (100 * fraction, PERCENTAGE_DIGITS).text);
}
