/* Edits of an experiment's design: its labels, its blanks, and what is left out. Each is one step
 * of undo. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

/* Takes over a study whose design was edited. It gets a control if it needs one, and after a change
 * of blanks a view that suits the new values. */
void vh_design_edit (VhDocument *document, VhStudy *edited);

/* Each labels the series from a plate map or a list. Problems are shown over `parent`. */
void vh_design_load_file (VhDocument *document, GtkWidget *parent, GFile *file);
void vh_design_load_text (VhDocument *document, GtkWidget *parent, const char *text);

/* For what was pasted, dropped or opened: each does the same, and returns TRUE, only if the study
 * has several series and this is plainly a plate map that matches them. */
gboolean vh_design_try_file (VhDocument *document, GtkWidget *parent, GFile *file);
gboolean vh_design_try_text (VhDocument *document, GtkWidget *parent, const char *text);
