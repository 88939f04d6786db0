/* A window in which to look through the built-in examples and pick one.
 *
 * Signals:
 *   chosen (id)   after the browser has left the screen */
#pragma once

#include <adwaita.h>

#define VH_TYPE_EXAMPLE_BROWSER (vh_example_browser_get_type ())
G_DECLARE_FINAL_TYPE (VhExampleBrowser, vh_example_browser, VH, EXAMPLE_BROWSER, AdwWindow)

GtkWindow *vh_example_browser_new (GtkWindow *parent);
