/* A field that turns the edited model into a typed one, keystroke by keystroke. While the text is
 * not an equation it shows why, and the last good model stays. It says how an ambiguous text was
 * read, and offers the other reading. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_EQUATION_EDITOR (vh_equation_editor_get_type ())
G_DECLARE_FINAL_TYPE (VhEquationEditor, vh_equation_editor, VH, EQUATION_EDITOR, GtkBox)

GtkWidget *vh_equation_editor_new (VhDocument *document);
