/* For each state of a system, the choice of the series that measures it. It is hidden for a single
 * equation. */
#pragma once

#include <adwaita.h>

#include "vh-document.h"

#define VH_TYPE_MATCH_BAR (vh_match_bar_get_type ())
G_DECLARE_FINAL_TYPE (VhMatchBar, vh_match_bar, VH, MATCH_BAR, AdwBin)

GtkWidget *vh_match_bar_new (VhDocument *document);
