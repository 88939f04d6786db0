#include "config.h"

#include "vh-application.h"

#include <glib/gi18n.h>

#include "vh-dialogs.h"
#include "vh-gtk-workarounds.h"
#include "vh-session.h"

struct _VhApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (VhApplication, vh_application, ADW_TYPE_APPLICATION)

typedef struct
{
  const char *action;
  const char *keys[4];
} Accelerator;

static const Accelerator accelerators[] = {
  { "app.new-window", { "<Control><Shift>n" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.new", { "<Control>n" } },
  { "win.open", { "<Control>o" } },
  { "win.examples", { "<Control><Shift>o" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export", { "<Control>e" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.choose-model", { "<Control>m" } },
  { "win.edit-equation", { "<Control>u" } },
  { "win.fit", { "<Control>Return" } },
  { "win.pin", { "<Control>d" } },
  { "win.zoom-in", { "<Control>plus", "<Control>equal", "<Control>KP_Add" } },
  { "win.zoom-out", { "<Control>minus", "<Control>KP_Subtract" } },
  { "win.fit-view", { "<Control>0" } },
  { "win.log-axis", { "<Control>l" } },
  { "win.plot-options", { "<Control>comma" } },
  { "win.focus-plot", { "<Alt>0" } },
  { "win.show-page::findings", { "<Alt>1" } },
  { "win.show-page::table", { "<Alt>2" } },
  { "win.show-page::fit", { "<Alt>3" } },
  { "win.show-page::bifurcation", { "<Alt>4" } },
  { "win.show-page::series", { "<Alt>5" } },
  { "win.fill-window", { "F9" } },
  { "win.present", { "F11" } },
  { "win.guide", { "F1" } },
  { "win.shortcuts", { "<Control>question" } },
};

static void
new_window_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  vh_session_open_new_window (self);
}

static void
about_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  vh_dialog_show_about (gtk_application_get_active_window (self));
}

static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  vh_session_quit (self);
}

static void
vh_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { "new-window", new_window_cb },
    { "about", about_cb },
    { "quit", quit_cb },
  };

  G_APPLICATION_CLASS (vh_application_parent_class)->startup (application);
  vh_gtk_workarounds_install ();
  gtk_window_set_default_icon_name (VH_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  for (gsize i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i].action,
                                           accelerators[i].keys);
}

static void
vh_application_activate (GApplication *application)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  if (window != NULL)
    gtk_window_present (window);
  else
    vh_session_restore_windows (GTK_APPLICATION (application));
}

static void
vh_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    vh_session_open_file (GTK_APPLICATION (application), files[i]);
}

static int
vh_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("Verhulst %s\n", VH_VERSION);
  return 0;
}

static void
vh_application_class_init (VhApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = vh_application_startup;
  application_class->activate = vh_application_activate;
  application_class->open = vh_application_open;
  application_class->handle_local_options = vh_application_handle_local_options;
}

static void
vh_application_init (VhApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Show the version and leave"), NULL);
  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (
      application,
      _ ("Explore and fit population models. A FILE is a study or a table of counts."));
}

VhApplication *
vh_application_new (void)
{
  return g_object_new (VH_TYPE_APPLICATION, "application-id", VH_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
