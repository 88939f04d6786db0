#include "vh-data-panel.h"

GtkWidget *
vh_data_panel_new (VhDocument *document)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
}
