/* Keeps a document's summary up to date, off the main thread, for as long as a widget that needs it
 * is on screen. The measures come first, and the fits follow. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

void vh_summarizer_attach (GtkWidget *widget, VhDocument *document);

/* Whether the document's summary is whole, and of the present study. */
gboolean vh_summarizer_is_done (VhDocument *document);
