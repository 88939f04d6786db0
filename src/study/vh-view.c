#include "vh-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-study-error.h"

/* Within these, widths, ticks and pixel positions can be computed without overflow. */
#define LARGEST_END 1e305
#define SMALLEST_WIDTH 1e-305
/* Relative to the ends. Such a span holds at least 45 000 doubles, enough to fill the pixels. */
#define MIN_RELATIVE_WIDTH 1e-11
/* A range that is pushed along keeps its width, unless the new limit is more than this many widths
 * from zero. It then widens, so that its ends stay distinct. */
#define MAX_LIMIT_PER_WIDTH 10

static const char *
find_fault (VhInterval span, gboolean is_log)
{
  double width = span.high - span.low;

  if (!(fabs (span.low) <= LARGEST_END && fabs (span.high) <= LARGEST_END))
    return _ ("An axis must stay between −10³⁰⁵ and 10³⁰⁵.");
  if (width <= 0)
    return _ ("An axis must end at a larger value than it begins.");
  if (width < SMALLEST_WIDTH
      || width < MIN_RELATIVE_WIDTH * MAX (fabs (span.low), fabs (span.high)))
    return _ ("The ends of an axis are too close together to draw.");
  if (is_log && span.low < SMALLEST_WIDTH)
    return _ ("A logarithmic axis must begin above 0.");
  return NULL;
}

gboolean
vh_view_check (const VhView *self, GError **error)
{
  const char *fault = find_fault (self->t, self->log_t);

  if (fault == NULL)
    fault = find_fault (self->n, self->log_n);
  if (fault != NULL)
    g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE, fault);
  return fault == NULL;
}

VhInterval
vh_span_with_lower_limit (VhInterval span, double limit)
{
  if (limit >= span.high)
    span.high = limit + MAX (span.high - span.low, ABS (limit) / MAX_LIMIT_PER_WIDTH);
  span.low = limit;
  return span;
}

static gboolean
is_same_span (VhInterval a, VhInterval b)
{
  return a.low == b.low && a.high == b.high;
}

gboolean
vh_view_equal (const VhView *self, const VhView *other)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (!is_same_span (self->states[i], other->states[i]) || self->decades[i] != other->decades[i])
      return FALSE;
  return is_same_span (self->t, other->t) && is_same_span (self->n, other->n)
         && !self->log_n == !other->log_n;
}

gboolean
vh_view_frames_states (const VhView *self, guint n_states)
{
  for (guint i = 0; i < n_states; i++)
    if (find_fault (self->states[i], self->log_n) != NULL)
      return FALSE;
  return TRUE;
}

VhInterval
vh_view_get_state_span (const VhView *self, guint state)
{
  g_assert (state < VH_MAX_STATES);

  return find_fault (self->states[state], self->log_n) == NULL ? self->states[state] : self->n;
}

double
vh_view_get_magnification (const VhView *self, guint state)
{
  g_assert (state < VH_MAX_STATES);

  return self->log_n ? 1 : pow (10, self->decades[state]);
}

VhView
vh_view_get_plane (const VhView *self, const guint states[2])
{
  return (VhView){ vh_view_get_state_span (self, states[0]),
                   vh_view_get_state_span (self, states[1]), self->log_n, self->log_n };
}

VhView
vh_view_with_plane (const VhView *self, const guint states[2], const VhView *plane)
{
  VhView view = *self;

  view.states[states[0]] = plane->t;
  view.states[states[1]] = plane->n;
  return view;
}

/* Moves each end by a fraction of the width. An end that is not to move stays exact. */
static VhInterval
move_ends (VhInterval span, gboolean is_log, VhInterval fractions)
{
  if (is_log)
    {
      double width = log (span.high) - log (span.low);

      return (VhInterval){ span.low * exp (fractions.low * width),
                           span.high * exp (fractions.high * width) };
    }

  double width = span.high - span.low;
  return (VhInterval){ span.low + fractions.low * width, span.high + fractions.high * width };
}

static VhView
move_view (const VhView *self, VhInterval t_fractions, VhInterval n_fractions)
{
  VhView moved = *self;

  moved.t = move_ends (self->t, self->log_t, t_fractions);
  moved.n = move_ends (self->n, self->log_n, n_fractions);
  return vh_view_check (&moved, NULL) ? moved : *self;
}

static VhInterval
find_zoom_fractions (double factor, double fraction)
{
  return (VhInterval){ (1 - factor) * fraction, (factor - 1) * (1 - fraction) };
}

VhView
vh_view_zoom (const VhView *self, double t_factor, double n_factor, double t_fraction,
              double n_fraction)
{
  return move_view (self, find_zoom_fractions (t_factor, t_fraction),
                    find_zoom_fractions (n_factor, n_fraction));
}

VhView
vh_view_pan (const VhView *self, double t_fraction, double n_fraction)
{
  return move_view (self, (VhInterval){ t_fraction, t_fraction },
                    (VhInterval){ n_fraction, n_fraction });
}
