#include "vh-findings-page.h"

GtkWidget *
vh_findings_page_new (VhDocument *document)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
}
