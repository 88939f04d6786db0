/* A popover in which the labels of the selected series are typed. */
#pragma once

#include "vh-trellis-view.h"

#define VH_TYPE_LABEL_EDITOR (vh_label_editor_get_type ())
G_DECLARE_FINAL_TYPE (VhLabelEditor, vh_label_editor, VH, LABEL_EDITOR, GtkPopover)

GtkWidget *vh_label_editor_new (VhDocument *document, VhTrellisView *view);
