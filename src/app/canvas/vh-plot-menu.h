/* The main canvas's context menu, and the plot.* actions that happen at a position. */
#pragma once

#include "vh-canvas.h"

void vh_plot_menu_attach (VhCanvas *canvas, GMenuModel *menu);
