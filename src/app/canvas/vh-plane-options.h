/* Among the plot options: the two states of the phase plane, and their ranges. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_PLANE_OPTIONS (vh_plane_options_get_type ())
G_DECLARE_FINAL_TYPE (VhPlaneOptions, vh_plane_options, VH, PLANE_OPTIONS, GtkGrid)

/* It is visible only while there is a phase plane. */
GtkWidget *vh_plane_options_new (VhDocument *document);
