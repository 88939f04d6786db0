/* The keyboard on the main canvas: everything the pointer can do there. */
#pragma once

#include "vh-canvas.h"

void vh_plot_keys_attach (VhCanvas *canvas);
