/* The method of close returns (Lathrop and Kostelich, Phys. Rev. A 40, 1989). The curve's last
 * passage through a Poincaré section is compared with those before it. The section is the middle
 * level of the state that swings most steadily, or for a forced system a phase of the forcing. */
#include "vh-orbit-recurrence.h"

/* A cycle may have this many loops, or periods of the forcing. */
#define MAX_LOOPS 32
/* Bounds the work of reading back through a stiff curve. */
#define MAX_KNOTS 20000

/* Distances are fractions of the size of the swings. A return within this is worth refining. */
#define CLOSE 0.05
/* One after more loops is preferred only if it is this much closer. */
#define CLOSER_RATIO 0.1
/* A return this close is within the solver's error, so no other can be better. Two are still
 * needed to compare their times. */
#define SAME 1e-7
/* An exact recurrence holds over this many periods, and drifts in each by no more than the solver's
 * error does. A slow spiral drifts more. */
#define MIN_EXACT_PERIODS 4
#define MAX_DRIFT 2e-9
#define MAX_TOTAL_DRIFT 5e-7
/* A known cycle is reached if the last loop has its period and ranges to this. */
#define ON_CYCLE 1e-4

/* A state that fades below the first fraction of its greatest value is left out of a close return,
 * and below the second out of an exact one. */
#define FADING 1e-2
#define FADED 1e-9
/* Smaller swings, relative to the state, are the solver's noise about an equilibrium. */
#define MIN_SWING 1e-6

/* Swings are slowing if each of the last few takes this much longer than the one before. */
#define SLOWING_SWINGS 10
#define SLOWING_RATIO 1.01
#define DEEP_TROUGH 1e-12
/* They fade or grow if their width changes by this factor from one span to the next, twice. Outside
 * a plane it takes more, since a longer span holds wider swings by chance. */
#define PLANAR_CHANGE (1 + 1e-6)
#define CLEAR_CHANGE 1.002
/* In smaller swings, relative to the state, such a change may be the drift of the solver. */
#define MIN_CHANGING_SWING 1e-3

static double
get_width (const VhOrbitSurvey *survey, guint age, guint state)
{
  VhInterval range = vh_orbit_survey_get_span (survey, age)->ranges[state];

  return range.high - range.low;
}

/* The state whose swings are the widest and the most lasting; -1 if none swings. */
static int
choose_section (const VhOrbitSurvey *survey)
{
  const VhSurveySpan *span = vh_orbit_survey_get_span (survey, 0);
  const VhSurveySpan *before = vh_orbit_survey_get_span (survey, 1);
  double best = 0;
  int section = -1;

  for (guint i = 0; i < survey->form.n_states; i++)
    {
      double swing = vh_range_get_relative_width (span->ranges[i]);
      double change = get_width (survey, 0, i) / get_width (survey, 1, i);
      double merit = fmin (swing, 1) * fmin (change, 1 / change);

      if (span->n_peaks[i] + before->n_peaks[i] > 0 && swing > MIN_SWING && merit > best)
        {
          best = merit;
          section = (int) i;
        }
    }
  return section;
}

/* A positive state is measured against its own value. Otherwise each turn of a heteroclinic cycle,
 * with an ever rarer species, would pass for the one before. */
static double
measure_distance (const VhOrbitSurvey *survey, double t, double earlier, double fading)
{
  const VhSurveySpan *span = vh_orbit_survey_get_span (survey, 0);
  double distance = 0, size = 0;

  for (guint i = 0; i < survey->form.n_states; i++)
    {
      const VhTrajectory *state = vh_orbit_survey_get_state (survey, i);
      double now = vh_trajectory_get_value (state, t),
             then = vh_trajectory_get_value (state, earlier);
      double scale =
          span->ranges[i].low >= 0 ? fmax (now, then) : vh_range_get_magnitude (span->ranges[i]);

      if (vh_orbit_survey_is_fading (survey, i, fading))
        continue;
      distance = fmax (distance, fabs (now - then) / scale);
      size = fmax (size, fmin (vh_range_get_relative_width (span->ranges[i]), 1));
    }
  return size > MIN_SWING && !isnan (earlier) ? distance / size : HUGE_VAL;
}

static gboolean
is_forced (const VhOrbitSurvey *survey)
{
  return survey->form.time.period > 0;
}

/* The last passage through the section before `t`, or NaN. */
static double
find_passage (const VhOrbitSurvey *survey, guint section, double t)
{
  const VhTrajectory *state = vh_orbit_survey_get_state (survey, section);
  VhInterval range = vh_orbit_survey_get_span (survey, 0)->ranges[section];
  double first = fmax (survey->t0, survey->form.time.since);

  if (is_forced (survey))
    return t - survey->form.time.period >= first ? t - survey->form.time.period : (double) NAN;
  return vh_orbit_find_upcrossing (state, range.low / 2 + range.high / 2, t, first);
}

static gboolean
is_exact (const VhRecurrence *self, const VhOrbitSurvey *survey, guint section)
{
  double n_periods = floor ((self->t - vh_orbit_survey_get_span (survey, 0)->from) / self->period);
  double earlier = self->t - n_periods * self->period;

  if (n_periods < MIN_EXACT_PERIODS)
    return FALSE;
  /* The period's own error adds up, so the passage is found afresh. */
  if (!is_forced (survey))
    earlier = find_passage (survey, section, earlier + CLOSE * self->period / MAX_LOOPS);
  return fabs ((self->t - earlier) / (n_periods * self->period) - 1) < MAX_TOTAL_DRIFT
         && measure_distance (survey, self->t, earlier, FADED)
                < fmin (MAX_DRIFT * n_periods, MAX_TOTAL_DRIFT);
}

static gboolean
has_deep_trough (const VhOrbitSurvey *survey)
{
  for (guint i = 0; i < survey->form.n_states; i++)
    if (vh_orbit_survey_get_present (survey) & VH_STATE_BIT (i) && survey->ranges[i].low >= 0
        && survey->ranges[i].low < DEEP_TROUGH * survey->ranges[i].high)
      return TRUE;
  return FALSE;
}

/* A few swings may lengthen by chance, so those must also have come very near an axis. */
static gboolean
are_slowing (const VhOrbitSurvey *survey, const double *passages, guint count)
{
  for (guint i = 0; i + 2 < count && i < SLOWING_SWINGS; i++)
    if (passages[i] - passages[i + 1] < SLOWING_RATIO * (passages[i + 1] - passages[i + 2]))
      return FALSE;
  return count >= SLOWING_SWINGS + 2 || (count > 2 && has_deep_trough (survey));
}

VhRecurrence
vh_recurrence_find (const VhOrbitSurvey *survey)
{
  VhRecurrence self = { NAN, NAN, .swing_time = NAN };
  int section = vh_orbit_survey_get_span (survey, 1) != NULL ? choose_section (survey) : -1;
  const VhTrajectory *curve = survey->sliced.curve;
  double passages[MAX_LOOPS + 1], closest = CLOSE / CLOSER_RATIO;
  guint count = 1;

  if (section < 0)
    return self;
  self.t = passages[0] =
      is_forced (survey) ? survey->t : find_passage (survey, (guint) section, survey->t);
  while (!isnan (self.t) && count <= MAX_LOOPS && (closest > SAME || count <= 2)
         && vh_trajectory_get_n_knots (curve) - vh_trajectory_find_knot (curve, passages[count - 1])
                < MAX_KNOTS
         && !isnan (passages[count] = find_passage (survey, (guint) section, passages[count - 1])))
    {
      double distance = measure_distance (survey, self.t, passages[count], FADING);

      if (closest > SAME && distance < CLOSER_RATIO * closest)
        {
          closest = distance;
          self.period =
              is_forced (survey) ? count * survey->form.time.period : self.t - passages[count];
        }
      count++;
    }
  self.n_swings = count - 1;
  self.swing_time = (self.t - passages[count - 1]) / self.n_swings;
  self.is_slowing = are_slowing (survey, passages, count);
  self.is_spiral = count > 1;
  for (guint i = 1; i < count && self.is_spiral; i++)
    self.is_spiral = measure_distance (survey, passages[i - 1], passages[i], FADING) < CLOSE;
  self.is_exact = !isnan (self.period) && is_exact (&self, survey, (guint) section);
  return self;
}

VhOrbitCycle
vh_recurrence_measure (const VhRecurrence *self, const VhOrbitSurvey *survey)
{
  VhOrbitCycle cycle =
      vh_orbit_measure_cycle (survey->sliced.curve, self->t - self->period, self->period);

  for (guint i = 0; i < survey->form.n_states; i++)
    if (vh_orbit_survey_is_fading (survey, i, FADED))
      {
        cycle.ranges[i] = (VhInterval){ 0, 0 };
        cycle.states[i] = 0;
      }
  return cycle;
}

gboolean
vh_recurrence_matches (const VhRecurrence *self, const VhOrbitSurvey *survey,
                       const VhOrbitCycle *cycle)
{
  if (cycle->stability != VH_STABILITY_STABLE
      || !(fabs (self->period - cycle->period) < ON_CYCLE * cycle->period))
    return FALSE;
  for (guint i = 0; i < survey->form.n_states; i++)
    {
      VhInterval known = cycle->ranges[i];
      VhInterval own = vh_trajectory_get_range (vh_orbit_survey_get_state (survey, i),
                                                self->t - self->period, self->t);

      if (!(fabs (own.low - known.low) + fabs (own.high - known.high)
            <= ON_CYCLE * (known.high - known.low)))
        return FALSE;
    }
  return TRUE;
}

VhTrend
vh_recurrence_get_trend (const VhRecurrence *self, const VhOrbitSurvey *survey)
{
  int section = vh_orbit_survey_get_span (survey, 3) != NULL ? choose_section (survey) : -1;

  if (self->is_slowing)
    return VH_TREND_SLOWING;
  if (vh_orbit_survey_get_span (survey, 3) == NULL)
    return VH_TREND_NONE;
  if (section < 0)
    return VH_TREND_CREEPING;
  if (vh_range_get_relative_width (vh_orbit_survey_get_span (survey, 1)->ranges[section])
      < MIN_CHANGING_SWING)
    return VH_TREND_NONE;

  double late = get_width (survey, 1, (guint) section) / get_width (survey, 2, (guint) section);
  double early = get_width (survey, 2, (guint) section) / get_width (survey, 3, (guint) section);

  double change = vh_system_form_is_planar (&survey->form) ? PLANAR_CHANGE : CLEAR_CHANGE;

  if (self->is_spiral && fmin (late, early) > change)
    return VH_TREND_GROWING;
  if (self->is_spiral && fmax (late, early) < 1 / change)
    return VH_TREND_FADING;
  return self->n_swings == MAX_LOOPS && !vh_system_form_is_planar (&survey->form)
             ? VH_TREND_IRREGULAR
             : VH_TREND_NONE;
}
