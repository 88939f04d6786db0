/* Small things that many widgets need. */
#pragma once

#include <adwaita.h>

#define VH_RESOURCE_PATH "/org/verhulst/Verhulst"

/* Sets the accessible name. */
void vh_widget_set_name (GtkWidget *widget, const char *name);
/* Sets the accessible name and the tooltip. */
void vh_widget_explain (GtkWidget *widget, const char *text);
void vh_widget_set_class (GtkWidget *widget, const char *css_class, gboolean present);
/* Whether it is on screen and not scrolled out of sight. A popover needs that of its parent. */
gboolean vh_widget_is_in_sight (GtkWidget *widget);
/* The colour of its text. */
GdkRGBA vh_widget_get_colour (GtkWidget *widget);
/* Empties a box, or a widget that derives from GtkWidget itself. */
void vh_widget_unparent_children (GtkWidget *widget);

/* A flat button with a name and a tooltip. */
GtkWidget *vh_icon_button_new (const char *icon_name, const char *explanation);

/* A label at the start of its space, with an optional style class. It may wrap. */
GtkWidget *vh_label_new (const char *text, const char *css_class);

/* Setting the same text again would lay the label out anew. Returns whether it was new. */
gboolean vh_label_show_text (GtkLabel *label, const char *text);

/* Appends a column whose heading stands over right-aligned numbers. */
void vh_column_view_append_numbers (GtkColumnView *view, GtkColumnViewColumn *column);

/* Removes the columns, and with them the sorting. */
void vh_column_view_clear (GtkColumnView *view);
/* Shows the rows in the order of the view's sorter, with at most one selected. Takes over `rows`;
 * the caller owns the selection. */
GtkSingleSelection *vh_column_view_show_sorted (GtkColumnView *view, GListModel *rows);

/* Lists the NULL-terminated texts, unless it does so already. */
void vh_drop_down_show_strings (GtkDropDown *drop_down, const char *const *strings);
/* Makes its button only as wide as there is room, while its list shows each text in full. */
void vh_drop_down_make_narrow (GtkDropDown *drop_down);

/* Marks the entry and shows the message in the label under it; NULL clears both. */
void vh_entry_show_problem (GtkEntry *entry, GtkLabel *label, const GError *problem);
/* Leaves the cursor alone if the text is already there. */
void vh_editable_show_text (GtkEditable *editable, const char *text);

/* A sample of a scenario's line, as in the legend. */
/* With the CSS class "grey" it shows only the dashes. */
GtkWidget *vh_swatch_new (guint style);
