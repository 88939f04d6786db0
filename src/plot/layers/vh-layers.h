/* The plots, and the layers of which they are made. Each puts shapes and labels on a panel. */
#pragma once

#include "results/scalar/vh-scalar-results.h"
#include "vh-frame.h"

/* The plots that share their vertical axis. */
#define VH_PLOTS_OF_N (1 << VH_PLOT_SOLUTIONS | VH_PLOTS_OF_ONE_STATE)

#define VH_DOOMED_OPACITY 0.06
#define VH_CONFIDENCE_OPACITY 0.2
#define VH_PREDICTION_OPACITY 0.11

/* vh-common-axes.c: the axes that several plots have. */
VhAxisSpec vh_scene_dup_time_axis (const VhScene *self);
VhAxisSpec vh_scene_dup_population_axis (const VhScene *self);
/* The same, titled by what the observations measure, and by N too if its curve is drawn. */
VhAxisSpec vh_scene_dup_observed_axis (const VhScene *self, gboolean with_state);
/* That of one state in the phase plane. */
VhAxisSpec vh_scene_dup_state_axis (const VhScene *self, guint state);
/* For a label with a time that was found on a solved curve. */
int vh_scene_count_time_digits (const VhScene *self, const VhAxis *axis, double t);
/* What the observations measure: N, or such as N + b. */
char *vh_markup_dup_observable (const VhObservable *observable, const VhModel *model);
/* dN/dt, or the same for each individual. */
char *vh_scene_dup_rate_markup (const VhScene *self, gboolean per_capita);
char *vh_scene_dup_state_rate_markup (const VhScene *self, guint state);
/* A state's symbol, with the factor by which it is magnified against the time: P × 10³. */
char *vh_scene_dup_magnified_markup (const VhScene *self, guint state);

/* vh-solutions-plot.c: N against t. */
void vh_solutions_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                                  VhAxisSpec *y_spec);
void vh_solutions_plot_fill (const VhScene *scene, VhPanel *panel);

/* vh-field-layer.c, against the time or in the phase plane. It comes after the labels are placed,
 * and leaves room for them. */
void vh_field_layer_add (const VhScene *scene, VhPanel *panel);
/* The direction on the panel, of length 1, of a curve that has this rate at this N. */
VhPoint vh_field_find_direction (const VhPanel *panel, double n, double rate);

/* vh-equilibrium-layer.c: horizontal lines, their labels on the solutions, and the doomed region.
 */
void vh_equilibrium_layer_add (const VhScene *scene, VhPanel *panel);
/* The phase line that holds in the long run. It does so from `*since` on, which may be −∞. */
const VhPhaseLine *vh_scene_get_phase_line (const VhScene *self, double *since);
/* A dot that is filled on the sides from which the equilibrium attracts. */
void vh_panel_add_equilibrium (VhPanel *self, const VhScene *scene, VhPoint point,
                               const VhEquilibrium *equilibrium);
char *vh_scene_dup_equilibrium_markup (const VhScene *self, const VhAxis *axis,
                                       const VhEquilibrium *equilibrium);

/* vh-curve-layer.c: curves with their handles and ends, and the classroom methods. */
void vh_curve_layer_add (const VhScene *scene, VhPanel *panel);
/* The handle of a curve, or a dot where it cannot be dragged. */
void vh_curve_layer_add_start (const VhScene *scene, VhPanel *panel, VhItem item, VhPoint point,
                               VhColour colour);
/* Where the observations measure something else, that has the scenario's pen, and N a lighter one.
 */
VhPen vh_curve_layer_get_state_pen (const VhScene *scene, guint scenario);

/* vh-finding-layer.c: answers, crossings, inflections and cycles. */
void vh_finding_layer_add_answers (const VhScene *scene, VhPanel *panel);
void vh_finding_layer_add_remarks (const VhScene *scene, VhPanel *panel);

/* vh-harvest-layer.c: a harvest that varies, in a strip along the time axis. */
gboolean vh_scene_shows_harvest (const VhScene *self);
const char *vh_harvest_layer_get_name (const VhScene *scene);
VhColour vh_harvest_layer_get_colour (const VhScene *scene);
void vh_harvest_layer_add (const VhScene *scene, VhPanel *panel);

/* vh-observation-layer.c */
void vh_observation_layer_add (const VhScene *scene, VhPanel *panel);
/* One series with other `values`, one for each of its points. `n_visible` counts the points of all
 * series in view, and sets the size of the markers. */
void vh_observation_layer_add_series (const VhScene *scene, VhPanel *panel, guint series,
                                      const double *values, gsize n_visible);

/* vh-fit-layer.c: the bands and the time window. */
void vh_fit_layer_add_bands (const VhScene *scene, VhPanel *panel);
void vh_fit_layer_add_window (const VhScene *scene, VhPanel *panel);

/* vh-rate-plot.c: the rate or the per-capita rate against N, with the phase line. */
void vh_rate_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                             VhAxisSpec *y_spec);
void vh_rate_plot_fill (const VhScene *scene, VhPanel *panel);
/* On the edited scenario's curve. */
double vh_rate_plot_evaluate (const VhScene *scene, const VhPanel *panel, double n);

/* vh-phase-line-layer.c */
void vh_phase_line_layer_add (const VhScene *scene, VhPanel *panel);

/* vh-delay-plot.c: N(t) against N(t − τ). */
void vh_delay_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                              VhAxisSpec *y_spec);
void vh_delay_plot_fill (const VhScene *scene, VhPanel *panel);
char *vh_delay_plot_dup_delayed_markup (const VhScene *scene);

/* vh-bifurcation-plot.c */
void vh_bifurcation_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                                    VhAxisSpec *y_spec);
void vh_bifurcation_plot_fill (const VhScene *scene, VhPanel *panel);
/* NULL while there is no diagram. */
char *vh_bifurcation_plot_dup_parameter_markup (const VhScene *scene);

/* vh-residual-plot.c: the chosen series less the fit, or less the edited scenario's first curve. */
void vh_residual_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                                 VhAxisSpec *y_spec);
void vh_residual_plot_fill (const VhScene *scene, VhPanel *panel);
/* NAN for a series that is not fitted. */
double vh_residual_plot_get_residual (const VhScene *scene, guint series, gsize index);
char *vh_residual_plot_dup_title (const VhScene *scene);
