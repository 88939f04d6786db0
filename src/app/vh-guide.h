/* The short guide that F1 opens. It is part of the program, so it needs no network. */
#pragma once

#include <gtk/gtk.h>

GtkWindow *vh_guide_new (GtkWindow *parent);
