/* The window as part of a desktop: files from outside, accessibility, help and remembered state. */
#include "vh-harness.h"

#define COUNTS "day,beetles\n0,4\n1,9\n2,20\n3,31\n"

static gboolean
shows_beetles (VhWindow *window)
{
  const VhSeries *series =
      vh_study_get_series (vh_document_get_study (vh_window_get_document (window)));

  return series != NULL && g_str_equal (vh_series_get_name (series), "beetles")
         && vh_series_get_values (series)[3] == 31;
}

static void
test_drop_file (VhFixture *fixture)
{
  g_autofree char *path = vh_test_write_file (fixture, "counts.csv", COUNTS);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *list = g_strconcat (uri, "\r\n", NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (list, strlen (list));
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes ("text/uri-list", bytes);
  GtkDragSource *source = gtk_drag_source_new ();
  GtkWidget *file_manager = g_object_new (GTK_TYPE_WINDOW, "decorated", FALSE, "default-width", 100,
                                          "default-height", 100, NULL);

  gtk_drag_source_set_content (source, content);
  gtk_widget_add_controller (file_manager, GTK_EVENT_CONTROLLER (source));
  gtk_window_present (GTK_WINDOW (file_manager));
  vh_test_settle ();
  vh_test_drag (file_manager, 20, 20, 700, 300);
  vh_test_wait_until (shows_beetles (fixture->window));
  vh_test_wait_until (
      vh_test_shows (vh_window_get_page (fixture->window, VH_PAGE_TABLE), "\n31\n"));
}

static void
test_file_argument (VhFixture *fixture)
{
  g_autofree char *path = vh_test_write_file (fixture, "counts.csv", COUNTS);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_application_open (G_APPLICATION (vh_test_get_application ()), &file, 1, "");
  vh_test_wait_until (shows_beetles (VH_WINDOW (vh_test_find_type (NULL, VH_TYPE_WINDOW, 0))));
}

static gboolean
needs_name (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget)
         || GTK_IS_ENTRY (widget) || GTK_IS_SEARCH_ENTRY (widget) || GTK_IS_SCALE (widget)
         || GTK_IS_DROP_DOWN (widget) || GTK_IS_TEXT_VIEW (widget) || GTK_IS_COLUMN_VIEW (widget)
         || VH_IS_CANVAS (widget);
}

static void
assert_controls_are_named (void)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (NULL);

  for (guint i = 0; i < widgets->len; i++)
    {
      GtkAccessible *control = widgets->pdata[i];
      if (needs_name (GTK_WIDGET (control))
          && !gtk_test_accessible_has_property (control, GTK_ACCESSIBLE_PROPERTY_LABEL)
          && !gtk_test_accessible_has_relation (control, GTK_ACCESSIBLE_RELATION_LABELLED_BY))
        g_test_fail_printf ("A %s in a %s has no name", G_OBJECT_TYPE_NAME (control),
                            G_OBJECT_TYPE_NAME (gtk_widget_get_root (GTK_WIDGET (control))));
    }
}

static void
test_accessible_names (VhFixture *fixture)
{
  static const char *const openers[] = { "win.export",    "win.examples",     "win.details",
                                         "win.new-table", "win.plot-options", "win.choose-model" };

  for (VhPage page = 0; page < VH_N_PAGES; page++)
    {
      vh_window_show_page (fixture->window, page);
      vh_test_settle ();
      assert_controls_are_named ();
    }
  for (guint i = 0; i < G_N_ELEMENTS (openers); i++)
    {
      gtk_widget_activate_action (GTK_WIDGET (fixture->window), openers[i], NULL);
      vh_test_settle ();
      assert_controls_are_named ();
      vh_test_press ("Escape");
    }
}

static gboolean
is_described_with (VhCanvas *canvas, const char *words)
{
  /* The check returns the description when it is not the one given. */
  g_autofree char *description = gtk_test_accessible_check_property (
      GTK_ACCESSIBLE (canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, "");

  return description != NULL && strstr (description, words) != NULL;
}

static void
test_canvas_describes_itself (VhFixture *fixture)
{
  vh_test_open_example (fixture, "trout");
  vh_test_wait_until (is_described_with (fixture->canvas, "Below 1 the stock dies out"));
}

static void
test_help (VhFixture *fixture)
{
  vh_test_press ("F1");
  g_assert_true (vh_test_shows (vh_test_find (NULL, GTK_TYPE_WINDOW, "Guide"), "N(t - tau)"));
  vh_test_press ("Escape");
  g_assert_null (vh_test_find (NULL, GTK_TYPE_WINDOW, "Guide"));

  vh_test_press ("ctrl+question");
  g_assert_true (vh_test_shows (vh_test_find (NULL, GTK_TYPE_WINDOW, "Keyboard Shortcuts"),
                                "Open a study or data"));
  vh_test_press ("Escape");

  gtk_widget_activate_action (GTK_WIDGET (fixture->window), "app.about", NULL);
  vh_test_wait_until (vh_test_find_type (NULL, ADW_TYPE_ABOUT_WINDOW, 0) != NULL);
  g_assert_true (
      gtk_icon_theme_has_icon (gtk_icon_theme_get_for_display (gdk_display_get_default ()),
                               "org.verhulst.Verhulst-symbolic"));
}

static void
test_details (VhFixture *fixture)
{
  gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.details", NULL);
  vh_test_settle ();
  vh_test_enter (vh_test_find_type (NULL, ADW_TYPE_ENTRY_ROW, 0), "<b>R&D</b> %s");
  g_assert_cmpstr (gtk_window_get_title (GTK_WINDOW (fixture->window)), ==, "• <b>R&D</b> %s");
}

static void
test_state_is_remembered (VhFixture *fixture)
{
  VhWindow *first = vh_window_new (vh_test_get_application (), vh_test_get_study (fixture));
  int width;
  int height;

  gtk_window_set_default_size (GTK_WINDOW (first), 900, 640);
  gtk_window_present (GTK_WINDOW (first));
  vh_window_show_page (first, VH_PAGE_BIFURCATION);
  vh_test_settle ();
  gtk_window_destroy (GTK_WINDOW (first));

  VhWindow *second = vh_window_new (vh_test_get_application (), vh_test_get_study (fixture));
  gtk_window_present (GTK_WINDOW (second));
  vh_test_settle ();
  gtk_window_get_default_size (GTK_WINDOW (second), &width, &height);
  g_assert_cmpint (width, ==, 900);
  g_assert_cmpint (height, ==, 640);
  g_assert_true (gtk_widget_get_mapped (vh_window_get_page (second, VH_PAGE_BIFURCATION)));
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/desktop/drop-file", test_drop_file);
  vh_test_add ("/desktop/file-argument", test_file_argument);
  vh_test_add ("/desktop/accessible-names", test_accessible_names);
  vh_test_add ("/desktop/canvas-describes-itself", test_canvas_describes_itself);
  vh_test_add ("/desktop/help", test_help);
  vh_test_add ("/desktop/details", test_details);
  vh_test_add ("/desktop/state-is-remembered", test_state_is_remembered);
  return vh_test_run ();
}
