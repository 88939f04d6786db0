/* A small picture of a study's curves, drawn while the window is idle. */
#pragma once

#include <gtk/gtk.h>

#include "vh-study.h"

#define VH_TYPE_THUMBNAIL (vh_thumbnail_get_type ())
G_DECLARE_FINAL_TYPE (VhThumbnail, vh_thumbnail, VH, THUMBNAIL, GtkWidget)

/* Thumbnails are drawn one at a time, the lowest `turn` first. */
GtkWidget *vh_thumbnail_new (VhStudy *study, guint turn);

gboolean vh_thumbnail_is_drawn (VhThumbnail *self);
