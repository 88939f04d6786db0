/* Bringing observations into a window. */
#pragma once

#include "vh-window.h"

/* Adds win.paste and win.new-table. */
void vh_data_actions_attach (VhWindow *window);

/* Reads a data file into the window's study. */
void vh_data_import_file (VhWindow *window, GFile *file);
