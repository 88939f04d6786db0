#include "vh-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-study-error.h"

/* Within these, widths, ticks and pixel positions can be computed without overflow. */
#define LARGEST_END 1e305
#define SMALLEST_WIDTH 1e-305
/* As a share of the ends: a narrower span has too few doubles in it to fill the pixels. */
#define NARROWEST_SHARE 1e-11

static const char *
find_fault (VhSpan span)
{
  double width = span.max - span.min;

  if (!(fabs (span.min) <= LARGEST_END && fabs (span.max) <= LARGEST_END))
    return _ ("An axis must stay between −10³⁰⁵ and 10³⁰⁵.");
  if (width <= 0)
    return _ ("An axis must end at a larger value than it begins.");
  if (width < SMALLEST_WIDTH || width < NARROWEST_SHARE * MAX (fabs (span.min), fabs (span.max)))
    return _ ("The ends of an axis are too close together to draw.");
  return NULL;
}

gboolean
vh_view_check (const VhView *self, GError **error)
{
  const char *fault = find_fault (self->t);

  if (fault == NULL)
    fault = find_fault (self->n);
  if (fault == NULL && self->log_n && self->n.min < SMALLEST_WIDTH)
    fault = _ ("A logarithmic axis must begin above 0.");
  if (fault != NULL)
    g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE, fault);
  return fault == NULL;
}

gboolean
vh_view_equal (const VhView *self, const VhView *other)
{
  return self->t.min == other->t.min && self->t.max == other->t.max && self->n.min == other->n.min
         && self->n.max == other->n.max && !self->log_n == !other->log_n;
}

/* Moves each end by a share of the width. An end that is not to move stays exact. */
static VhSpan
move_ends (VhSpan span, gboolean is_log, VhSpan shares)
{
  if (is_log)
    {
      double width = log (span.max) - log (span.min);

      return (VhSpan){ span.min * exp (shares.min * width), span.max * exp (shares.max * width) };
    }

  double width = span.max - span.min;
  return (VhSpan){ span.min + shares.min * width, span.max + shares.max * width };
}

static VhView
move_view (const VhView *self, VhSpan t_shares, VhSpan n_shares)
{
  VhView moved = {
    .t = move_ends (self->t, FALSE, t_shares),
    .n = move_ends (self->n, self->log_n, n_shares),
    .log_n = self->log_n,
  };

  return vh_view_check (&moved, NULL) ? moved : *self;
}

static VhSpan
find_zoom_shares (double factor, double share)
{
  return (VhSpan){ (1 - factor) * share, (factor - 1) * (1 - share) };
}

VhView
vh_view_zoom (const VhView *self, double t_factor, double n_factor, double t_share, double n_share)
{
  return move_view (self, find_zoom_shares (t_factor, t_share),
                    find_zoom_shares (n_factor, n_share));
}

VhView
vh_view_pan (const VhView *self, double t_share, double n_share)
{
  return move_view (self, (VhSpan){ t_share, t_share }, (VhSpan){ n_share, n_share });
}
