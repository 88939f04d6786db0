#include "vh-starts-panel.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-item-edits.h"
#include "vh-number-entry.h"
#include "vh-number.h"
#include "vh-widgets.h"

/* Beyond this many the list starts folded, so that the rest of the sidebar stays in reach. */
#define MAX_UNFOLDED 4
/* A new start lies in this band of the view's height, clear of both edges. */
#define BAND_BOTTOM 0.05
#define BAND_HEIGHT 0.9
/* Where in the band the first start lies: low, since most curves grow. */
#define FIRST_POSITION 0.1
#define START_DIGITS 2

typedef struct
{
  VhDocument *document;
  VhItem item;
  GtkWidget *box;
  VhNumberEntry *value;
  GtkLabel *at;
  VhNumberEntry *time;
} Row;

struct _VhStartsPanel
{
  GtkBox parent_instance;

  GtkLabel *heading;
  GtkBox *list;
  GtkToggleButton *unfold;
  GtkWidget *hint;
  GtkWidget *history_box;
  GtkEntry *history;
  GtkLabel *history_problem;

  VhDocument *document;
  GPtrArray *rows;
  char *shown_history;
};

G_DEFINE_FINAL_TYPE (VhStartsPanel, vh_starts_panel, GTK_TYPE_BOX)

static void
value_entered_cb (Row *row, double value)
{
  const VhStudy *study = vh_document_get_study (row->document);

  if (value < 0 && !vh_study_get_choices (study)->allow_negative)
    vh_number_entry_refuse (row->value, _ ("A population cannot be negative. Turn on “Allow "
                                           "negative values” in the plot options to start here."));
  else if (vh_item_exists (row->item, study))
    vh_item_move (row->item, row->document,
                  (VhStart){ vh_item_get_place (row->item, study).t, .n = value });
}

static void
time_entered_cb (Row *row, double time)
{
  const VhStudy *study = vh_document_get_study (row->document);

  if (vh_item_exists (row->item, study))
    vh_item_move (row->item, row->document,
                  (VhStart){ time, .n = vh_item_get_place (row->item, study).n });
}

static void
remove_clicked_cb (Row *row)
{
  vh_item_remove (row->item, row->document);
}

static VhNumberEntry *
add_entry (Row *row, const char *name, GCallback entered)
{
  GtkWidget *entry = vh_number_entry_new (name);

  g_object_set (entry, "width-chars", 4, "hexpand", TRUE, NULL);
  g_signal_connect_swapped (entry, "entered", entered, row);
  gtk_box_append (GTK_BOX (row->box), entry);
  return VH_NUMBER_ENTRY (entry);
}

static void
add_row (VhStartsPanel *self)
{
  guint number = self->rows->len + 1;
  g_autofree char *value_name = g_strdup_printf (_ ("Starting population %u"), number);
  g_autofree char *time_name = g_strdup_printf (_ ("Starting time %u"), number);
  g_autofree char *remove_name = g_strdup_printf (_ ("Remove Curve %u"), number);
  GtkWidget *remove = vh_icon_button_new ("window-close-symbolic", remove_name);
  GtkWidget *at = gtk_label_new (NULL);
  Row *row = g_new0 (Row, 1);

  row->document = self->document;
  row->item = (VhItem){ VH_ITEM_START, 0, self->rows->len };
  row->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  g_object_set_data_full (G_OBJECT (row->box), "vh-row", row, g_free);

  row->value = add_entry (row, value_name, G_CALLBACK (value_entered_cb));
  row->at = GTK_LABEL (at);
  gtk_widget_add_css_class (at, "dim-label");
  gtk_box_append (GTK_BOX (row->box), at);
  row->time = add_entry (row, time_name, G_CALLBACK (time_entered_cb));
  gtk_widget_add_css_class (remove, "small");
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (remove_clicked_cb), row);
  gtk_box_append (GTK_BOX (row->box), remove);

  g_ptr_array_add (self->rows, row);
  gtk_box_append (self->list, row->box);
}

static void
show_selection (VhStartsPanel *self)
{
  VhItem selected = vh_document_get_selected (self->document);
  gboolean is_curve = selected.kind == VH_ITEM_START || selected.kind == VH_ITEM_CURVE;

  for (guint i = 0; i < self->rows->len; i++)
    vh_widget_set_class (((Row *) g_ptr_array_index (self->rows, i))->box, "chosen",
                         is_curve && selected.owner == 0 && selected.index == i);
}

static void
show_fold (VhStartsPanel *self, guint n_starts)
{
  g_autofree char *label =
      g_strdup_printf (ngettext ("Show All %u Start", "Show All %u Starts", n_starts), n_starts);

  gtk_widget_set_visible (GTK_WIDGET (self->unfold), n_starts > MAX_UNFOLDED);
  gtk_button_set_label (GTK_BUTTON (self->unfold),
                        gtk_toggle_button_get_active (self->unfold) ? _ ("Show Fewer") : label);
  gtk_widget_set_visible (self->hint, n_starts <= 1);
}

static void
show_history (VhStartsPanel *self, const VhScenario *scenario)
{
  const char *history = vh_scenario_get_history (scenario);

  gtk_widget_set_visible (self->history_box,
                          vh_model_get_n_delays (vh_scenario_get_model (scenario)) > 0);
  if (g_strcmp0 (history, self->shown_history) == 0)
    return;
  g_free (self->shown_history);
  self->shown_history = g_strdup (history);
  vh_editable_show_text (GTK_EDITABLE (self->history), history != NULL ? history : "");
  vh_entry_show_problem (self->history, self->history_problem, NULL);
}

static void
update_cb (VhStartsPanel *self)
{
  const VhScenario *scenario = vh_document_get_scenario (self->document);
  guint n_starts = vh_scenario_get_n_starts (scenario);
  gboolean folded = n_starts > MAX_UNFOLDED && !gtk_toggle_button_get_active (self->unfold);
  guint n_rows = folded ? MAX_UNFOLDED - 1 : n_starts;
  g_autofree char *time =
      vh_expr_dup_symbol (vh_model_get_time_name (vh_scenario_get_model (scenario)));
  /* Translators: stands between two entries, as in “100 at t = 0”. */
  g_autofree char *at = g_strdup_printf (_ ("at %s ="), time);

  while (self->rows->len > n_rows)
    gtk_box_remove (self->list,
                    ((Row *) g_ptr_array_steal_index (self->rows, self->rows->len - 1))->box);
  while (self->rows->len < n_rows)
    add_row (self);

  for (guint i = 0; i < n_rows; i++)
    {
      const Row *row = g_ptr_array_index (self->rows, i);
      VhStart start = vh_scenario_get_start (scenario, i);
      vh_number_entry_set_value (row->value, start.n);
      vh_label_show_text (row->at, at);
      vh_number_entry_set_value (row->time, start.t);
    }
  vh_label_show_text (self->heading,
                      vh_study_models_population (vh_document_get_study (self->document),
                                                  vh_scenario_get_model (scenario))
                          ? _ ("Starting populations")
                          : _ ("Starting values"));
  show_fold (self, n_starts);
  show_history (self, scenario);
  show_selection (self);
}

/* The fractional parts of multiples of the golden ratio are a low-discrepancy sequence, so any
 * number of new starts is spread evenly over the view. */
static double
choose_new_value (const VhView *view, guint index)
{
  double fraction =
      BAND_BOTTOM + BAND_HEIGHT * fmod (FIRST_POSITION + index * (sqrt (5) - 1) / 2, 1);
  double low = view->log_n || view->n.high <= 0 ? view->n.low : fmax (view->n.low, 0);

  if (view->log_n)
    return vh_number_round (exp (log (low) + fraction * (log (view->n.high) - log (low))),
                            START_DIGITS);
  return vh_number_round (low + fraction * (view->n.high - low), START_DIGITS);
}

static void
add_clicked_cb (VhStartsPanel *self)
{
  const VhScenario *scenario = vh_document_get_scenario (self->document);
  const VhView *view = vh_study_get_view (vh_document_get_study (self->document));
  guint index = vh_scenario_get_n_starts (scenario);
  double time =
      index > 0 ? vh_scenario_get_start (scenario, 0).t : CLAMP (0, view->t.low, view->t.high);

  gtk_toggle_button_set_active (self->unfold, TRUE);
  vh_item_add_start (self->document, (VhStart){ time, .n = choose_new_value (view, index) });
  if (index < self->rows->len)
    gtk_widget_grab_focus (GTK_WIDGET (((Row *) g_ptr_array_index (self->rows, index))->value));
}

static void
history_changed_cb (VhStartsPanel *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->history));
  const char *history = *text != '\0' ? text : NULL;
  g_autoptr (GError) error = NULL;

  if (g_strcmp0 (history, self->shown_history) == 0)
    {
      vh_entry_show_problem (self->history, self->history_problem, NULL);
      return;
    }

  VhScenario *edited =
      vh_scenario_with_history (vh_document_get_scenario (self->document), history, &error);
  vh_entry_show_problem (self->history, self->history_problem, error);
  if (edited == NULL)
    return;
  g_free (self->shown_history);
  self->shown_history = g_strdup (vh_scenario_get_history (edited));
  vh_document_continue_step (self->document, self);
  vh_document_edit_scenario (self->document, 0, edited);
}

static void
vh_starts_panel_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_STARTS_PANEL);
  G_OBJECT_CLASS (vh_starts_panel_parent_class)->dispose (object);
}

static void
vh_starts_panel_finalize (GObject *object)
{
  VhStartsPanel *self = VH_STARTS_PANEL (object);

  g_clear_pointer (&self->rows, g_ptr_array_unref);
  g_clear_object (&self->document);
  g_free (self->shown_history);
  G_OBJECT_CLASS (vh_starts_panel_parent_class)->finalize (object);
}

static void
vh_starts_panel_class_init (VhStartsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_starts_panel_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_starts_panel_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/sidebar/starts-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, heading);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, list);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, unfold);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, hint);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, history_box);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, history);
  gtk_widget_class_bind_template_child (widget_class, VhStartsPanel, history_problem);
  gtk_widget_class_bind_template_callback (widget_class, add_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, history_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_cb);
}

static void
vh_starts_panel_init (VhStartsPanel *self)
{
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_starts_panel_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhStartsPanel *self = g_object_new (VH_TYPE_STARTS_PANEL, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  vh_document_watch_selection (document, G_CALLBACK (show_selection), self);
  update_cb (self);
  return GTK_WIDGET (self);
}
