#include "vh-example-actions.h"

#include "files/vh-keeper.h"
#include "files/vh-origin.h"
#include "vh-example-browser.h"

static void
open_example (VhWindow *window, const char *id)
{
  g_autofree char *origin = vh_origin_for_example (id);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhStudy) study = vh_origin_load (origin, NULL, &error);

  if (study != NULL)
    vh_keeper_replace (vh_keeper_get (window), study, origin);
  else
    vh_document_tell (vh_window_get_document (window), error->message);
}

static void
open_example_cb (GSimpleAction *action, GVariant *id, gpointer window)
{
  open_example (window, g_variant_get_string (id, NULL));
}

/* The Findings page has the example's note and its exercise. */
static void
chosen_cb (VhWindow *window, const char *id)
{
  vh_window_show_page (window, VH_PAGE_FINDINGS);
  open_example (window, id);
}

static void
examples_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkWindow *browser = vh_example_browser_new (window);

  g_signal_connect_object (browser, "chosen", G_CALLBACK (chosen_cb), window, G_CONNECT_SWAPPED);
  gtk_window_present (browser);
}

void
vh_example_actions_attach (VhWindow *window)
{
  static const GActionEntry entries[] = {
    { "examples", examples_cb },
    { "open-example", open_example_cb, "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
