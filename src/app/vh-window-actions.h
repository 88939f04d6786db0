/* The win.* actions for editing and for the view. */
#pragma once

#include "vh-window.h"

void vh_window_actions_attach (VhWindow *window);
