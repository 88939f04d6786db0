/* The Table page: the table, each model's misfit, and the buttons that edit observations. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_TABLE_PAGE (vh_table_page_get_type ())
G_DECLARE_FINAL_TYPE (VhTablePage, vh_table_page, VH, TABLE_PAGE, GtkBox)

GtkWidget *vh_table_page_new (VhDocument *document);
