#include "vh-orbit-survey.h"

/* Bounds the work of one step: the knots that are read, summed over the states. */
#define KNOTS_PER_SLICE 600
/* A crossing of the target counts if |slope| × elapsed time is this fraction of it. A curve that
 * creeps up to the target crosses it only through the solver's error. */
#define MIN_RELATIVE_SLOPE 1e-6
/* A state fades if it shrinks by this factor from one span to the next, as t^−0.2 does. */
#define FADING_RATIO 0.9

static void
begin_span (VhOrbitSurvey *self, double length)
{
  self->next = (VhSurveySpan){ self->t, self->t + length };
  for (guint i = 0; i < self->form.n_states; i++)
    self->next.ranges[i] = (VhInterval){ NAN, NAN };
}

void
vh_orbit_survey_init (VhOrbitSurvey *self, const VhSystemForm *form, double t0, const double *start,
                      const VhSolverOptions *options)
{
  double length = vh_estimate_time_scale_of_states (form->rate, t0, start);

  *self = (VhOrbitSurvey){ .form = *form,
                           .t0 = t0,
                           .spans = g_array_new (FALSE, FALSE, sizeof (VhSurveySpan)),
                           .t = t0,
                           .target = NAN,
                           .target_time = NAN };
  for (guint i = 0; i < form->n_states; i++)
    {
      self->ranges[i] = (VhInterval){ start[i], start[i] };
      self->peaks[i] = (VhPeak){ NAN, NAN };
      self->negative_times[i] = NAN;
    }
  vh_sliced_solver_init (&self->sliced, form->rate, t0, start, options);
  length = fmax (fmax (length, form->longest_delay), form->time.period);
  /* The first span ends well after the last switch, so that all the others have one equation. */
  begin_span (self, length + fmax (form->time.since - t0, 0));
}

void
vh_orbit_survey_clear (VhOrbitSurvey *self)
{
  vh_sliced_solver_clear (&self->sliced);
  g_clear_pointer (&self->spans, g_array_unref);
}

const VhTrajectory *
vh_orbit_survey_get_state (const VhOrbitSurvey *self, guint state)
{
  return vh_trajectory_get_component (self->sliced.curve, state);
}

double
vh_orbit_survey_get_extinction_time (const VhOrbitSurvey *self, guint state)
{
  VhEnd end = vh_trajectory_get_end (vh_orbit_survey_get_state (self, state), VH_FORWARD);

  return end.reason == VH_END_EXTINCT ? end.t : (double) NAN;
}

static void
seek_target (VhOrbitSurvey *self, double to)
{
  const VhTrajectory *state = vh_orbit_survey_get_state (self, self->asked_state);
  double t = vh_trajectory_find_value (state, self->target, self->t, to);

  if (isnan (t))
    return;

  double before = t - MIN_RELATIVE_SLOPE * (t - self->t0);
  if (t == self->t0 || t == vh_orbit_survey_get_extinction_time (self, self->asked_state)
      || fabs (vh_trajectory_get_slope (state, before)) * (t - self->t0)
             > fmax (MIN_RELATIVE_SLOPE * fabs (self->target), VH_UNDERFLOWING)
      || fabs (self->target - vh_trajectory_get_value (state, self->t0))
             < MIN_RELATIVE_SLOPE * fabs (self->target))
    self->target_time = t;
}

static void
read_up_to (VhOrbitSurvey *self, double to)
{
  for (guint i = 0; i < self->form.n_states; i++)
    {
      const VhTrajectory *state = vh_orbit_survey_get_state (self, i);
      VhInterval range = vh_trajectory_get_range (state, self->t, to);

      if (self->ranges[i].low >= 0 && range.low < 0)
        self->negative_times[i] = vh_trajectory_find_value (state, 0, self->t, to);
      self->next.ranges[i] = vh_interval_hull (self->next.ranges[i], range);
      self->ranges[i] = vh_interval_hull (self->ranges[i], range);
      self->next.n_peaks[i] += vh_orbit_raise_peak (state, self->t, to, &self->peaks[i]);
    }
  if (!isnan (self->target) && isnan (self->target_time))
    seek_target (self, to);
  self->t = to;
}

gboolean
vh_orbit_survey_step (VhOrbitSurvey *self)
{
  if (!vh_sliced_solver_reach (&self->sliced, self->next.to))
    return FALSE;

  const VhTrajectory *curve = self->sliced.curve;
  double end = fmin (self->next.to, vh_sliced_solver_get_end (&self->sliced).t);
  gsize last = vh_trajectory_find_knot (curve, self->t) + KNOTS_PER_SLICE / self->form.n_states;

  double pause =
      last + 1 < vh_trajectory_get_n_knots (curve) ? vh_trajectory_get_knot (curve, last).t : end;

  read_up_to (self, pause > self->t ? fmin (pause, end) : end);
  if (self->t < end)
    return FALSE;
  self->next.to = end;
  g_array_append_val (self->spans, self->next);
  begin_span (self, end - self->t0);
  return TRUE;
}

const VhSurveySpan *
vh_orbit_survey_get_span (const VhOrbitSurvey *self, guint age)
{
  return age < self->spans->len
             ? &g_array_index (self->spans, VhSurveySpan, self->spans->len - 1 - age)
             : NULL;
}

double
vh_orbit_survey_get_magnitude (const VhOrbitSurvey *self, guint age, guint state)
{
  const VhSurveySpan *span = vh_orbit_survey_get_span (self, age);

  return span != NULL ? vh_range_get_magnitude (span->ranges[state]) : (double) NAN;
}

VhStateSet
vh_orbit_survey_get_present (const VhOrbitSurvey *self)
{
  VhStateSet present = 0;

  for (guint i = 0; i < self->form.n_states; i++)
    if (vh_range_get_magnitude (self->ranges[i]) > 0
        && isnan (vh_orbit_survey_get_extinction_time (self, i)))
      present |= VH_STATE_BIT (i);
  return present;
}

gboolean
vh_orbit_survey_has_extinction (const VhOrbitSurvey *self)
{
  for (guint i = 0; i < self->form.n_states; i++)
    if (!isnan (vh_orbit_survey_get_extinction_time (self, i)))
      return TRUE;
  return FALSE;
}

gboolean
vh_orbit_survey_is_fading (const VhOrbitSurvey *self, guint state, double fraction)
{
  double magnitude = vh_orbit_survey_get_magnitude (self, 0, state);

  return magnitude < VH_UNDERFLOWING
         || (magnitude < fraction * vh_range_get_magnitude (self->ranges[state])
             && magnitude < FADING_RATIO * vh_orbit_survey_get_magnitude (self, 1, state));
}
