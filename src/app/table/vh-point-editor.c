#include "vh-point-editor.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-item-edits.h"
#include "vh-number-entry.h"
#include "vh-number.h"
#include "vh-widgets.h"

/* Few enough to drop the rounding error of a sum such as 0.2 + 0.1. */
#define TIME_DIGITS 12

struct _VhPointEditor
{
  GtkPopover parent_instance;

  VhNumberEntry *time;
  VhNumberEntry *value;
  GtkButton *apply;

  VhDocument *document;
  VhItem item;
};

G_DEFINE_FINAL_TYPE (VhPointEditor, vh_point_editor, GTK_TYPE_POPOVER)

static gboolean
read_entry (VhNumberEntry *entry, double *number)
{
  if (!vh_number_entry_commit (entry))
    return FALSE;
  *number = vh_number_entry_get_value (entry);
  if (isnan (*number))
    gtk_widget_grab_focus (GTK_WIDGET (entry));
  return !isnan (*number);
}

static void
apply_cb (VhPointEditor *self)
{
  VhStart place = { 0 };

  if (!read_entry (self->time, &place.t) || !read_entry (self->value, &place.n))
    return;

  gtk_popover_popdown (GTK_POPOVER (self));
  if (self->item.kind == VH_ITEM_NONE)
    vh_item_add_observation (self->document, place);
  else
    vh_item_move (self->item, self->document, place);
}

static void
vh_point_editor_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_POINT_EDITOR);
  g_clear_object (&VH_POINT_EDITOR (object)->document);
  G_OBJECT_CLASS (vh_point_editor_parent_class)->dispose (object);
}

static void
vh_point_editor_class_init (VhPointEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_point_editor_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/table/point-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, VhPointEditor, time);
  gtk_widget_class_bind_template_child (widget_class, VhPointEditor, value);
  gtk_widget_class_bind_template_child (widget_class, VhPointEditor, apply);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_point_editor_init (VhPointEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_point_editor_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhPointEditor *self = g_object_new (VH_TYPE_POINT_EDITOR, NULL);

  self->document = g_object_ref (document);
  return GTK_WIDGET (self);
}

/* One step on from the last observation, as when counts are typed in day by day. */
static double
suggest_time (const VhSeries *series)
{
  gsize count = series != NULL ? vh_series_get_n_points (series) : 0;

  if (count == 0)
    return 0;

  const double *last = vh_series_get_times (series) + count - 1;
  return vh_number_round (*last + (count > 1 && last[0] > last[-1] ? last[0] - last[-1] : 1),
                          TIME_DIGITS);
}

void
vh_point_editor_open (VhPointEditor *self, VhItem item)
{
  const VhStudy *study = vh_document_get_study (self->document);
  gboolean adds = item.kind == VH_ITEM_NONE;
  VhStart place = adds ? (VhStart){ suggest_time (vh_study_get_series (study)), .n = NAN }
                       : vh_item_get_place (item, study);

  self->item = item;
  vh_number_entry_set_value (self->time, place.t);
  vh_number_entry_set_value (self->value, place.n);
  gtk_button_set_label (self->apply, adds ? _ ("_Add") : _ ("_Apply"));
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->value));
}
