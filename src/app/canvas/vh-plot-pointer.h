/* Mouse and touch on the main canvas: click to start a curve, drag, scroll and pinch. */
#pragma once

#include "vh-canvas.h"

void vh_plot_pointer_attach (VhCanvas *canvas);
