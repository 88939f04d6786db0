/* The frame of a panel: its grid, axis lines, ticks and titles. */
#pragma once

#include "vh-panel.h"

/* A tick that a plot names itself. */
typedef struct
{
  double value;
  const VhShapedText *shaped;
} VhAxisMark;

/* What a plot asks of one of its axes. */
typedef struct
{
  VhInterval span;
  gboolean is_log;
  char *title; /* markup, owned */
  /* The title is one letter, which is not rotated. */
  gboolean title_is_symbol;
  /* The span follows from the results, and so is held still during a drag. */
  gboolean is_derived;
  /* A neighbouring panel shows the same axis. */
  gboolean is_shared;
  /* Of VhAxisMark, ascending and owned, in place of round ticks; or NULL. */
  GArray *marks;
} VhAxisSpec;

void vh_axis_spec_add_mark (VhAxisSpec *self, double value, const VhShapedText *shaped);
void vh_axis_spec_clear (VhAxisSpec *self);

/* The room that the ticks and title of an axis take outside the frame. */
double vh_frame_measure_bottom (const VhScene *scene, const VhAxisSpec *x_spec);
double vh_frame_measure_left (const VhScene *scene, const VhAxisSpec *y_spec, double length);

/* Whether an axis with a mark at each whole number can name them all, in smaller type if need be.
 */
gboolean vh_frame_has_room_for_rows (const VhScene *scene, const VhAxis *axis);

/* Text stays within `room`. */
void vh_frame_paint (const VhPanel *panel, VhScene *scene, const VhAxisSpec *x_spec,
                     const VhAxisSpec *y_spec, VhRect room);
