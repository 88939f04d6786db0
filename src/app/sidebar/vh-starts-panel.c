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
/* A system's entries stand in lines of this many, the time among them. */
#define ENTRIES_IN_LINE 3
#define MAX_SYMBOL_CHARS 4

typedef struct
{
  VhDocument *document;
  VhItem item;
  GtkWidget *box;
  VhNumberEntry *values[VH_MAX_STATES];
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
  VhModel *model; /* whose states the rows were made for */
  GPtrArray *rows;
  char *shown_history;
};

G_DEFINE_FINAL_TYPE (VhStartsPanel, vh_starts_panel, GTK_TYPE_BOX)

static void
entered_cb (Row *row, double value, VhNumberEntry *entry)
{
  const VhStudy *study = vh_document_get_study (row->document);

  if (!vh_item_exists (row->item, study))
    return;

  VhStart start = vh_item_get_place (row->item, study);
  for (guint i = 0; i < VH_MAX_STATES; i++)
    start.states[i] = entry == row->values[i] ? value : start.states[i];
  start.t = entry == row->time ? value : start.t;
  if (entry != row->time && value < 0 && !vh_study_get_choices (study)->allow_negative)
    vh_number_entry_refuse (entry, _ ("A population cannot be negative. Turn on “Allow "
                                      "negative values” in the plot options to start here."));
  else
    vh_item_move (row->item, row->document, start);
}

static void
remove_clicked_cb (Row *row)
{
  vh_item_remove (row->item, row->document);
}

static VhNumberEntry *
new_entry (Row *row, const char *name)
{
  GtkWidget *entry = vh_number_entry_new (name);

  g_object_set (entry, "width-chars", 4, "hexpand", TRUE, NULL);
  g_signal_connect_swapped (entry, "entered", G_CALLBACK (entered_cb), row);
  return VH_NUMBER_ENTRY (entry);
}

static GtkWidget *
new_dim_label (const char *text)
{
  GtkWidget *label = gtk_label_new (text);

  gtk_widget_add_css_class (label, "dim-label");
  return label;
}

/* As in “100 at t = 0”. */
static void
fill_single_row (Row *row, guint number)
{
  g_autofree char *name = g_strdup_printf (_ ("Starting population %u"), number);

  row->values[0] = new_entry (row, name);
  gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (row->values[0]));
  gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (row->at));
  gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (row->time));
}

/* Each entry follows its symbol, and the time comes last. */
static void
fill_system_row (Row *row, guint number, const VhModel *model)
{
  guint n_states = vh_model_get_n_states (model);
  int n_columns = n_states + 1 == 4 ? 2 : ENTRIES_IN_LINE;
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 4, "row-spacing", 2, NULL);

  for (int i = 0; i <= (int) n_states; i++)
    {
      GtkWidget *label = GTK_WIDGET (row->at);
      VhNumberEntry *entry = row->time;

      if (i < (int) n_states)
        {
          const char *symbol = vh_model_get_state (model, (guint) i)->symbol;
          /* Translators: a state such as N, and the number of a curve. */
          g_autofree char *name =
              g_strdup_printf (_ ("Starting value of %s, curve %u"), symbol, number);

          label = new_dim_label (symbol);
          entry = row->values[i] = new_entry (row, name);
        }
      g_object_set (label, "ellipsize",
                    g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1) > MAX_SYMBOL_CHARS
                        ? PANGO_ELLIPSIZE_END
                        : PANGO_ELLIPSIZE_NONE,
                    "max-width-chars", MAX_SYMBOL_CHARS, NULL);
      g_object_set (entry, "width-chars", 2, NULL);
      gtk_grid_attach (grid, label, 2 * (i % n_columns), i / n_columns, 1, 1);
      gtk_grid_attach (grid, GTK_WIDGET (entry), 2 * (i % n_columns) + 1, i / n_columns, 1, 1);
    }
  gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (grid));
}

static void
add_row (VhStartsPanel *self)
{
  guint number = self->rows->len + 1;
  g_autofree char *time_name = g_strdup_printf (_ ("Starting time %u"), number);
  g_autofree char *remove_name = g_strdup_printf (_ ("Remove Curve %u"), number);
  GtkWidget *remove = vh_icon_button_new ("window-close-symbolic", remove_name);
  Row *row = g_new0 (Row, 1);

  row->document = self->document;
  row->item = (VhItem){ VH_ITEM_START, 0, self->rows->len };
  row->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  g_object_set_data_full (G_OBJECT (row->box), "vh-row", row, g_free);

  row->at = GTK_LABEL (new_dim_label (NULL));
  row->time = new_entry (row, time_name);
  if (vh_model_is_system (self->model))
    fill_system_row (row, number, self->model);
  else
    fill_single_row (row, number);
  gtk_widget_add_css_class (remove, "small");
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (remove_clicked_cb), row);
  gtk_box_append (GTK_BOX (row->box), remove);

  g_ptr_array_add (self->rows, row);
  gtk_box_append (self->list, row->box);
}

static void
remove_rows (VhStartsPanel *self, guint n_kept)
{
  while (self->rows->len > n_kept)
    gtk_box_remove (self->list,
                    ((Row *) g_ptr_array_steal_index (self->rows, self->rows->len - 1))->box);
}

static void
follow_model (VhStartsPanel *self, VhModel *model)
{
  g_autoptr (VhModel) previous = self->model;

  self->model = vh_model_ref (model);
  if (previous != NULL && !vh_model_has_same_states (model, previous))
    remove_rows (self, 0);
  vh_label_show_text (GTK_LABEL (self->hint),
                      vh_model_is_system (model)
                          ? _ ("Click the phase plane to start an orbit there.")
                          : _ ("Click the plot to start a curve there."));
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

  gtk_widget_set_visible (self->history_box, vh_model_get_n_delays (self->model) > 0
                                                 && !vh_model_is_system (self->model));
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

  follow_model (self, vh_scenario_get_model (scenario));
  remove_rows (self, n_rows);
  while (self->rows->len < n_rows)
    add_row (self);

  for (guint i = 0; i < n_rows; i++)
    {
      const Row *row = g_ptr_array_index (self->rows, i);
      VhStart start = vh_scenario_get_start (scenario, i);

      for (guint state = 0; state < vh_model_get_n_states (self->model); state++)
        vh_number_entry_set_value (row->values[state], start.states[state]);
      vh_label_show_text (row->at, vh_model_is_system (self->model) ? time : at);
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

/* The fractional parts of multiples of an irrational number are a low-discrepancy sequence, so any
 * number of new starts is spread evenly over the view. The first state has the golden ratio, and
 * each other one the root of a prime. */
static double
choose_new_value (const VhView *view, guint index, guint state)
{
  static const guint PRIMES[VH_MAX_STATES - 1] = { 2, 3, 7, 11, 13, 17, 19, 23, 29, 31, 37 };
  double stride = state == 0 ? (sqrt (5) - 1) / 2 : sqrt (PRIMES[state - 1]);
  double fraction = BAND_BOTTOM + BAND_HEIGHT * fmod (FIRST_POSITION + index * stride, 1);
  VhInterval span = vh_view_get_state_span (view, state);
  double low = view->log_n || span.high <= 0 ? span.low : fmax (span.low, 0);

  if (view->log_n)
    return vh_number_round (exp (log (low) + fraction * (log (span.high) - log (low))),
                            START_DIGITS);
  return vh_number_round (low + fraction * (span.high - low), START_DIGITS);
}

static void
add_clicked_cb (VhStartsPanel *self)
{
  const VhScenario *scenario = vh_document_get_scenario (self->document);
  const VhView *view = vh_study_get_view (vh_document_get_study (self->document));
  guint index = vh_scenario_get_n_starts (scenario);
  VhStart start = { index > 0 ? vh_scenario_get_start (scenario, 0).t
                              : CLAMP (0, view->t.low, view->t.high) };

  for (guint state = 0; state < vh_model_get_n_states (self->model); state++)
    start.states[state] = choose_new_value (view, index, state);
  gtk_toggle_button_set_active (self->unfold, TRUE);
  vh_item_add_start (self->document, start);
  if (index < self->rows->len)
    gtk_widget_grab_focus (GTK_WIDGET (((Row *) g_ptr_array_index (self->rows, index))->values[0]));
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

  g_clear_pointer (&self->model, vh_model_unref);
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
