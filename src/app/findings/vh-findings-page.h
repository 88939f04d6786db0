/* The Findings page. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

GtkWidget *vh_findings_page_new (VhDocument *document);
