#include "vh-unit-chooser.h"

#include "vh-time-unit.h"

void
vh_unit_chooser_fill (GtkDropDown *chooser)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  for (VhTimeUnit unit = 0; unit < VH_N_TIME_UNITS; unit++)
    gtk_string_list_append (titles, vh_time_unit_get_title (unit));
  gtk_drop_down_set_model (chooser, G_LIST_MODEL (titles));
}
