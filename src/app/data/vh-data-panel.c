#include "vh-data-panel.h"

#include <glib/gi18n.h>

#include "vh-blank-dialog.h"
#include "vh-data-edits.h"
#include "vh-data-summary.h"
#include "vh-number.h"
#include "vh-series-list.h"
#include "vh-unit-chooser.h"
#include "vh-widgets.h"

#define BLANK_DIGITS 6

struct _VhDataPanel
{
  GtkBox parent_instance;

  GtkLabel *summary;
  GtkWidget *hint;
  GtkWidget *contents;
  VhSeriesList *list;
  GtkDropDown *unit;
  GtkWidget *scale_box;
  GtkLabel *scale_text;
  GtkButton *other_scale;
  GtkLabel *blank_text;
  GtkLabel *credit;
  GtkPopover *rename_popover;
  GtkEditable *name;

  VhDocument *document;
  VhDataset *shown_dataset;
  guint shown_index;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhDataPanel, vh_data_panel, GTK_TYPE_BOX)

enum
{
  PROP_SCALE = 1
};

/* The id of the chosen series' scale, which the menu shows and sets. */
static GParamSpec *scale_property;

static const VhStudy *
get_study (const VhDataPanel *self)
{
  return vh_document_get_study (self->document);
}

/* As it was read, or NULL. */
static const VhSeries *
get_chosen (const VhDataPanel *self)
{
  const VhDataset *readings =
      self->document != NULL ? vh_study_get_readings (get_study (self)) : NULL;

  return readings != NULL
             ? vh_dataset_get_series (readings, vh_study_get_series_index (get_study (self)))
             : NULL;
}

static guint
count_series (const VhDataPanel *self)
{
  return self->shown_dataset != NULL ? vh_dataset_get_n_series (self->shown_dataset) : 0;
}

static guint8 *
dup_shown (const VhDataPanel *self)
{
  guint8 *shown = g_new (guint8, count_series (self));

  for (guint i = 0; i < count_series (self); i++)
    shown[i] = vh_study_is_series_shown (get_study (self), i);
  return shown;
}

static void
show_unit (VhDataPanel *self)
{
  self->updating = TRUE;
  gtk_drop_down_set_selected (self->unit, vh_dataset_get_info (self->shown_dataset)->time_unit);
  self->updating = FALSE;
}

static VhValueScale
get_scale (const VhDataPanel *self)
{
  const VhSeries *series = get_chosen (self);

  return series != NULL ? vh_series_get_scale (series) : VH_VALUE_SCALE_PLAIN;
}

/* The scale that the button offers: plain if the values are read as logarithms, and otherwise
 * whatever their heading suggests. */
static VhValueScale
find_other_scale (const VhDataPanel *self)
{
  if (self->shown_dataset == NULL || get_scale (self) != VH_VALUE_SCALE_PLAIN)
    return VH_VALUE_SCALE_PLAIN;
  return vh_dataset_read_log_heading (self->shown_dataset, self->shown_index, NULL).scale;
}

static void
show_scale (VhDataPanel *self)
{
  VhValueScale scale = get_scale (self);

  gtk_widget_set_visible (self->scale_box, scale != find_other_scale (self));
  gtk_label_set_text (self->scale_text, vh_value_scale_describe (scale));
  gtk_button_set_label (self->other_scale, scale == VH_VALUE_SCALE_PLAIN
                                               ? _ ("Read as Logarithms")
                                               : _ ("Read as Plain Numbers"));
  g_object_notify_by_pspec (G_OBJECT (self), scale_property);
}

static void
show_blank (VhDataPanel *self)
{
  double blank = vh_study_get_blank (get_study (self));
  guint count = vh_dataset_count_role (self->shown_dataset, VH_SERIES_BLANK);
  g_autofree char *text =
      count > 0 ? g_strdup_printf (
          ngettext ("%u blank is subtracted.", "The mean of %u blanks is subtracted.", count),
          count)
                : g_strdup_printf (_ ("A blank of %s is subtracted."),
                                   vh_number_format (blank, BLANK_DIGITS).text);

  vh_label_show_text (self->blank_text, text);
  gtk_widget_set_visible (GTK_WIDGET (self->blank_text), count > 0 || blank != 0);
}

static void
show_dataset (VhDataPanel *self)
{
  static const char *const for_any[] = { "data.rename", "data.subtract-blank", "data.remove-all",
                                         "data.scale" };
  static const char *const for_several[] = { "data.show-all", "data.show-one",
                                             "data.remove-series" };
  const VhDataset *dataset = self->shown_dataset;
  g_autofree char *summary = dataset != NULL ? vh_data_summary_dup (dataset) : NULL;
  const char *credit = dataset != NULL ? vh_dataset_get_info (dataset)->credit : NULL;

  gtk_label_set_text (self->summary, summary != NULL ? summary : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), summary);
  gtk_widget_set_visible (self->hint, dataset == NULL);
  gtk_widget_set_visible (self->contents, dataset != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->list), count_series (self) > 1);
  gtk_label_set_text (self->credit, credit != NULL ? credit : "");
  gtk_widget_set_visible (GTK_WIDGET (self->credit), credit != NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (for_any); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), for_any[i], dataset != NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (for_several); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), for_several[i], count_series (self) > 1);
  if (dataset != NULL)
    show_unit (self);
}

static void
study_changed_cb (VhDataPanel *self)
{
  VhDataset *dataset = vh_study_get_readings (get_study (self));
  guint index = vh_study_get_series_index (get_study (self));
  gboolean is_other_series = dataset != self->shown_dataset || index != self->shown_index;

  self->shown_index = index;
  if (dataset != self->shown_dataset)
    {
      g_clear_pointer (&self->shown_dataset, vh_dataset_unref);
      self->shown_dataset = dataset != NULL ? vh_dataset_ref (dataset) : NULL;
      show_dataset (self);
    }
  if (is_other_series)
    show_scale (self);
  if (dataset != NULL)
    {
      g_autofree guint8 *shown = dup_shown (self);

      vh_series_list_show (self->list, dataset, shown, index);
      show_blank (self);
    }
}

static void
chosen_cb (VhDataPanel *self, guint index)
{
  vh_document_continue_step (self->document, self->list);
  vh_data_choose_series (self->document, index);
}

static void
toggled_cb (VhDataPanel *self, guint index)
{
  g_autofree guint8 *shown = dup_shown (self);

  /* The chosen series cannot be hidden. Toggling it, which only a key can do, keeps it shown after
   * another is chosen. */
  shown[index] = !shown[index] || index == vh_study_get_series_index (get_study (self));
  vh_data_show_series (self->document, shown);
}

static void
unit_selected_cb (VhDataPanel *self)
{
  if (self->updating || self->shown_dataset == NULL)
    return;
  vh_data_set_time_unit (self->document, gtk_drop_down_get_selected (self->unit));
  show_unit (self);
}

static void
other_scale_clicked_cb (VhDataPanel *self)
{
  vh_data_set_scale (self->document, find_other_scale (self));
}

static void
show_all_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhDataPanel *self = VH_DATA_PANEL (widget);
  g_autofree guint8 *shown = g_new0 (guint8, count_series (self));

  if (g_str_equal (action, "data.show-all"))
    vh_series_list_find_matches (self->list, shown);
  vh_data_show_series (self->document, shown);
}

static void
remove_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhDataPanel *self = VH_DATA_PANEL (widget);
  g_autoptr (VhDataset) rest =
      g_str_equal (action, "data.remove-series") ? vh_dataset_with_series_removed (
          self->shown_dataset, vh_study_get_series_index (get_study (self)))
                                                 : NULL;

  vh_document_edit (self->document, vh_study_with_dataset (get_study (self), rest));
}

static void
subtract_blank_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_window_present (vh_blank_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)),
                                           VH_DATA_PANEL (widget)->document));
}

static void
rename_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhDataPanel *self = VH_DATA_PANEL (widget);

  gtk_editable_set_text (self->name, vh_series_get_name (vh_study_get_series (get_study (self))));
  gtk_popover_popup (self->rename_popover);
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
}

static void
name_entered_cb (VhDataPanel *self)
{
  const VhSeries *series = get_chosen (self);
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name)));

  gtk_popover_popdown (self->rename_popover);
  if (series != NULL && *name != '\0' && !g_str_equal (name, vh_series_get_name (series)))
    {
      g_autoptr (VhSeries) renamed = vh_series_with_name (series, name);

      vh_document_edit (self->document, vh_study_with_series (get_study (self), renamed));
    }
}

static void
vh_data_panel_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_static_string (value, vh_value_scale_get_id (get_scale (VH_DATA_PANEL (object))));
}

static void
vh_data_panel_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  VhDataPanel *self = VH_DATA_PANEL (object);

  for (VhValueScale scale = 0; self->shown_dataset != NULL && scale < VH_N_VALUE_SCALES; scale++)
    if (g_strcmp0 (g_value_get_string (value), vh_value_scale_get_id (scale)) == 0)
      vh_data_set_scale (self->document, scale);
}

static void
vh_data_panel_dispose (GObject *object)
{
  VH_DATA_PANEL (object)->updating = TRUE;
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_DATA_PANEL);
  G_OBJECT_CLASS (vh_data_panel_parent_class)->dispose (object);
}

static void
vh_data_panel_finalize (GObject *object)
{
  VhDataPanel *self = VH_DATA_PANEL (object);

  g_clear_pointer (&self->shown_dataset, vh_dataset_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_data_panel_parent_class)->finalize (object);
}

static void
vh_data_panel_class_init (VhDataPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_data_panel_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_data_panel_finalize;
  G_OBJECT_CLASS (klass)->get_property = vh_data_panel_get_property;
  G_OBJECT_CLASS (klass)->set_property = vh_data_panel_set_property;
  scale_property = g_param_spec_string ("scale", NULL, NULL, "plain",
                                        G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), PROP_SCALE, scale_property);
  gtk_widget_class_install_property_action (widget_class, "data.scale", "scale");
  gtk_widget_class_install_action (widget_class, "data.show-all", NULL, show_all_cb);
  gtk_widget_class_install_action (widget_class, "data.show-one", NULL, show_all_cb);
  gtk_widget_class_install_action (widget_class, "data.rename", NULL, rename_cb);
  gtk_widget_class_install_action (widget_class, "data.subtract-blank", NULL, subtract_blank_cb);
  gtk_widget_class_install_action (widget_class, "data.remove-series", NULL, remove_cb);
  gtk_widget_class_install_action (widget_class, "data.remove-all", NULL, remove_cb);

  g_type_ensure (VH_TYPE_SERIES_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/data/data-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, summary);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, hint);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, contents);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, list);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, unit);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, scale_box);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, scale_text);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, other_scale);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, blank_text);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, credit);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, rename_popover);
  gtk_widget_class_bind_template_child (widget_class, VhDataPanel, name);
  gtk_widget_class_bind_template_callback (widget_class, chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, unit_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, other_scale_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, name_entered_cb);
}

static void
vh_data_panel_init (VhDataPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_unit_chooser_fill (self->unit);
}

GtkWidget *
vh_data_panel_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhDataPanel *self = g_object_new (VH_TYPE_DATA_PANEL, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  show_dataset (self);
  study_changed_cb (self);
  return GTK_WIDGET (self);
}
