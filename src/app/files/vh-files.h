/* Studies on disk: the actions that open and save them. */
#pragma once

#include "vh-window.h"

/* Adds win.new, win.open, win.open-uri, win.save and win.save-as, the recent files, and drafts. */
void vh_files_attach (VhWindow *window);

/* Opens a study, a figure that carries one, or a data file, and presents the window. */
void vh_files_open (VhWindow *window, GFile *file);

/* Shows what was open last, or else the first example. */
void vh_files_restore_windows (GtkApplication *application);

/* For a file named on the command line or by the desktop. */
void vh_files_open_in_application (GtkApplication *application, GFile *file);

/* Opens a window on a new study. */
void vh_files_open_new_window (GtkApplication *application);

/* Closes every window, asking about unsaved work. */
void vh_files_quit (GtkApplication *application);
