/* What the parts of a figure draw from, and draw with, during one frame. */
#pragma once

#include "draw/vh-painter.h"
#include "vh-figure.h"
#include "vh-markup.h"

#define VH_THIN_LINE 1.3

typedef struct
{
  VhResults *results;
  VhStudy *study;
  VhScenario *edited;
  VhModel *model;
  gboolean is_population; /* so that words such as "extinct" fit */
  /* NULL unless it succeeded and the edited scenario is the fitted one. */
  VhFit *fit;
  VhMeasurement measurement; /* what the observations measure of the edited scenario */
  VhSummary *summary;        /* NULL if the results have none, or the study no observations */
  const guint *phase_states; /* across and up */
  char *state;               /* the chosen state's symbol, and as markup */
  char *state_markup;
  char *time_markup; /* of the independent variable */

  VhFigureOptions options; /* its texts last only as long as the frame */
  const VhPalette *palette;
  double scale;     /* of lengths */
  double type_size; /* of labels */

  VhShaper *shaper;
  VhPainter *painter;
  GArray *text_boxes; /* VhRect: all that has been written */
} VhScene;

void vh_scene_init (VhScene *self);
void vh_scene_clear (VhScene *self);
/* Holds the results until the next frame. */
void vh_scene_set (VhScene *self, VhResults *results, const VhFigureOptions *options);

/* Of the edited scenario; NULL if it has no start. */
const VhTrajectory *vh_scene_get_first_curve (const VhScene *self);

/* Whether the edited model has two states, and rates that depend on those alone. */
gboolean vh_scene_has_plane_field (const VhScene *self);
/* The place of a scenario's state among the edited model's, which gives it its colour and its
 * magnification. One that the edited model lacks has a place after its last. */
guint vh_scene_match_state (const VhScene *self, guint scenario, guint state);

/* `width` is before scaling. */
VhPen vh_scene_get_pen (const VhScene *self, VhColour colour, double width, VhDash dash);
VhPen vh_scene_get_curve_pen (const VhScene *self, guint scenario);
/* For one state of a scenario. Where the edited model is a system, the colour tells the state and
 * the dashes the scenario. */
VhPen vh_scene_get_state_pen (const VhScene *self, guint scenario, guint state);
/* That of a state of the edited model. */
VhColour vh_scene_get_state_colour (const VhScene *self, guint state);
VhPen vh_scene_get_equilibrium_pen (const VhScene *self, VhStability stability);
/* With a rim; `radius` is before scaling. */
VhMarker vh_scene_get_marker (const VhScene *self, VhSymbol symbol, double radius, VhColour colour);
VhMarker vh_scene_get_series_marker (const VhScene *self, guint series);
VhMarker vh_scene_get_method_marker (const VhScene *self, guint method);

/* Writes a line of text, and notes its box. */
void vh_scene_write (VhScene *self, const VhShapedText *shaped, VhPoint corner, double size,
                     VhColour colour);
