/* Exports a figure on a thread of its own, so that the window stays live. */
#pragma once

#include <gdk/gdk.h>

#include "export/vh-export.h"

/* Each copies the options. `source` is the source object of the callback. */
void vh_export_save_async (GObject *source, VhStudy *study, const VhExportOptions *options,
                           GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback);
gboolean vh_export_save_finish (GAsyncResult *result, GError **error);

/* Renders a PNG, whatever the format in the options. Finishing puts it on the clipboard. */
void vh_export_copy_async (GObject *source, VhStudy *study, const VhExportOptions *options,
                           GCancellable *cancellable, GAsyncReadyCallback callback);
gboolean vh_export_copy_finish (GAsyncResult *result, GdkClipboard *clipboard, GError **error);
