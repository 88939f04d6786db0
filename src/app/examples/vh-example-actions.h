/* The built-in examples in a window. */
#pragma once

#include "vh-window.h"

/* Adds win.examples and win.open-example. */
void vh_example_actions_attach (VhWindow *window);
