/* The part of vh-study.h that fits the view around observations. */
#include <math.h>

#include "vh-channel.h"
#include "vh-study-private.h"

/* Fractions of the points' extent that are left free around them. */
#define TIME_MARGIN 0.04
#define VALUE_MARGIN 0.12
#define WIDENING_MARGIN 0.05
/* On a logarithmic axis, a factor. */
#define LOG_MARGIN 2
/* Negative values smaller than this fraction of the greatest are taken for noise. */
#define NOISE_FRACTION 0.02
/* A series that takes less of an axis than this is hard to make out. */
#define VISIBLE_FRACTION 0.05

static VhInterval
add_margin (VhInterval span, double fraction)
{
  double width = span.high - span.low;
  double margin = width > 0 ? fraction * width : MAX (1, fraction * fabs (span.high));

  /* An axis that begins at 0 gets no margin below it. */
  return (VhInterval){ span.low == 0 ? 0 : span.low - margin, span.high + margin };
}

/* Times and values that lie between the ends; NAN for none. */
typedef struct
{
  VhInterval t;
  VhInterval n;
} Extent;

static void
add_to_extent (Extent *self, const VhSeries *series)
{
  const double *times = vh_series_get_times (series);
  double least;
  double greatest;

  if (vh_series_get_value_range (series, &least, &greatest))
    *self = (Extent){ { fmin (self->t.low, times[0]),
                        fmax (self->t.high, times[vh_series_get_n_points (series) - 1]) },
                      { fmin (self->n.low, least), fmax (self->n.high, greatest) } };
}

static VhStudy *
with_view_around (const VhStudy *self, Extent extent, gboolean log_n)
{
  VhInterval n = extent.n;
  VhView view = { add_margin (extent.t, TIME_MARGIN),
                  add_margin ((VhInterval){ MIN (n.low, 0), MAX (n.high, 0) }, VALUE_MARGIN) };

  /* Noise about a blank needs no room of its own below zero. */
  if (n.low < 0 && -n.low < NOISE_FRACTION * n.high)
    view.n.low = 2 * n.low;
  if (log_n && n.low > 0)
    view = (VhView){ view.t, { n.low / LOG_MARGIN, n.high * LOG_MARGIN }, TRUE };
  return vh_study_with_view (self, &view);
}

/* A state that is measured gets its axis in the phase plane too. One that is too small to see gets
 * none, so that the view is framed afresh, with that state magnified. */
static VhStudy *
with_view_around_matches (const VhStudy *self)
{
  Extent all = { { NAN, NAN }, { NAN, NAN } };
  VhInterval spans[VH_MAX_STATES] = { { 0 } };

  for (guint i = 0; i < self->matching->count; i++)
    {
      const VhMatch *match = &self->matching->matches[i];
      const VhSeries *series = vh_dataset_get_series (self->dataset, match->series);
      int state = vh_observable_get_state (match->observable);
      Extent own = { { NAN, NAN }, { NAN, NAN } };

      add_to_extent (&all, series);
      add_to_extent (&own, series);
      if (state >= 0)
        {
          g_autoptr (VhStudy) framed = with_view_around (self, own, self->view.log_n);

          spans[state] = framed->view.n;
        }
    }

  VhStudy *edited = with_view_around (self, all, self->view.log_n);
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (edited->view.log_n
        || spans[i].high - spans[i].low
               > VISIBLE_FRACTION * (edited->view.n.high - edited->view.n.low))
      edited->view.states[i] = spans[i];
  return edited;
}

VhStudy *
vh_study_with_view_around_series (const VhStudy *self)
{
  Extent extent = { { NAN, NAN }, { NAN, NAN } };

  if (self->matching != NULL)
    return with_view_around_matches (self);
  if (self->dataset != NULL)
    add_to_extent (&extent, vh_dataset_get_series (self->dataset, self->series_index));
  return with_view_around (self, extent, self->view.log_n);
}

VhStudy *
vh_study_with_view_around_channel (const VhStudy *self, gboolean log_n)
{
  Extent extent = { { NAN, NAN }, { NAN, NAN } };
  double least = NAN;

  for (guint i = 0; self->dataset != NULL && i < vh_dataset_get_n_series (self->dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (self->dataset, i);

      if (vh_series_get_role (series) != VH_SERIES_LEFT_OUT
          && vh_series_shares_channel (series,
                                       vh_dataset_get_series (self->dataset, self->series_index)))
        {
          add_to_extent (&extent, series);
          least = fmin (least, vh_series_find_least_amount (series));
        }
    }
  if (log_n && least > 0)
    extent.n.low = least;
  return with_view_around (self, extent, log_n);
}

static VhInterval
widen (VhInterval span, double least, double greatest)
{
  double margin = WIDENING_MARGIN * (MAX (span.high, greatest) - MIN (span.low, least));

  return (VhInterval){ least < span.low ? least - margin : span.low,
                       greatest > span.high ? greatest + margin : span.high };
}

VhView
vh_view_widen_to_series (VhView view, const VhSeries *series)
{
  const double *times = vh_series_get_times (series);
  double least;
  double greatest;
  double bottom = view.n.low;

  if (!vh_series_get_value_range (series, &least, &greatest))
    return view;
  view.t = widen (view.t, times[0], times[vh_series_get_n_points (series) - 1]);
  view.n = widen (view.n, least, greatest);
  if (view.log_n)
    view.n.low = least > 0 && least < bottom ? least / LOG_MARGIN : bottom;
  return view;
}
