/* The insides of VhResults, for the files of this folder. */
#pragma once

#include "vh-comparison.h"
#include "vh-results.h"

struct VhResults
{
  VhStudy *study;
  guint n_stages_done;
  VhOutcome *outcomes;
  guint n_outcomes;
  guint n_outcomes_done; /* in the present stage */

  GPtrArray *method_curves; /* VhTrajectory or NULL, for each method so far */
  VhComparison *comparison;
  GArray *findings; /* VhFinding */
  guint n_sliders_done;
  VhSummary *summary;
};

/* The sweeps of the edited scenario: along one slider, and for the diagram. The second returns
 * FALSE if the model has no parameter. */
VhSweepRequest vh_results_get_slider_request (const VhResults *self, guint parameter);
gboolean vh_results_get_diagram_request (const VhResults *self, VhSweepRequest *request);

/* Whether the rule against negative values stops a classroom method. */
gboolean vh_results_cuts_off_method (const VhResults *self);

/* An object with a number for each state, under its id. */
void vh_results_write_states (const VhModel *model, const double *states, VhJsonWriter *writer,
                              const char *key);
/* The member "crossings", which a write_json method places among its own. */
void vh_results_write_crossings (const VhResults *self, VhJsonWriter *writer);
