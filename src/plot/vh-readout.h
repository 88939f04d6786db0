/* The read-out: a box with the values under the pointer. */
#pragma once

#include "vh-panel.h"

/* A heading, the time and each state. */
#define VH_READOUT_MAX_LINES (2 + VH_MAX_STATES)

typedef struct
{
  VhScene *scene;
  const VhShapedText *lines[VH_READOUT_MAX_LINES];
  guint n_lines;
} VhReadout;

/* Plain text. */
void vh_readout_add_heading (VhReadout *self, const char *text);
/* `name` is markup. A NAN adds no line. */
void vh_readout_add_value (VhReadout *self, const char *name, double value, int digits);
/* Adds and returns the pointer's value on an axis, rounded to the digits that its position can
 * tell. */
double vh_readout_add_axis (VhReadout *self, const VhAxis *axis, double position, const char *name);

/* Beside the pointer and within `room`; nothing if it has no lines. */
void vh_readout_paint (const VhReadout *self, VhPoint pointer, VhRect room);
