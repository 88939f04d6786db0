#include "vh-widgets.h"

#include "vh-desktop.h"

#define SWATCH_WIDTH 22

void
vh_widget_set_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
vh_widget_explain (GtkWidget *widget, const char *text)
{
  vh_widget_set_name (widget, text);
  gtk_widget_set_tooltip_text (widget, text);
}

void
vh_widget_set_class (GtkWidget *widget, const char *css_class, gboolean present)
{
  if (present == gtk_widget_has_css_class (widget, css_class))
    return;
  if (present)
    gtk_widget_add_css_class (widget, css_class);
  else
    gtk_widget_remove_css_class (widget, css_class);
}

gboolean
vh_widget_is_in_sight (GtkWidget *widget)
{
  GtkWidget *frame = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);
  graphene_rect_t bounds;

  if (frame == NULL)
    frame = GTK_WIDGET (gtk_widget_get_native (widget));
  return gtk_widget_get_mapped (widget) && gtk_widget_compute_bounds (widget, frame, &bounds)
         && graphene_rect_intersection (&bounds,
                                        &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (frame),
                                                             gtk_widget_get_height (frame)),
                                        NULL);
}

GdkRGBA
vh_widget_get_colour (GtkWidget *widget)
{
  GdkRGBA colour;

  /* gtk_widget_get_color () replaces this in GTK 4.10. */
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  return colour;
}

void
vh_widget_unparent_children (GtkWidget *widget)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (widget)) != NULL)
    gtk_widget_unparent (child);
}

GtkWidget *
vh_icon_button_new (const char *icon_name, const char *explanation)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon_name);

  gtk_widget_add_css_class (button, "flat");
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  vh_widget_explain (button, explanation);
  return button;
}

GtkWidget *
vh_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

void
vh_column_view_append_numbers (GtkColumnView *view, GtkColumnViewColumn *column)
{
  gtk_column_view_append_column (view, column);

  /* GTK has no call that aligns a heading. */
  GtkWidget *heading = gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (view)));
  gtk_widget_set_halign (gtk_widget_get_first_child (heading), GTK_ALIGN_END);
}

void
vh_column_view_clear (GtkColumnView *view)
{
  GListModel *columns = gtk_column_view_get_columns (view);

  gtk_column_view_sort_by_column (view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items (columns) > 0)
    {
      g_autoptr (GtkColumnViewColumn) old = g_list_model_get_item (columns, 0);

      gtk_column_view_remove_column (view, old);
    }
}

/* GTK would keep the top row in view, and so hide the rows now sorted ahead of it. */
static void
sorted_cb (GtkColumnView *view)
{
  GtkSelectionModel *rows = gtk_column_view_get_model (view);

  if (rows != NULL && g_list_model_get_n_items (G_LIST_MODEL (rows)) > 0)
    gtk_widget_activate_action (gtk_widget_get_last_child (GTK_WIDGET (view)),
                                "list.scroll-to-item", "u", 0);
}

GtkSingleSelection *
vh_column_view_show_sorted (GtkColumnView *view, GListModel *rows)
{
  GtkSorter *sorter = gtk_column_view_get_sorter (view);
  GtkSingleSelection *selection = gtk_single_selection_new (
      G_LIST_MODEL (gtk_sort_list_model_new (rows, g_object_ref (sorter))));

  g_object_set (selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  gtk_column_view_set_model (view, GTK_SELECTION_MODEL (selection));
  g_signal_connect_object (sorter, "changed", G_CALLBACK (sorted_cb), view,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return selection;
}

void
vh_drop_down_show_strings (GtkDropDown *drop_down, const char *const *strings)
{
  GListModel *old = gtk_drop_down_get_model (drop_down);
  guint count = g_strv_length ((GStrv) strings);
  gboolean is_same = old != NULL && g_list_model_get_n_items (old) == count;

  for (guint i = 0; i < count && is_same; i++)
    is_same = g_str_equal (gtk_string_list_get_string (GTK_STRING_LIST (old), i), strings[i]);
  if (is_same)
    return;

  g_autoptr (GtkStringList) list = gtk_string_list_new (strings);
  gtk_drop_down_set_model (drop_down, G_LIST_MODEL (list));
}

static void
setup_narrow_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand",
                                               TRUE, NULL));
}

static void
bind_narrow_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
vh_drop_down_make_narrow (GtkDropDown *drop_down)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_narrow_cb), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_narrow_cb), NULL);
  gtk_drop_down_set_list_factory (drop_down, gtk_drop_down_get_factory (drop_down));
  gtk_drop_down_set_factory (drop_down, factory);
}

void
vh_entry_show_problem (GtkEntry *entry, GtkLabel *label, const GError *problem)
{
  gtk_label_set_text (label, problem != NULL ? problem->message : "");
  gtk_widget_set_visible (GTK_WIDGET (label), problem != NULL);
  vh_widget_set_class (GTK_WIDGET (entry), "error", problem != NULL);
}

void
vh_editable_show_text (GtkEditable *editable, const char *text)
{
  if (!g_str_equal (gtk_editable_get_text (editable), text))
    gtk_editable_set_text (editable, text);
}

static void
draw_swatch_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer style)
{
  vh_theme_draw_swatch (vh_desktop_get_theme (), cr, GPOINTER_TO_UINT (style),
                        gtk_widget_has_css_class (GTK_WIDGET (area), "grey"), width, height);
}

GtkWidget *
vh_swatch_new (guint style)
{
  GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_WIDTH,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch_cb,
                                  GUINT_TO_POINTER (style), NULL);
  vh_desktop_watch (swatch);
  return swatch;
}

gboolean
vh_label_show_text (GtkLabel *label, const char *text)
{
  if (g_str_equal (gtk_label_get_text (label), text))
    return FALSE;
  gtk_label_set_text (label, text);
  return TRUE;
}
