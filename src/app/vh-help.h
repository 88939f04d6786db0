/* The guide and the list of keys. They are part of the program, so they need no network. */
#pragma once

#include <gtk/gtk.h>

void vh_help_show_guide (GtkWindow *parent);
void vh_help_show_shortcuts (GtkWindow *parent);
