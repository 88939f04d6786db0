/* A popover that lists the built-in models in their groups, with a search.
 *
 * Signals:
 *   picked (model)   a borrowed VhModel */
#pragma once

#include <gtk/gtk.h>

#include "vh-model.h"

#define VH_TYPE_MODEL_PICKER (vh_model_picker_get_type ())
G_DECLARE_FINAL_TYPE (VhModelPicker, vh_model_picker, VH, MODEL_PICKER, GtkPopover)

/* Ticks the model in the list, if it is a built-in one. */
void vh_model_picker_set_current (VhModelPicker *self, const VhModel *model);
