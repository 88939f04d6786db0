/* Chooses the size of a figure: a preset, or a width and height with their unit and resolution.
 *
 * Signals:
 *   changed ()
 *   preset-chosen (text_scale)   a preset, which brings its own size of text, was picked */
#pragma once

#include <gtk/gtk.h>

#include "export/vh-export-size.h"

#define VH_TYPE_SIZE_CHOOSER (vh_size_chooser_get_type ())
G_DECLARE_FINAL_TYPE (VhSizeChooser, vh_size_chooser, VH, SIZE_CHOOSER, GtkGrid)

VhExportSize vh_size_chooser_get_size (VhSizeChooser *self);
/* Enters what has been typed. FALSE if that is refused. */
gboolean vh_size_chooser_commit (VhSizeChooser *self);
