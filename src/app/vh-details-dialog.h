/* Where a study's title, units, note and exercise are written. Changes apply at once. */
#pragma once

#include <adwaita.h>

#include "vh-document.h"

#define VH_TYPE_DETAILS_DIALOG (vh_details_dialog_get_type ())
G_DECLARE_FINAL_TYPE (VhDetailsDialog, vh_details_dialog, VH, DETAILS_DIALOG, AdwWindow)

GtkWindow *vh_details_dialog_new (GtkWindow *parent, VhDocument *document);
