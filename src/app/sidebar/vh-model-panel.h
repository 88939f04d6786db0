/* The top of the sidebar: the model's selector, its equation and its parameters. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_MODEL_PANEL (vh_model_panel_get_type ())
G_DECLARE_FINAL_TYPE (VhModelPanel, vh_model_panel, VH, MODEL_PANEL, GtkBox)

GtkWidget *vh_model_panel_new (VhDocument *document);

void vh_model_panel_choose_model (VhModelPanel *self);
void vh_model_panel_edit_equation (VhModelPanel *self);
