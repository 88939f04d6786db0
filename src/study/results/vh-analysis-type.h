/* The table of methods through which results analyse a scenario, one table for each kind of model,
 * after the pattern of GSL's gsl_odeiv2_step_type. Private to this folder.
 *
 * The caller owns the stages, the curves, the limits on work and the order of the steps. A step
 * takes about a millisecond at most, and returns TRUE when none is left to take. */
#pragma once

#include "bifurcation/vh-sweep.h"
#include "file/vh-json-writer.h"
#include "long-run/vh-crossing-search.h"
#include "vh-results.h"

/* An unbounded curve is shown until it has grown by this factor. A larger one shows more of the
 * growth, but presses the start against the axis. */
#define VH_SHOWN_GROWTH_FACTOR 12

typedef struct VhNarrator VhNarrator;
typedef struct VhOutcome VhOutcome;

/* How long a curve must be shown for its behaviour to be seen. */
typedef struct
{
  double t; /* NaN if it is not known */
  gboolean is_unbounded;
} VhHorizon;

typedef enum
{
  VH_MODEL_KIND_SCALAR, /* one differential equation in one state */
  VH_MODEL_KIND_SYSTEM, /* several, each in a state of its own */
} VhModelKind;

typedef struct
{
  VhModelKind kind;

  /* The state that the other methods keep in the outcome's `analysis`. It is cheap to make. */
  gpointer (*new_state) (const VhOutcome *self);
  void (*free_state) (gpointer state);
  /* Takes what is still valid from an earlier outcome of the same type. */
  void (*reuse) (VhOutcome *self, const VhOutcome *earlier);

  /* What the figure needs besides the curves, such as the equilibria. */
  gboolean (*step_picture) (VhOutcome *self);

  /* These need VH_STAGE_PICTURE. */

  /* What an asked percentage is of, or NaN. */
  double (*get_capacity) (const VhOutcome *self);
  /* The values, as doubles, that a view should hold if they are not far from the curves: every
   * state of the first equilibrium, then of the second, and so on. */
  GArray *(*dup_equilibrium_values) (const VhOutcome *self);
  VhHorizon (*find_horizon) (const VhOutcome *self, VhStart start);
  /* The long run, with the `fate` of each curve. `target` may be NaN. */
  gboolean (*step_findings) (VhOutcome *self, double target, VhInterval view);
  /* A sweep is resumed for as long as its request and the equation stay the same. */
  gboolean (*step_sweep) (VhOutcome *self, const VhSweepRequest *request);
  /* NULL unless that sweep is finished. */
  const VhDiagram *(*get_diagram) (const VhOutcome *self, const VhSweepRequest *request);

  /* These need the findings of every outcome. */

  /* Adds what it knows of a curve to what every kind of model gives a search for crossings. */
  void (*describe_compared_curve) (const VhOutcome *self, guint start, VhComparedCurve *curve);
  /* The sentences about the edited scenario, and the one about a compared scenario. */
  void (*narrate) (VhNarrator *narrator);
  void (*narrate_compared) (VhNarrator *narrator, const VhOutcome *compared);
  /* The members of the JSON object about the edited scenario that precede its bifurcations. */
  void (*write_json) (const VhResults *results, VhJsonWriter *writer);
} VhAnalysisType;

const VhAnalysisType *vh_analysis_type_for_model (const VhModel *model);
