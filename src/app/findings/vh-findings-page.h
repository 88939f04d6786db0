/* The Findings page: the study's note, what its curves mean, and the questions put to them. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_FINDINGS_PAGE (vh_findings_page_get_type ())
G_DECLARE_FINAL_TYPE (VhFindingsPage, vh_findings_page, VH, FINDINGS_PAGE, GtkBox)

GtkWidget *vh_findings_page_new (VhDocument *document);
