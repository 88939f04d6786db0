/* Marks what a page shows as out of date, but only once that has lasted long enough to matter. */
#pragma once

#include <gtk/gtk.h>

/* The page sets the first two members, and ends the staleness when it is unmapped. */
typedef struct
{
  GtkWidget *page;
  void (*show) (GtkWidget *page, gboolean is_stale);
  guint timeout_id;
  gboolean is_shown;
} VhStaleness;

void vh_staleness_begin (VhStaleness *self);
void vh_staleness_end (VhStaleness *self);
