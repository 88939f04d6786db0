#include "vh-size-chooser.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-number-entry.h"
#include "vh-widgets.h"

#define CUSTOM VH_N_EXPORT_PRESETS

struct _VhSizeChooser
{
  GtkGrid parent_instance;

  VhExportSize size;
  gboolean is_showing;

  GtkDropDown *preset;
  GtkStringList *preset_names;
  VhNumberEntry *width;
  VhNumberEntry *height;
  GtkDropDown *unit;
  VhNumberEntry *dpi;
};

G_DEFINE_FINAL_TYPE (VhSizeChooser, vh_size_chooser, GTK_TYPE_GRID)

static guint changed_signal;
static guint preset_chosen_signal;

static void
set_size (VhSizeChooser *self, VhExportSize size, guint preset)
{
  self->size = size;
  self->size.dpi = vh_export_size_get_dpi (&size);

  self->is_showing = TRUE;
  gtk_drop_down_set_selected (self->preset, preset);
  gtk_drop_down_set_selected (self->unit, size.unit);
  vh_number_entry_set_value (self->width, size.width);
  vh_number_entry_set_value (self->height, size.height);
  vh_number_entry_set_value (self->dpi, self->size.dpi);
  self->is_showing = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

static void
preset_cb (VhSizeChooser *self)
{
  guint preset = gtk_drop_down_get_selected (self->preset);

  if (self->is_showing || preset >= CUSTOM)
    return;
  set_size (self, vh_export_preset_get (preset)->size, preset);
  g_signal_emit (self, preset_chosen_signal, 0, vh_export_preset_get (preset)->text_scale);
}

static void
unit_cb (VhSizeChooser *self)
{
  static const double steps_per_unit[] = {
    [VH_LENGTH_PIXELS] = 1, [VH_LENGTH_MILLIMETRES] = 10, [VH_LENGTH_INCHES] = 100
  };

  if (self->is_showing)
    return;

  VhExportSize size = vh_export_size_convert (&self->size, gtk_drop_down_get_selected (self->unit));
  size.width = round (size.width * steps_per_unit[size.unit]) / steps_per_unit[size.unit];
  size.height = round (size.height * steps_per_unit[size.unit]) / steps_per_unit[size.unit];
  set_size (self, size, CUSTOM);
}

static void
entered_cb (VhSizeChooser *self, double value, VhNumberEntry *entry)
{
  VhExportSize size = self->size;

  if (value <= 0)
    {
      vh_number_entry_refuse (entry, _ ("Enter a number above zero."));
      return;
    }
  if (entry == self->width)
    size.width = value;
  else if (entry == self->height)
    size.height = value;
  else
    size.dpi = value;
  set_size (self, size, CUSTOM);
}

static gboolean
vh_size_chooser_mnemonic_activate (GtkWidget *widget, gboolean group_cycling)
{
  return gtk_widget_mnemonic_activate (GTK_WIDGET (VH_SIZE_CHOOSER (widget)->preset),
                                       group_cycling);
}

static void
vh_size_chooser_class_init (VhSizeChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->mnemonic_activate = vh_size_chooser_mnemonic_activate;
  changed_signal = g_signal_new ("changed", VH_TYPE_SIZE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  preset_chosen_signal = g_signal_new ("preset-chosen", VH_TYPE_SIZE_CHOOSER, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);

  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/export/size-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, preset);
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, preset_names);
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, width);
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, height);
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, unit);
  gtk_widget_class_bind_template_child (widget_class, VhSizeChooser, dpi);
  gtk_widget_class_bind_template_callback (widget_class, preset_cb);
  gtk_widget_class_bind_template_callback (widget_class, unit_cb);
  gtk_widget_class_bind_template_callback (widget_class, entered_cb);
}

static void
vh_size_chooser_init (VhSizeChooser *self)
{
  self->is_showing = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < VH_N_EXPORT_PRESETS; i++)
    gtk_string_list_append (self->preset_names, _ (vh_export_preset_get (i)->name));
  gtk_string_list_append (self->preset_names, C_ ("figure size", "Custom"));
  set_size (self, vh_export_preset_get (0)->size, 0);
}

VhExportSize
vh_size_chooser_get_size (VhSizeChooser *self)
{
  return self->size;
}

gboolean
vh_size_chooser_commit (VhSizeChooser *self)
{
  return vh_number_entry_commit (self->width) && vh_number_entry_commit (self->height)
         && vh_number_entry_commit (self->dpi);
}
