/* A field for equations, one to a line, that looks like an entry and grows with its text. Its
 * button, and Shift+Enter, ask for one more line.
 *
 * Signals:
 *   changed       the text is different
 *   pasted        after "changed", if the clipboard was the cause
 *   activated     Enter was pressed
 *   line-wanted   the handler may call vh_equation_text_add_line */
#pragma once

#include <gtk/gtk.h>

#define VH_TYPE_EQUATION_TEXT (vh_equation_text_get_type ())
G_DECLARE_FINAL_TYPE (VhEquationText, vh_equation_text, VH, EQUATION_TEXT, GtkBox)

/* `problem` describes it to a screen reader. */
VhEquationText *vh_equation_text_new (GtkLabel *problem);

char *vh_equation_text_dup (VhEquationText *self);
/* Leaves the cursor at the end. */
void vh_equation_text_set (VhEquationText *self, const char *text);
/* Takes the focus, and begins a line after the one that holds the cursor. */
void vh_equation_text_add_line (VhEquationText *self);
/* `column` counts the characters of the whole text from 1; 0 marks none. */
void vh_equation_text_mark_problem (VhEquationText *self, gboolean has_problem, guint column);
