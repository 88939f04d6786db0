#include "vh-series-chooser.h"

#include <glib/gi18n.h>

#include "vh-widgets.h"

/* Room for a short name, so that three fit in a small window. */
#define LEAST_WIDTH 104

GtkDropDown *
vh_series_chooser_new (const char *name)
{
  GtkDropDown *self = GTK_DROP_DOWN (gtk_drop_down_new (NULL, NULL));

  vh_drop_down_show_strings (self, (const char *const[]){ NULL });
  vh_drop_down_make_narrow (self);
  gtk_widget_set_size_request (GTK_WIDGET (self), LEAST_WIDTH, -1);
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
  vh_widget_explain (GTK_WIDGET (self), name);
  return self;
}

void
vh_series_chooser_show (GtkDropDown *self, const VhDataset *dataset, int series, const char *none)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  /* Translators: stands in place of a series, for a species that was not counted */
  g_ptr_array_add (names, g_strdup (none != NULL ? none : _ ("Not observed")));
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    g_ptr_array_add (names, vh_series_dup_full_name (vh_dataset_get_series (dataset, i)));
  vh_drop_down_show_strings (self, (const char *const *) names->pdata);
  gtk_drop_down_set_selected (self, (guint) (series + 1));
}

int
vh_series_chooser_get_series (GtkDropDown *self)
{
  guint position = gtk_drop_down_get_selected (self);

  return position != GTK_INVALID_LIST_POSITION ? (int) position - 1 : -1;
}
