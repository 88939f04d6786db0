/* The part of the harness that finds widgets and reads what they show. */
#include "vh-harness.h"

static void
collect (GtkWidget *widget, GPtrArray *widgets)
{
  if (!gtk_widget_get_mapped (widget))
    return;
  g_ptr_array_add (widgets, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    collect (child, widgets);
}

GPtrArray *
vh_test_list_widgets (GtkWidget *root)
{
  GPtrArray *widgets = g_ptr_array_new ();
  GListModel *windows = gtk_window_get_toplevels ();

  if (root != NULL)
    collect (root, widgets);
  for (guint i = g_list_model_get_n_items (windows); root == NULL && i-- > 0;)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      collect (window, widgets);
    }
  return widgets;
}

GtkWidget *
vh_test_find_type (GtkWidget *root, GType type, guint nth)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (root);

  for (guint i = 0; i < widgets->len; i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE (widgets->pdata[i], type) && nth-- == 0)
      return widgets->pdata[i];
  return NULL;
}

static const char *
text_of (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget))
    return gtk_label_get_text (GTK_LABEL (widget));
  if (GTK_IS_INSCRIPTION (widget))
    return gtk_inscription_get_text (GTK_INSCRIPTION (widget));
  if (GTK_IS_TEXT (widget))
    return gtk_editable_get_text (GTK_EDITABLE (widget));
  return NULL;
}

static gboolean
is_named (GtkWidget *widget, const char *name)
{
  GtkAccessible *accessible = GTK_ACCESSIBLE (widget);
  GtkWidget *label = GTK_IS_LABEL (widget) ? widget : NULL;

  if (GTK_IS_WINDOW (widget))
    return g_strcmp0 (gtk_window_get_title (GTK_WINDOW (widget)), name) == 0;
  if (gtk_test_accessible_has_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
    {
      g_autofree char *difference =
          gtk_test_accessible_check_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL, name);
      if (difference == NULL)
        return TRUE;
    }
  if (GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget))
    label = vh_test_find_type (widget, GTK_TYPE_LABEL, 0);
  return label != NULL && g_str_equal (text_of (label), name);
}

GtkWidget *
vh_test_find (GtkWidget *root, GType type, const char *name)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (root);

  for (guint i = 0; i < widgets->len; i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE (widgets->pdata[i], type) && is_named (widgets->pdata[i], name))
      return widgets->pdata[i];
  return NULL;
}

char *
vh_test_dup_text (GtkWidget *root)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (root);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < widgets->len; i++)
    if (text_of (widgets->pdata[i]) != NULL)
      g_string_append_printf (text, "%s\n", text_of (widgets->pdata[i]));
  return g_string_free (text, FALSE);
}

gboolean
vh_test_shows (GtkWidget *root, const char *text)
{
  g_autofree char *shown = vh_test_dup_text (root);

  return strstr (shown, text) != NULL;
}

GObject *
vh_test_find_controller (GtkWidget *widget, GType type)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
      if (G_OBJECT_TYPE (controller) == type)
        return controller;
    }
  return NULL;
}
