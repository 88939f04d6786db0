/* Tells what lies under the pointer. */
#pragma once

#include "vh-panel.h"

typedef struct
{
  VhItem item;
  /* The item's nearest point. */
  VhPoint point;
} VhHit;

/* A handle comes before an observation, and that before a line. */
VhHit vh_panel_pick (const VhPanel *self, const VhScene *scene, VhPoint pointer);

/* Where an observation is drawn; NAN if this panel does not show it. */
VhPoint vh_panel_locate_observation (const VhPanel *self, const VhScene *scene, guint series,
                                     gsize index);
