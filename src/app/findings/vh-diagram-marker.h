/* Lets the marker on a bifurcation diagram move its parameter: by dragging, by the arrow keys, to
 * the next bifurcation with Page Up and Page Down, and to the ends with Home and End. */
#pragma once

#include "canvas/vh-canvas.h"

void vh_diagram_marker_attach (VhCanvas *canvas);
