/* What the desktop asks of a window: its style, the size of its text, and its screen. */
#pragma once

#include <gtk/gtk.h>

#include "vh-theme.h"

/* The figure theme that matches the desktop's style. */
VhTheme vh_desktop_get_theme (void);
/* How much larger than usual the desktop sets its text. */
double vh_desktop_get_text_scale (void);
/* Redraws the widget when either changes. */
void vh_desktop_watch (GtkWidget *widget);

/* The monitor that the widget is on, or else the first one. */
GdkRectangle vh_desktop_get_screen (GtkWidget *widget);
