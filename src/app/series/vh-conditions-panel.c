#include "vh-conditions-panel.h"

#include <glib/gi18n.h>

#include "data/vh-design-edits.h"
#include "experiment/vh-experiment-plots.h"
#include "summary/vh-experiment-study.h"
#include "summary/vh-summary-notes.h"
#include "summary/vh-summary-report.h"
#include "vh-desktop.h"
#include "vh-name-labels.h"
#include "vh-widgets.h"

/* The rest are in the table, which makes only the rows in sight. */
#define MAX_ROWS 48
#define SYMBOL_SIZE 14
#define SYMBOL_RADIUS 4.5
#define INDEX_KEY "vh-index"

struct _VhConditionsPanel
{
  GtkBox parent_instance;

  /* For the notes that can be mended, which come first, and for the others. */
  GtkWidget *notes_box;
  GtkWidget *remarks_box;
  GtkWidget *invitation;
  GtkWidget *by_name;
  GtkWidget *comparison;
  GtkDropDown *measure;
  GtkDropDown *control;
  GtkListBox *list;
  GtkLabel *rest;

  VhDocument *document;
  VhTrellisView *view;
  /* What is shown. */
  VhSummary *summary;
  guint quantity;
  GArray *notes;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhConditionsPanel, vh_conditions_panel, GTK_TYPE_BOX)

static const VhStudy *
get_study (const VhConditionsPanel *self)
{
  return vh_document_get_study (self->document);
}

static void
use_common_times (VhConditionsPanel *self)
{
  VhStudy *edited = vh_study_with_common_times (get_study (self), self->summary);

  if (edited != NULL)
    vh_document_edit (self->document, edited);
  vh_document_tell (self->document,
                    edited != NULL
                        ? _ ("Only the common times are used. The Fit page’s options have them.")
                        : _ ("The series have no times in common."));
}

static void
mend_cb (VhConditionsPanel *self, GObject *button)
{
  const VhSummaryNote *note = &g_array_index (
      self->notes, VhSummaryNote, GPOINTER_TO_UINT (g_object_get_data (button, INDEX_KEY)));
  VhSeriesRole role = note->mend == VH_MEND_MARK_BLANKS ? VH_SERIES_BLANK : VH_SERIES_LEFT_OUT;

  if (vh_trellis_view_get_trellis (self->view) == NULL)
    return;
  if (note->mend == VH_MEND_GIVE_BLANK)
    gtk_widget_activate_action (GTK_WIDGET (self), "design.subtract-blank", NULL);
  if (note->mend == VH_MEND_COMMON_TIMES)
    use_common_times (self);
  if (note->mend == VH_MEND_GIVE_BLANK || note->mend == VH_MEND_COMMON_TIMES)
    return;

  vh_trellis_view_select_listed (self->view, note->series);
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  if (note->mend == VH_MEND_NONE)
    {
      vh_trellis_view_choose (self->view, g_array_index (note->series, guint, 0));
      return;
    }
  vh_design_edit (
      self->document,
      vh_study_with_role (get_study (self), vh_trellis_view_get_selection (self->view), role));
  vh_trellis_view_select (self->view, NULL);
}

static void
show_notes (VhConditionsPanel *self)
{
  const char *const mends[] = {
    [VH_MEND_NONE] = _ ("Show"),
    [VH_MEND_MARK_BLANKS] = _ ("Subtract"),
    [VH_MEND_GIVE_BLANK] = _ ("Blank…"),
    [VH_MEND_LEAVE_OUT] = _ ("Leave Out"),
    /* Translators: a verb; to use only the times at which every series was read. */
    [VH_MEND_COMMON_TIMES] = _ ("Trim All"),
  };

  g_clear_pointer (&self->notes, g_array_unref);
  self->notes = vh_summary_dup_notes (self->summary, get_study (self));
  for (guint i = 0; i < self->notes->len; i++)
    {
      const VhSummaryNote *note = &g_array_index (self->notes, VhSummaryNote, i);
      GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
      GtkWidget *label = vh_label_new (note->text, NULL);
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", mends[note->mend], "valign",
                                        GTK_ALIGN_CENTER, NULL);

      gtk_widget_add_css_class (box, "caution");
      gtk_widget_add_css_class (button, "small");
      gtk_widget_set_hexpand (label, TRUE);
      g_object_set_data (G_OBJECT (button), INDEX_KEY, GUINT_TO_POINTER (i));
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (mend_cb), self);
      gtk_box_append (GTK_BOX (box), label);
      gtk_box_append (GTK_BOX (box), button);
      gtk_box_append (GTK_BOX (note->mend != VH_MEND_NONE ? self->notes_box : self->remarks_box),
                      box);
      gtk_widget_set_visible (gtk_widget_get_parent (box), TRUE);
    }
}

static void
draw_symbol_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  const VhConditionsPanel *self = user_data;
  const VhConditions *all = vh_summary_get_conditions (self->summary);
  const VhCondition *condition =
      &all->items[GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (area), INDEX_KEY))];
  VhColour colour = vh_palette_get_condition_colour (vh_theme_get_palette (vh_desktop_get_theme ()),
                                                     all, condition);

  cairo_set_source_rgb (cr, colour.red, colour.green, colour.blue);
  vh_symbol_add_path (condition->line % VH_N_SERIES_SYMBOLS, cr,
                      (VhPoint){ width / 2.0, height / 2.0 }, SYMBOL_RADIUS, FALSE);
  cairo_fill (cr);
}

static char *
dup_remark (const VhConditionsPanel *self, guint index)
{
  const VhCondition *condition = &vh_summary_get_conditions (self->summary)->items[index];

  if (self->quantity >= VH_N_MEASURES && vh_summary_lacks_fits (self->summary))
    return NULL;
  if (vh_summary_get_contrast (self->summary, index, self->quantity) != NULL)
    return vh_summary_dup_sentence (self->summary, get_study (self), index, self->quantity);
  return condition->control == index ? g_strdup (_ ("control")) : NULL;
}

static GtkWidget *
build_row (VhConditionsPanel *self, guint index)
{
  const VhCondition *condition = &vh_summary_get_conditions (self->summary)->items[index];
  const VhSample *sample = vh_summary_get_sample (self->summary, index, self->quantity);
  g_autofree char *mean = vh_sample_dup_text (sample);
  g_autofree char *remark = dup_remark (self, index);
  g_autofree char *details = g_strdup_printf ("n\u00a0=\u00a0%u%s%s", sample->n,
                                              remark ? " · " : "", remark ? remark : "");
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 6, NULL);
  GtkWidget *symbol = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SYMBOL_SIZE,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *title = g_object_new (GTK_TYPE_LABEL, "label", condition->title, "xalign", 0.0,
                                   "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  GtkWidget *numbers = gtk_label_new (mean);

  g_object_set_data (G_OBJECT (symbol), INDEX_KEY, GUINT_TO_POINTER (index));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (symbol), draw_symbol_cb, self, NULL);
  vh_desktop_watch (symbol);
  gtk_widget_add_css_class (title, "name");
  gtk_widget_add_css_class (numbers, "numeric");
  gtk_widget_set_tooltip_text (numbers, _ ("Mean ± SD"));
  gtk_grid_attach (grid, symbol, 0, 0, 1, 1);
  gtk_grid_attach (grid, title, 1, 0, 1, 1);
  gtk_grid_attach (grid, numbers, 2, 0, 1, 1);
  gtk_grid_attach (grid, vh_label_new (details, "sentence"), 1, 1, 2, 1);
  return GTK_WIDGET (grid);
}

static void
show_conditions (VhConditionsPanel *self)
{
  const VhConditions *all = vh_summary_get_conditions (self->summary);
  g_autoptr (GPtrArray) titles = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  guint control = 0;
  guint n_rest = all->count - MIN (all->count, MAX_ROWS);
  g_autofree char *rest = g_strdup_printf (ngettext ("and %u more", "and %u more", n_rest), n_rest);

  for (guint i = 0; i < vh_summary_get_n_quantities (self->summary); i++)
    g_ptr_array_add (names, vh_summary_get_quantity (self->summary, i)->name);
  g_ptr_array_add (titles, (gpointer) C_ ("control", "None"));
  for (guint i = 0; i < all->count; i++)
    {
      g_ptr_array_add (titles, all->items[i].title);
      if (control == 0 && all->items[i].control == i)
        control = i + 1;
      if (i < MAX_ROWS)
        gtk_list_box_append (self->list, build_row (self, i));
    }
  gtk_label_set_text (self->rest, rest);
  gtk_widget_set_visible (GTK_WIDGET (self->rest), n_rest > 0);

  self->updating = TRUE;
  vh_drop_down_show_strings (self->measure, (const char *const *) names->pdata);
  gtk_drop_down_set_selected (self->measure, self->quantity);
  vh_drop_down_show_strings (self->control, (const char *const *) titles->pdata);
  gtk_drop_down_set_selected (self->control, control);
  self->updating = FALSE;
}

static void
update_cb (VhConditionsPanel *self)
{
  VhSummary *summary = vh_document_get_summary (self->document);
  guint quantity = summary != NULL ? vh_study_find_measure (get_study (self), summary) : 0;
  gboolean has_conditions = summary != NULL && vh_summary_get_conditions (summary)->count > 0;
  GtkListBoxRow *row;

  if (summary == self->summary && quantity == self->quantity)
    return;

  while ((row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  g_clear_pointer (&self->summary, vh_summary_unref);
  self->summary = summary != NULL ? vh_summary_ref (summary) : NULL;
  self->quantity = quantity;
  gtk_widget_set_visible (self->invitation, summary != NULL && !has_conditions);
  gtk_widget_set_visible (self->comparison, has_conditions);
  vh_widget_unparent_children (self->notes_box);
  vh_widget_unparent_children (self->remarks_box);
  gtk_widget_set_visible (self->notes_box, FALSE);
  if (summary == NULL)
    return;

  g_autoptr (VhDataset) named =
      has_conditions
          ? NULL
          : vh_dataset_with_labels_from_names (vh_summary_get_request (summary)->dataset);
  gtk_widget_set_visible (self->by_name, named != NULL);
  show_notes (self);
  show_conditions (self);
}

static void
measure_selected_cb (VhConditionsPanel *self)
{
  if (self->updating || self->summary == NULL)
    return;

  VhChoices choices = *vh_study_get_choices (get_study (self));
  choices.measure =
      vh_summary_get_quantity (self->summary, gtk_drop_down_get_selected (self->measure))->id;
  vh_document_edit_choices (self->document, &choices);
  vh_trellis_view_select (self->view, NULL);
}

static void
control_selected_cb (VhConditionsPanel *self)
{
  if (self->updating || self->summary == NULL)
    return;

  VhSummarySettings settings = *vh_study_get_summary_settings (get_study (self));
  guint selected = gtk_drop_down_get_selected (self->control);
  settings.control =
      selected > 0
          ? g_intern_string (vh_summary_get_conditions (self->summary)->items[selected - 1].name)
          : NULL;
  vh_document_edit (self->document, vh_study_with_summary_settings (get_study (self), &settings));
  vh_trellis_view_select (self->view, NULL);
}

static void
row_activated_cb (VhConditionsPanel *self, GtkListBoxRow *row)
{
  vh_trellis_view_select_listed (
      self->view,
      vh_summary_get_conditions (self->summary)->items[gtk_list_box_row_get_index (row)].members);
}

static void
vh_conditions_panel_dispose (GObject *object)
{
  VhConditionsPanel *self = VH_CONDITIONS_PANEL (object);

  self->updating = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_CONDITIONS_PANEL);
  g_clear_pointer (&self->summary, vh_summary_unref);
  g_clear_pointer (&self->notes, g_array_unref);
  G_OBJECT_CLASS (vh_conditions_panel_parent_class)->dispose (object);
}

static void
vh_conditions_panel_class_init (VhConditionsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_conditions_panel_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/series/conditions-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, notes_box);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, remarks_box);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, invitation);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, by_name);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, comparison);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, measure);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, control);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, list);
  gtk_widget_class_bind_template_child (widget_class, VhConditionsPanel, rest);
  gtk_widget_class_bind_template_callback (widget_class, measure_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, control_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
}

static void
vh_conditions_panel_init (VhConditionsPanel *self)
{
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_drop_down_make_narrow (self->measure);
  vh_drop_down_make_narrow (self->control);
  self->updating = FALSE;
}

GtkWidget *
vh_conditions_panel_new (VhDocument *document, VhTrellisView *view)
{
  VhConditionsPanel *self = g_object_new (VH_TYPE_CONDITIONS_PANEL, NULL);

  self->document = g_object_ref (document);
  self->view = view;
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  vh_document_watch_summary (document, G_CALLBACK (update_cb), self);
  return GTK_WIDGET (self);
}
