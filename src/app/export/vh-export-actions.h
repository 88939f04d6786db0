/* Exporting and copying the figure. */
#pragma once

#include "vh-window.h"

/* Adds win.export and win.copy-figure. */
void vh_export_actions_attach (VhWindow *window);
