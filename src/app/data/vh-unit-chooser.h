/* A drop-down of the units of time, in which an item's position is its VhTimeUnit. */
#pragma once

#include <gtk/gtk.h>

void vh_unit_chooser_fill (GtkDropDown *chooser);
