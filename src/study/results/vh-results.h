/* What follows from a study: curves, equilibria, findings and diagrams, computed in small steps.
 * A part that has not been reached yet reads as NULL. */
#pragma once

#include "vh-study.h"
#include "vh-trajectory.h"

typedef struct _VhResults VhResults;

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

/* Takes over from `previous`, which may be NULL, whatever the edit left valid. */
VhResults *vh_results_new (VhStudy *study, const VhResults *previous);
VhResults *vh_results_ref (VhResults *self);
void vh_results_unref (VhResults *self);

/* Works until `stage` is done, and then returns TRUE, or until g_get_monotonic_time () passes
 * `deadline`; G_MAXINT64 finishes the stage. */
gboolean vh_results_advance (VhResults *self, VhStage stage, gint64 deadline);
gboolean vh_results_has_stage (const VhResults *self, VhStage stage);

VhStudy *vh_results_get_study (const VhResults *self);

/* The curve through a start. It covers the view and the times of the observations. */
VhTrajectory *vh_results_get_curve (const VhResults *self, guint scenario, guint start);

/* A view that holds the shown observations, the starts, the equilibria and the telling part of
 * the curves, without letting a runaway curve flatten the rest. Needs VH_STAGE_PICTURE. */
VhView vh_results_fit_view (const VhResults *self, gboolean log_n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhResults, vh_results_unref)
