/* A popover in which an observation's time and value are typed. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_POINT_EDITOR (vh_point_editor_get_type ())
G_DECLARE_FINAL_TYPE (VhPointEditor, vh_point_editor, VH, POINT_EDITOR, GtkPopover)

GtkWidget *vh_point_editor_new (VhDocument *document);

/* Edits an observation, or adds one if `item` is nothing. */
void vh_point_editor_open (VhPointEditor *self, VhItem item);
