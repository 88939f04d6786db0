/* What follows from a study: curves, equilibria, findings and diagrams, computed in small steps.
 * A part that has not been reached yet reads as NULL. What only one equation in one state has
 * is in scalar/vh-scalar-results.h. */
#pragma once

#include "bifurcation/vh-diagram.h"
#include "long-run/vh-long-run.h"
#include "vh-finding.h"
#include "vh-study.h"
#include "vh-trajectory.h"

typedef struct VhResults VhResults;

/* The stages, in the order in which they are computed. */
typedef enum
{
  /* What the main figure needs: the curves over the view, equilibria, classroom steps. */
  VH_STAGE_PICTURE,
  /* Fates, answers, crossings, cycles, and the sentences about them. */
  VH_STAGE_FINDINGS,
  VH_STAGE_CRITICAL_VALUES,
  VH_STAGE_BIFURCATION,
} VhStage;

/* Takes over from `previous`, which may be NULL, whatever the edit left valid. The two then share
 * work in progress, so they must stay in one thread; another thread starts from NULL. */
VhResults *vh_results_new (VhStudy *study, const VhResults *previous);
VhResults *vh_results_ref (VhResults *self);
void vh_results_unref (VhResults *self);

/* Works until `stage` is done, and then returns TRUE, or until g_get_monotonic_time () passes
 * `deadline`; G_MAXINT64 finishes the stage. */
gboolean vh_results_advance (VhResults *self, VhStage stage, gint64 deadline);
gboolean vh_results_has_stage (const VhResults *self, VhStage stage);

VhStudy *vh_results_get_study (const VhResults *self);

/* The summary of the study's series takes many fits, so it is no stage: whoever wants it makes it
 * in a thread, and sets it here. Later results take it over, so it may be of earlier observations;
 * index it by its own series. It may be NULL. */
void vh_results_set_summary (VhResults *self, VhSummary *summary);
VhSummary *vh_results_get_summary (const VhResults *self);

/* Whether one of a study's models is plainly about a population, so that words such as "extinct"
 * and "harvest" fit. */
gboolean vh_study_models_population (const VhStudy *study, const VhModel *model);
/* In a system that looks like harvested populations, the state that a curve first takes below 0;
 * otherwise -1. `negative_times` tells when each state passes 0, with NaN for never. */
int vh_model_find_overdrawn_state (const VhModel *model, const double *start,
                                   const double *negative_times);
/* The warning about it, from the curve's name, the symbols of the state and the time, and when. */
char *vh_dup_overdrawn_sentence (const char *curve, const char *state, const char *time,
                                 const char *value);

/* With VH_STAGE_PICTURE. */

/* Whether the rule against negative values stops a curve or a classroom method within the view. */
gboolean vh_results_cuts_off_picture (const VhResults *self);

/* The scenario's model bound to its values, with t0 the time of its first start. */
VhRate *vh_results_get_rate (const VhResults *self, guint scenario);

/* The steps of vh_method_get (method) along the edited scenario's first curve, or NULL if that
 * method is not chosen. */
VhTrajectory *vh_results_get_method_curve (const VhResults *self, guint method);
/* The step that they take: the chosen one unless it is too small for the view, or else a round
 * one that suits the view. Needs no stage. */
double vh_results_get_method_step (const VhResults *self);

/* The curve through a start. It covers the view and the times of the observations. */
VhTrajectory *vh_results_get_curve (const VhResults *self, guint scenario, guint start);

/* A view that holds the shown observations, the starts, the equilibria and enough of each
 * curve to show its behaviour, without letting an unbounded one flatten the rest. Needs
 * VH_STAGE_PICTURE. */
VhView vh_results_fit_view (const VhResults *self, gboolean log_n);
/* The same for a time axis that is given. */
VhView vh_results_fit_values (const VhResults *self, VhInterval t, gboolean log_n);

/* With VH_STAGE_FINDINGS. Before it, a number is NaN and a list is empty. */

const VhFate *vh_results_get_fate (const VhResults *self, guint scenario, guint start);
/* The asked value as a population, also when it was given as a percentage. The time at which a
 * curve reaches it is the `target_time` of its fate. */
double vh_results_get_target (const VhResults *self);
/* N at the asked time. */
double vh_results_get_asked_value (const VhResults *self, guint scenario, guint start);

/* In the order of time. */
const VhCrossing *vh_results_get_crossings (const VhResults *self, guint *count);

const VhFinding *vh_results_get_findings (const VhResults *self, guint *count);
/* Whether the rule against negative values has changed them, or the diagram if it is there. */
gboolean vh_results_cuts_off_findings (const VhResults *self);
/* One paragraph that says what the figure shows, for screen readers. At any stage; it tells more
 * once the findings are in. */
char *vh_results_dup_description (const VhResults *self);

/* With VH_STAGE_CRITICAL_VALUES: the bifurcations along the slider of one of the edited scenario's
 * parameters, ascending. */
const VhBifurcation *vh_results_get_critical_values (const VhResults *self, guint parameter,
                                                     guint *count);

/* The parameter and span of a study's bifurcation diagram, with the defaults filled in; -1 if the
 * edited model has no parameter. */
int vh_study_find_sweep (const VhStudy *study, VhInterval *span);

/* With VH_STAGE_BIFURCATION, or from VH_STAGE_PICTURE on when the edit left it valid, as a move of
 * its own parameter does. NULL if the edited model has no parameter. */
const VhDiagram *vh_results_get_diagram (const VhResults *self);
/* A line of plain text for each bifurcation in a diagram of that model. */
char *vh_diagram_dup_description (const VhDiagram *diagram, const VhModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhResults, vh_results_unref)
