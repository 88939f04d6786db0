/* An entry for a number or a constant expression such as 5/3, in the locale's notation or with a
 * point. What it refuses stays in it, marked, with the reason beside it.
 *
 * Signals:
 *   entered (value)   on Return or on leaving, if the text was edited */
#pragma once

#include <gtk/gtk.h>

#define VH_TYPE_NUMBER_ENTRY (vh_number_entry_get_type ())
G_DECLARE_FINAL_TYPE (VhNumberEntry, vh_number_entry, VH, NUMBER_ENTRY, GtkEntry)

/* `name` is the accessible name. */
GtkWidget *vh_number_entry_new (const char *name);

/* NAN leaves it empty. Text that the user is typing stays unless the value changes. */
void vh_number_entry_set_value (VhNumberEntry *self, double value);
double vh_number_entry_get_value (VhNumberEntry *self);
/* Lets an empty entry mean NAN. */
void vh_number_entry_set_optional (VhNumberEntry *self, gboolean optional);
/* Enters what has been typed, as Return would. FALSE if that is refused. */
gboolean vh_number_entry_commit (VhNumberEntry *self);
/* For a handler of "entered" that cannot use the value. */
void vh_number_entry_refuse (VhNumberEntry *self, const char *reason);
