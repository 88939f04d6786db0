#include "vh-fit-page.h"

GtkWidget *
vh_fit_page_new (VhDocument *document)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
}
