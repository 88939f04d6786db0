#include "vh-track.h"

#include "vh-pursuit.h"

/* A curve is solved again only when an edit frees this many times more work for it. */
#define WORTHWHILE_GAIN 3

struct _VhTrack
{
  VhStart start;
  VhWork max_work;
  VhExpr *history;
  VhPursuit pursuit;
  VhSpan covered;

  VhProspect *prospect;
  VhForecast *forecast;
  double target;
};

VhTrack *
vh_track_new (const VhRate *rate, VhStart start, const VhSolverOptions *options)
{
  VhTrack *self = g_rc_box_new0 (VhTrack);

  self->start = start;
  self->max_work = options->max_work;
  self->history = options->history != NULL ? vh_expr_ref (options->history) : NULL;
  self->covered = (VhSpan){ start.t, start.t };
  vh_pursuit_init (&self->pursuit, rate, start.t, start.n, options);
  return self;
}

VhTrack *
vh_track_ref (VhTrack *self)
{
  return g_rc_box_acquire (self);
}

static void
drop_forecast (VhTrack *self)
{
  g_clear_pointer (&self->forecast, vh_forecast_free);
  g_clear_pointer (&self->prospect, vh_prospect_unref);
}

static void
clear (gpointer data)
{
  VhTrack *self = data;

  drop_forecast (self);
  vh_pursuit_clear (&self->pursuit);
  g_clear_pointer (&self->history, vh_expr_unref);
}

void
vh_track_unref (VhTrack *self)
{
  g_rc_box_release_full (self, clear);
}

VhStart
vh_track_get_start (const VhTrack *self)
{
  return self->start;
}

gboolean
vh_track_serves (const VhTrack *self, VhStart start, VhWork max_work)
{
  return self->start.t == start.t && self->start.n == start.n
         && max_work <= WORTHWHILE_GAIN * self->max_work;
}

VhTrajectory *
vh_track_cover (VhTrack *self, VhSpan times)
{
  if (times.min < self->covered.min)
    {
      if (!vh_pursuit_reach (&self->pursuit, times.min))
        return NULL;
      self->covered.min = times.min;
    }
  if (times.max > self->covered.max || self->pursuit.curve == NULL)
    {
      if (!vh_pursuit_reach (&self->pursuit, MAX (times.max, self->covered.max)))
        return NULL;
      self->covered.max = MAX (times.max, self->covered.max);
    }
  return self->pursuit.curve;
}

const VhFate *
vh_track_foretell (VhTrack *self, VhProspect *prospect, double target, VhWork max_work)
{
  if (self->forecast == NULL
      || (target != self->target && !(isnan (target) && isnan (self->target))))
    {
      drop_forecast (self);
      self->prospect = vh_prospect_ref (prospect);
      self->forecast = vh_prospect_forecast (prospect, self->start.t, self->start.n, self->history,
                                             target, max_work);
      self->target = target;
    }
  return vh_forecast_step (self->forecast) ? vh_forecast_get_fate (self->forecast) : NULL;
}
