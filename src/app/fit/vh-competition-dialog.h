/* Asks which series are of two species alone and together, and sets up their competition.
 *
 * Signals:
 *   applied ()    the document now has the competition model, ready to be fitted */
#pragma once

#include <adwaita.h>

#include "vh-document.h"

#define VH_TYPE_COMPETITION_DIALOG (vh_competition_dialog_get_type ())
G_DECLARE_FINAL_TYPE (VhCompetitionDialog, vh_competition_dialog, VH, COMPETITION_DIALOG, AdwWindow)

/* The document's study must offer competition. */
GtkWindow *vh_competition_dialog_new (GtkWindow *parent, VhDocument *document);
