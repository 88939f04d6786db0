#include "config.h"

#include "vh-window-state.h"

#include <math.h>

#include "vh-desktop.h"
#include "vh-page-room.h"
#include "vh-startup.h"

/* libadwaita's header bar, in pixels. The dividers are set before it can be measured. */
#define HEADER_HEIGHT 47

typedef struct
{
  GtkWindow *window;
  VhDocument *document;
  GSettings *settings;
  GtkPaned *columns;
  GtkPaned *rows;
  GtkNotebook *pages;
} State;

/* GLib looks only in XDG_DATA_DIRS, which may not hold the prefix or the build folder. */
static GSettings *
open_settings (void)
{
  g_autofree char *folder = vh_startup_dup_data_folder ("data/desktop", VH_SCHEMADIR);
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, TRUE, NULL);
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, VH_APP_ID, FALSE) : NULL;

  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (VH_APP_ID);
}

static void
state_free (State *self)
{
  g_object_unref (self->settings);
  g_free (self);
}

static void
store_cb (const State *self)
{
  int rows_height = gtk_widget_get_height (GTK_WIDGET (self->rows));
  int width;
  int height;

  if (vh_document_is_presenting (self->document) || rows_height <= 0
      || !gtk_widget_get_visible (gtk_paned_get_start_child (self->rows)))
    return;

  gtk_window_get_default_size (self->window, &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "window-maximized",
                          gtk_window_is_maximized (self->window));
  g_settings_set_int (
      self->settings, "sidebar-width",
      (int) round (gtk_paned_get_position (self->columns) / vh_desktop_get_text_scale ()));
  g_settings_set_double (
      self->settings, "plot-share",
      MIN (1, vh_page_room_get_usual_position (self->rows) / (double) rows_height));
  g_settings_set_enum (self->settings, "page", gtk_notebook_get_current_page (self->pages));
}

static void
restore (const State *self)
{
  GdkRectangle screen = vh_desktop_get_screen (GTK_WIDGET (self->window));
  double sidebar =
      g_settings_get_int (self->settings, "sidebar-width") * vh_desktop_get_text_scale ();
  int width;
  int height;

  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  width = MIN (width, screen.width);
  height = MIN (height, screen.height);
  gtk_window_set_default_size (self->window, width, height);
  if (g_settings_get_boolean (self->settings, "window-maximized"))
    gtk_window_maximize (self->window);

  /* A width stored on a larger screen must not take more than a third of this window. */
  gtk_paned_set_position (self->columns, MIN ((int) sidebar, width / 3));
  gtk_paned_set_position (self->rows, (int) (g_settings_get_double (self->settings, "plot-share")
                                             * (height - HEADER_HEIGHT)));
  gtk_notebook_set_current_page (self->pages, g_settings_get_enum (self->settings, "page"));
}

void
vh_window_state_attach (GtkWindow *window, VhDocument *document, GtkPaned *columns, GtkPaned *rows,
                        GtkNotebook *pages)
{
  State *self = g_new (State, 1);

  *self = (State){ window, document, open_settings (), columns, rows, pages };
  g_object_set_data_full (G_OBJECT (window), "vh-window-state", self, (GDestroyNotify) state_free);
  restore (self);
  g_signal_connect_swapped (window, "unmap", G_CALLBACK (store_cb), self);
}
