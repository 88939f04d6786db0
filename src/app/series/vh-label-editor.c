/* There is a row for each key that any series has, and one for a new key. */
#include "vh-label-editor.h"

#include <glib/gi18n.h>

#include "data/vh-design-edits.h"
#include "summary/vh-experiment-study.h"
#include "vh-widgets.h"

#define KEY_CHARS 10
#define VALUE_CHARS 16

struct _VhLabelEditor
{
  GtkPopover parent_instance;

  GtkLabel *heading;
  GtkGrid *grid;

  VhDocument *document;
  VhTrellisView *view;
  VhFactors keys;
  /* By key, and last for a new one. Only those that were typed in are applied. */
  GtkEditable *values[VH_MAX_LABELS + 1];
  gboolean is_typed[VH_MAX_LABELS + 1];
  GtkEditable *new_key;
};

G_DEFINE_FINAL_TYPE (VhLabelEditor, vh_label_editor, GTK_TYPE_POPOVER)

static char *
dup_typed (GtkEditable *entry)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (entry)));
}

static void
apply_cb (VhLabelEditor *self)
{
  g_autoptr (VhStudy) study = vh_study_ref (vh_document_get_study (self->document));
  g_autofree char *new_key = dup_typed (self->new_key);
  g_autofree char *new_value = dup_typed (self->values[self->keys.count]);

  vh_widget_set_class (GTK_WIDGET (self->new_key), "error", *new_key == '\0' && *new_value != '\0');
  if (*new_key == '\0' && *new_value != '\0')
    {
      gtk_widget_grab_focus (GTK_WIDGET (self->new_key));
      return;
    }

  for (guint i = 0; i <= self->keys.count && vh_trellis_view_count_selected (self->view) > 0; i++)
    {
      const char *key = i < self->keys.count ? self->keys.keys[i] : new_key;
      g_autofree char *value = dup_typed (self->values[i]);

      if (self->is_typed[i] && *key != '\0')
        vh_study_replace (
            &study,
            vh_study_with_label (study, vh_trellis_view_get_selection (self->view), key, value));
    }
  if (study != vh_document_get_study (self->document))
    vh_design_edit (self->document, g_steal_pointer (&study));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  gtk_popover_popdown (GTK_POPOVER (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  vh_trellis_view_select (self->view, NULL);
}

static void
typed_cb (VhLabelEditor *self, GtkEditable *entry)
{
  for (guint i = 0; i <= self->keys.count; i++)
    self->is_typed[i] |= self->values[i] == entry;
}

static GtkEditable *
add_entry (VhLabelEditor *self, const char *name, const char *text, const char *hint, int column,
           guint row)
{
  int width = column == 0 ? KEY_CHARS : VALUE_CHARS;
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", text, "placeholder-text", hint, "width-chars", width,
                    "max-width-chars", width, "max-length", VH_MAX_NAME_LENGTH, NULL);

  vh_widget_set_name (entry, name);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (typed_cb), self);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (apply_cb), self);
  gtk_grid_attach (self->grid, entry, column, (int) row, 1, 1);
  self->is_typed[row] = FALSE;
  return GTK_EDITABLE (entry);
}

/* The value that the selected series share, which may be empty; NULL if they differ. */
static const char *
find_common_value (const VhLabelEditor *self, const VhDataset *readings, const char *key)
{
  const char *common = NULL;

  for (guint i = 0; i < vh_dataset_get_n_series (readings); i++)
    if (vh_trellis_view_get_selection (self->view)[i])
      {
        const char *value = vh_series_find_label (vh_dataset_get_series (readings, i), key);

        if (common != NULL && !g_str_equal (common, value != NULL ? value : ""))
          return NULL;
        common = value != NULL ? value : "";
      }
  return common;
}

static void
add_rows (VhLabelEditor *self, const VhDataset *readings)
{
  gboolean is_first = self->keys.count == 0;

  for (guint i = 0; i < self->keys.count; i++)
    {
      const char *key = self->keys.keys[i];
      const char *value = find_common_value (self, readings, key);

      gtk_grid_attach (self->grid,
                       g_object_new (GTK_TYPE_LABEL, "label", key, "xalign", 0.0, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "max-width-chars", KEY_CHARS, NULL),
                       0, (int) i, 1, 1);
      /* Translators: the selected series have different values of a label. */
      self->values[i] = add_entry (self, key, value ? value : "", value ? "" : _ ("various"), 1, i);
    }
  self->new_key = add_entry (self, _ ("Name of a new label"), is_first ? _ ("Condition") : "",
                             _ ("New label"), 0, self->keys.count);
  self->values[self->keys.count] =
      add_entry (self, _ ("Value of the new label"), "",
                 is_first ? _ ("such as wild type") : _ ("Value"), 1, self->keys.count);
}

static void
vh_label_editor_show (GtkWidget *widget)
{
  VhLabelEditor *self = VH_LABEL_EDITOR (widget);
  const VhStudy *study = vh_document_get_study (self->document);
  const VhDataset *readings = vh_study_get_readings (study);
  guint count = vh_trellis_view_count_selected (self->view);
  g_autofree char *heading =
      g_strdup_printf (ngettext ("Label %u Series", "Label %u Series", count), count);

  if (readings == NULL)
    return;
  while (gtk_widget_get_first_child (GTK_WIDGET (self->grid)) != NULL)
    gtk_grid_remove (self->grid, gtk_widget_get_first_child (GTK_WIDGET (self->grid)));
  gtk_label_set_text (self->heading, heading);
  self->keys = vh_dataset_list_label_keys (readings);
  add_rows (self, readings);

  /* A popover focuses its first child, and that is to be a value. */
  gtk_widget_set_can_focus (GTK_WIDGET (self->new_key), FALSE);
  GTK_WIDGET_CLASS (vh_label_editor_parent_class)->show (widget);
  gtk_widget_set_can_focus (GTK_WIDGET (self->new_key), TRUE);
}

static void
vh_label_editor_dispose (GObject *object)
{
  g_clear_object (&VH_LABEL_EDITOR (object)->document);
  G_OBJECT_CLASS (vh_label_editor_parent_class)->dispose (object);
}

static void
vh_label_editor_class_init (VhLabelEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_label_editor_dispose;
  widget_class->show = vh_label_editor_show;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/series/label-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, VhLabelEditor, heading);
  gtk_widget_class_bind_template_child (widget_class, VhLabelEditor, grid);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
}

static void
vh_label_editor_init (VhLabelEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_label_editor_new (VhDocument *document, VhTrellisView *view)
{
  VhLabelEditor *self = g_object_new (VH_TYPE_LABEL_EDITOR, NULL);

  self->document = g_object_ref (document);
  self->view = view;
  return GTK_WIDGET (self);
}
