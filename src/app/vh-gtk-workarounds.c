#include "vh-gtk-workarounds.h"

#include "vh-widgets.h"

/* On X11 with no compositor, a popover's shadow and the space by its arrow would be black. */
static void
drop_popover_shadow (GtkWidget *popover)
{
  if (gdk_display_is_composited (gtk_widget_get_display (popover)))
    return;
  gtk_widget_add_css_class (popover, "uncomposited");
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
}

/* A screen reader would hear “_Open Open”. */
static void
name_mnemonic_button (GtkWidget *button)
{
  GtkWidget *label = gtk_button_get_child (GTK_BUTTON (button));

  if (!GTK_IS_LABEL (label) || !gtk_label_get_use_underline (GTK_LABEL (label)))
    return;
  gtk_accessible_reset_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  label, NULL, -1);
}

/* A menu button would be known as “GtkMenuButton” despite its label or tooltip. */
static void
name_menu_button (GtkWidget *button)
{
  const char *label = gtk_menu_button_get_label (GTK_MENU_BUTTON (button));

  if (label != NULL)
    vh_widget_set_name (button, label);
  else if (ADW_IS_SPLIT_BUTTON (gtk_widget_get_parent (button)))
    vh_widget_set_name (button, gtk_widget_get_tooltip_text (button));
}

/* The focus is on a nameless button inside the drop-down. */
static void
name_drop_down (GtkWidget *drop_down)
{
  gtk_accessible_update_relation (GTK_ACCESSIBLE (gtk_widget_get_first_child (drop_down)),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY, drop_down, NULL, -1);
}

static gboolean
realize_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

  if (GTK_IS_POPOVER (widget))
    drop_popover_shadow (widget);
  else if (GTK_IS_BUTTON (widget))
    name_mnemonic_button (widget);
  else if (GTK_IS_MENU_BUTTON (widget))
    name_menu_button (widget);
  else if (GTK_IS_DROP_DOWN (widget))
    name_drop_down (widget);
  return TRUE;
}

void
vh_gtk_workarounds_install (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("realize", G_TYPE_FROM_CLASS (widget_class)), 0,
                              realize_cb, NULL, NULL);
}
