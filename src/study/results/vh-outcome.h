/* The results of one scenario. Private to this folder. */
#pragma once

#include "vh-analysis-type.h"
#include "vh-cached-solution.h"
#include "vh-work-limits.h"

/* Significant digits, unless more are needed to tell two values apart. */
#define VH_USUAL_DIGITS 4
/* Of a value that the solver's error affects. */
#define VH_ROUGH_DIGITS 2

typedef struct
{
  VhCachedSolution *solution;
  VhTrajectory *curve;
  VhFate fate;         /* of the first state, but with the `target_time` of the asked one */
  gboolean is_cut_off; /* the rule against negative values has changed that fate */
  /* At the asked time. */
  union
  {
    double asked_value;
    double asked_states[VH_MAX_STATES];
  };
  VhEndReason asked_end;      /* why there is none */
  gboolean is_answer_cut_off; /* by the rule against negative values */
  gboolean is_answer_inexact; /* the solver's error may show in its digits */
  gboolean is_answer_noise;   /* it may be 0 but for that error */
} VhCurveOutcome;

/* A member is NULL, or NaN, until the step that fills it has been taken. */
struct VhOutcome
{
  VhScenario *scenario;
  gboolean is_edited;
  VhRate *rate;
  gboolean allow_negative;
  /* What the asked value and the crossings are about: the study's chosen state, or in a compared
   * model the one that matches it, if any does. */
  guint asked_state;
  gboolean has_asked_state;
  VhWorkLimits limits;

  const VhAnalysisType *type;
  gpointer analysis; /* the state of its methods */

  VhCurveOutcome *curves;
  guint n_curves;
  guint n_drawn;
  guint n_answered;
};

/* For scenario `index` of the study. Takes what is still valid from the `n_previous` earlier
 * outcomes. */
void vh_outcome_init (VhOutcome *self, const VhStudy *study, guint index, VhWorkLimits limits,
                      const VhOutcome *previous, guint n_previous);
void vh_outcome_clear (VhOutcome *self);

/* Whether both have the same model, values and rule on negative values. */
static inline gboolean
vh_outcome_has_same_equation (const VhOutcome *self, const VhOutcome *other)
{
  return self->allow_negative == other->allow_negative
         && vh_rates_match (self->rate, other->rate, -1);
}
/* Those with which its curves are solved. */
VhCurveOptions vh_outcome_get_curve_options (const VhOutcome *self);

/* Each takes a small step, and returns TRUE when there is none left to take. The picture comes
 * first. `target` and `asked_time` may be NaN. */
gboolean vh_outcome_step_picture (VhOutcome *self, VhInterval times);
gboolean vh_outcome_step_findings (VhOutcome *self, double target, double asked_time,
                                   VhInterval view);
