/* The Series page's menu: where labels come from, which make a condition, and how series are
 * measured. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

/* Gives `page` the actions "design.…", and `button` the menu. */
void vh_design_menu_attach (GtkWidget *page, GtkMenuButton *button, VhDocument *document);
