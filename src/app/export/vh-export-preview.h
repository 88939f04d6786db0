/* Shows a figure as it will be exported, scaled to fit. */
#pragma once

#include <gtk/gtk.h>

#include "export/vh-export.h"

#define VH_TYPE_EXPORT_PREVIEW (vh_export_preview_get_type ())
G_DECLARE_FINAL_TYPE (VhExportPreview, vh_export_preview, VH, EXPORT_PREVIEW, GtkWidget)

/* The results need VH_STAGE_PICTURE; the preview computes the rest for itself while it is shown.
 * If the options give no figure, the last good one stays, faded. */
gboolean vh_export_preview_show (VhExportPreview *self, VhResults *results,
                                 const VhExportOptions *options, GError **error);
