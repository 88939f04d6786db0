/* The keyboard on the main canvas: everything the pointer can do there. */
#pragma once

#include "canvas/vh-canvas.h"

void vh_plot_keys_attach (VhCanvas *canvas);
