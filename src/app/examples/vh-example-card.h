/* One example in the browser: its thumbnail, title and note. */
#pragma once

#include <gtk/gtk.h>

#include "vh-examples.h"

#define VH_TYPE_EXAMPLE_CARD (vh_example_card_get_type ())
G_DECLARE_FINAL_TYPE (VhExampleCard, vh_example_card, VH, EXAMPLE_CARD, GtkButton)

/* `place` is its place in the browser, from 0. */
VhExampleCard *vh_example_card_new (const VhExample *example, guint place);

const char *vh_example_card_get_id (VhExampleCard *self);
/* Whether each word of the search begins a word of its id, group, title, note or model. */
gboolean vh_example_card_matches (VhExampleCard *self, const char *search);
