/* What is painted over a finished figure as the user points and selects. */
#pragma once

#include "vh-layout.h"

/* Makes an item stand out, if this panel shows it. */
void vh_overlay_paint_emphasis (VhScene *scene, const VhPanel *panel, VhItem item,
                                gboolean is_selected);

/* The values at the pointer, or of the curve or point that it is near, in a box within `room`. */
void vh_overlay_paint_readout (VhScene *scene, const VhLayout *layout, const VhPanel *panel,
                               const VhOverlay *overlay, VhRect room);
