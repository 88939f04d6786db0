/* The files lately opened or saved. GTK keeps the list, honours the desktop's privacy settings, and
 * in a sandbox keeps it apart, with the names under which the portal goes on granting each file. */
#pragma once

#include <gtk/gtk.h>

void vh_recent_add (GFile *file);
void vh_recent_remove (GFile *file);

/* A menu that follows the list. Its items activate win.open-uri and win.clear-recent. */
GMenuModel *vh_recent_new_menu (void);
void vh_recent_clear (void);
