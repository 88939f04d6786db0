#include "vh-bifurcation-page.h"

GtkWidget *
vh_bifurcation_page_new (VhDocument *document)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
}
