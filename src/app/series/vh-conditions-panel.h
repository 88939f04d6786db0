/* Beside the trellis: what to mend first, and how each condition compares with the control. */
#pragma once

#include "vh-trellis-view.h"

#define VH_TYPE_CONDITIONS_PANEL (vh_conditions_panel_get_type ())
G_DECLARE_FINAL_TYPE (VhConditionsPanel, vh_conditions_panel, VH, CONDITIONS_PANEL, GtkBox)

/* Clicking a condition selects its series in `view`. */
GtkWidget *vh_conditions_panel_new (VhDocument *document, VhTrellisView *view);
