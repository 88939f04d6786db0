#include "vh-sign-chart.h"

#include <math.h>

#include "vh-number.h"
#include "vh-root-search.h"
#include "vh-survey.h"

/* A break is located to this many digits. */
#define BREAK_DIGITS 12
/* Beyond this relative distance from a multiple zero, the sign stands clear of rounding again.
 * It is no round number, lest it land on another zero. */
#define CLEARANCE 0.0537

/* The marks on one side of zero, going away from it: `below` is the side nearer to zero. */
typedef struct
{
  const VhProfile *profile;
  int side;
  VhSign first_sign;
  VhMark marks[VH_MAX_MARKS];
  guint n_marks;
  guint max_marks;
  gboolean is_partial;
} Half;

static void
add (Half *self, VhMark mark)
{
  if (self->n_marks < self->max_marks)
    self->marks[self->n_marks++] = mark;
  else
    self->is_partial = TRUE;
}

/* FALSE if nothing happens at `n` that shows in the signs. */
static gboolean
classify_break (const VhProfile *profile, VhMark *mark)
{
  if (vh_profile_vanishes (profile, mark->n, -1) || vh_profile_vanishes (profile, mark->n, 1))
    mark->kind = VH_MARK_ZERO;
  else if (mark->below == VH_SIGN_UNDEFINED || mark->above == VH_SIGN_UNDEFINED)
    mark->kind = VH_MARK_EDGE;
  else if (vh_profile_explodes (profile, mark->n, -1) || vh_profile_explodes (profile, mark->n, 1))
    mark->kind = VH_MARK_POLE;
  else
    mark->kind = VH_MARK_JUMP;
  return mark->below != mark->above || mark->kind == VH_MARK_ZERO || mark->kind == VH_MARK_POLE;
}

static void
add_break (Half *self, double n, VhSign below, VhSign above)
{
  double plain = vh_number_round (n, BREAK_DIGITS);
  VhMark mark = { VH_MARK_ZERO, vh_agree (n, plain, 2e-13) ? plain : n, 0, below, above };

  mark.n_high = mark.n;
  if (classify_break (self->profile, &mark))
    add (self, mark);
}

static long double
definedness_cb (double n, gconstpointer profile)
{
  return vh_profile_get_sign (profile, 0, n) == VH_SIGN_UNDEFINED ? -1 : 1;
}

static void
add_change (Half *self, const VhStation *from, const VhStation *to)
{
  VhInterval ends = vh_interval_between (from->n, to->n);
  double n = from->sign * to->sign == -1
                 ? vh_profile_find_zero (self->profile, 0, ends.low, ends.high)
                 : vh_find_root (definedness_cb, self->profile, ends.low, ends.high);

  if (vh_enclosure_is_smooth (
          vh_profile_enclose (self->profile, 0, n * (1 - 1e-13), n * (1 + 1e-13))))
    add (self, (VhMark){ VH_MARK_ZERO, n, n, from->sign, to->sign });
  else
    add_break (self, n, from->sign, to->sign);
}

/* Whether a zero is confined to `n`, rather than a long reach where the function underflows or
 * cancels to nothing. */
static gboolean
is_isolated (const VhProfile *profile, double n)
{
  return vh_profile_get_sign (profile, 0, n * (1 - CLEARANCE)) != VH_SIGN_ZERO
         && vh_profile_get_sign (profile, 0, n * (1 + CLEARANCE)) != VH_SIGN_ZERO;
}

static void
add_flat (Half *self, const VhStation *from, const VhStation *run, guint length,
          const VhStation *to)
{
  add (self,
       (VhMark){
           VH_MARK_FLAT,
           from != NULL ? vh_number_round (run[0].n, BREAK_DIGITS) : 0,
           to != NULL ? vh_number_round (run[length - 1].n, BREAK_DIGITS) : self->side * HUGE_VAL,
           from != NULL ? from->sign : VH_SIGN_ZERO,
           to != NULL ? to->sign : VH_SIGN_UNDEFINED,
       });
}

/* Reads the stations with no sign that lie between two with one. Either is NULL at an end. */
static void
read_run (Half *self, const VhStation *from, const VhStation *run, guint length,
          const VhStation *to)
{
  const VhStation *broken = NULL, *best = NULL;

  for (guint i = 0; i < length; i++)
    {
      if (run[i].is_break)
        broken = &run[i];
      if (best == NULL || run[i].order > best->order)
        best = &run[i];
    }

  /* A division by a constant zero has no sign anywhere either. */
  if (from == NULL && to == NULL
      && isinf (vh_profile_get_size (self->profile, self->side * G_SQRT2)))
    self->first_sign = VH_SIGN_UNDEFINED;
  else if ((from == NULL && to == NULL)
           || (broken != NULL && !vh_agree (run[0].n, run[length - 1].n, 1e-6)))
    add_flat (self, from, run, length, to);
  else if (from == NULL)
    self->first_sign = to->sign;
  else if (to == NULL)
    return;
  else if (broken != NULL)
    add_break (self, broken->n, from->sign, to->sign);
  else if (best != NULL && (best->order > 0 || from->sign == to->sign)
           && is_isolated (self->profile, best->n))
    add (self, (VhMark){ VH_MARK_ZERO, best->n, best->n, from->sign, to->sign });
  else if (from->sign != to->sign)
    add_change (self, from, to);
}

/* Ends the marks with the bound of the chart. */
static void
close_half (Half *self)
{
  VhMark *last = self->n_marks > 0 ? &self->marks[self->n_marks - 1] : NULL;
  double end = self->side * HUGE_VAL;

  if (last == NULL || (!self->is_partial && last->n_high != end))
    self->marks[self->n_marks++] =
        (VhMark){ VH_MARK_EDGE, end, end, last != NULL ? last->above : self->first_sign,
                  VH_SIGN_UNDEFINED };
}

static void
read_half (Half *self, const VhProfile *profile, int side, guint max_marks)
{
  gboolean stopped_short;
  g_autoptr (GArray) survey = vh_survey (profile, side, 4 * max_marks, &stopped_short);
  const VhStation *stations = &g_array_index (survey, VhStation, 0), *from = NULL;
  guint first = 0;

  *self = (Half){ profile, side, VH_SIGN_ZERO, .max_marks = max_marks };
  for (guint i = 0; i < survey->len && !self->is_partial; i++)
    if (stations[i].sign != VH_SIGN_ZERO)
      {
        read_run (self, from, stations + first, i - first, &stations[i]);
        from = &stations[i];
        first = i + 1;
      }
  self->is_partial |= stopped_short;
  if (!self->is_partial && first < survey->len)
    read_run (self, from, stations + first, survey->len - first, NULL);
  close_half (self);
}

static void
append (VhSignChart *self, VhMark mark)
{
  VhMark *last = self->n_marks > 0 ? &self->marks[self->n_marks - 1] : NULL;

  if (last != NULL && last->kind == VH_MARK_FLAT && mark.kind == VH_MARK_FLAT
      && last->n_high == mark.n)
    {
      last->n_high = mark.n_high;
      last->above = mark.above;
    }
  else
    {
      self->marks[self->n_marks++] = mark;
    }
}

static void
append_origin (VhSignChart *self, const VhProfile *profile, VhSign below, VhSign above,
               gboolean allow_negative)
{
  VhMark mark = { VH_MARK_EDGE, 0, 0, below, above };

  if (below == VH_SIGN_ZERO || above == VH_SIGN_ZERO)
    {
      /* A flat begins here, and takes this mark in. */
      mark.kind = VH_MARK_FLAT;
      append (self, mark);
    }
  else if (!allow_negative)
    {
      mark.kind = vh_profile_vanishes (profile, 0, 1) ? VH_MARK_ZERO : VH_MARK_EDGE;
      append (self, mark);
    }
  else if (classify_break (profile, &mark))
    {
      append (self, mark);
    }
}

void
vh_sign_chart_init (VhSignChart *self, const VhProfile *profile, gboolean allow_negative)
{
  guint max_marks = allow_negative ? (VH_MAX_MARKS - 3) / 2 : VH_MAX_MARKS - 2;
  Half negative = { .first_sign = VH_SIGN_UNDEFINED }, positive;

  if (allow_negative)
    read_half (&negative, profile, -1, max_marks);
  read_half (&positive, profile, 1, max_marks);

  self->n_marks = 0;
  self->is_partial = negative.is_partial || positive.is_partial;
  for (guint i = negative.n_marks; i-- > 0;)
    {
      VhMark mark = negative.marks[i];
      append (self, (VhMark){ mark.kind, mark.n_high, mark.n, mark.above, mark.below });
    }
  append_origin (self, profile, negative.first_sign, positive.first_sign, allow_negative);
  for (guint i = 0; i < positive.n_marks; i++)
    append (self, positive.marks[i]);
}
