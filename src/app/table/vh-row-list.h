/* A list model that is only a length: cells look their values up by position. */
#pragma once

#include <gio/gio.h>

#define VH_TYPE_ROW_LIST (vh_row_list_get_type ())
G_DECLARE_FINAL_TYPE (VhRowList, vh_row_list, VH, ROW_LIST, GObject)

VhRowList *vh_row_list_new (void);
/* Rows come and go at the end, so the view keeps its place. */
void vh_row_list_set_length (VhRowList *self, guint length);
