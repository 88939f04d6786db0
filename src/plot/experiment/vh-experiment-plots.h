/* The plots of a whole experiment. They draw the scene's summary, and without one only axes. */
#pragma once

#include "layers/vh-layers.h"

/* vh-condition-style.c */

/* The conditions that a plot shows, as const VhCondition: those of the chosen series' channel. */
GPtrArray *vh_scene_dup_shown_conditions (const VhScene *self);
/* With doses the colour tells the dose, and the dashes and the symbol the line. */
VhPen vh_scene_get_condition_pen (const VhScene *self, const VhCondition *condition);
VhMarker vh_scene_get_condition_marker (const VhScene *self, const VhCondition *condition);
/* For a line through all doses. It is in ink where another plot's colours tell the dose. */
VhPen vh_scene_get_line_pen (const VhScene *self, guint line);
VhMarker vh_scene_get_line_marker (const VhScene *self, guint line);
VhColour vh_palette_get_condition_colour (const VhPalette *self, const VhConditions *all,
                                          const VhCondition *condition);
/* From the least, at 0, to the greatest, at 1. */
VhColour vh_palette_get_dose_colour (const VhPalette *self, double fraction);

/* vh-condition-keys.c */

/* A key of the legend. Its sample has whichever of the three parts has a colour. */
typedef struct
{
  char *name;
  VhPen pen;
  VhMarker marker;
  VhColour fill;
} VhConditionKey;

/* For the plots with those bits, in a legend so wide. The scene has a summary. */
GArray *vh_scene_dup_condition_keys (const VhScene *self, guint plots, double width);

/* vh-growth-plot.c: the chosen series on a logarithmic axis, with its steepest tangent. */
void vh_growth_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                               VhAxisSpec *y_spec);
void vh_growth_plot_fill (const VhScene *scene, VhPanel *panel);

/* vh-conditions-plot.c: each condition's mean curve, in a band of one standard deviation. */
#define VH_SD_OPACITY 0.18
/* Whether the lines of conditions stand side by side, each under its name. */
gboolean vh_scene_has_facets (const VhScene *self);
void vh_conditions_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                                   VhAxisSpec *y_spec);
void vh_conditions_plot_fill (const VhScene *scene, VhPanel *panel);

/* vh-measure-plot.c: one quantity of every replicate, by condition or against the dose. */
/* The interval of two replicates is 25 standard errors long, and would flatten the lines. */
#define VH_LEAST_FOR_DOSE_INTERVAL 3
void vh_measure_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                                VhAxisSpec *y_spec);
void vh_measure_plot_fill (const VhScene *scene, VhPanel *panel);
