/* Remembers a window's size, its dividers and its page from one launch to the next. */
#pragma once

#include "vh-window.h"

/* Applies what was remembered, and stores it anew when the window closes. */
void vh_window_state_attach (VhWindow *window, GtkPaned *columns, GtkPaned *rows,
                             GtkNotebook *pages);
