/* Asks what the blank is, a value or some of the series, and subtracts it. */
#pragma once

#include <adwaita.h>

#include "vh-document.h"

#define VH_TYPE_BLANK_DIALOG (vh_blank_dialog_get_type ())
G_DECLARE_FINAL_TYPE (VhBlankDialog, vh_blank_dialog, VH, BLANK_DIALOG, AdwWindow)

/* The document's study must have data. */
GtkWindow *vh_blank_dialog_new (GtkWindow *parent, VhDocument *document);
