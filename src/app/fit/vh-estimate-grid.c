#include "vh-estimate-grid.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-report.h"
#include "vh-fit-study.h"
#include "vh-widgets.h"

#define NAME_CHARS 20

/* A derived quantity has no lock, so its name starts in that column. */
typedef enum
{
  COLUMN_LOCK,
  COLUMN_NAME,
  COLUMN_VALUE,
  COLUMN_ERROR,
  COLUMN_INTERVAL,
} Column;

struct _VhEstimateGrid
{
  GtkGrid parent_instance;

  VhDocument *document;
  /* Whose unknowns have the rows after the headings. */
  VhModel *model;
  VhUnknownMap unknowns;
  int n_rows;
  gboolean is_profiling;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhEstimateGrid, vh_estimate_grid, GTK_TYPE_GRID)

static GtkWidget *
add_label (VhEstimateGrid *self, Column column, int row, const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign",
                                   column >= COLUMN_VALUE ? 1.0 : 0.0, NULL);

  gtk_widget_add_css_class (label, css_class);
  gtk_grid_attach (GTK_GRID (self), label, column, row, column == COLUMN_LOCK ? 2 : 1, 1);
  return label;
}

/* A long name is ellipsized, so that the residual plot still fits beside the numbers. */
static GtkWidget *
add_name (VhEstimateGrid *self, Column column, int row, const char *css_class)
{
  GtkWidget *label = add_label (self, column, row, NULL, css_class);

  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", NAME_CHARS, "hexpand",
                TRUE, NULL);
  g_object_bind_property (label, "label", label,
                          column == COLUMN_NAME ? "tooltip-markup" : "tooltip-text",
                          G_BINDING_DEFAULT);
  return label;
}

static void
add_numbers (VhEstimateGrid *self, int row)
{
  for (Column column = COLUMN_VALUE; column <= COLUMN_INTERVAL; column++)
    add_label (self, column, row, NULL, "numeric");
  self->n_rows = row + 1;
}

static void
set_text (VhEstimateGrid *self, Column column, int row, const char *text)
{
  GtkLabel *label = GTK_LABEL (gtk_grid_get_child_at (GTK_GRID (self), column, row));

  vh_label_show_text (label, text);
}

static gboolean
has_rows_for (const VhEstimateGrid *self, const VhFitRequest *request)
{
  return self->model != NULL && vh_model_equal (self->model, request->model)
         && vh_unknown_map_equal (&self->unknowns, &request->unknowns);
}

static void
lock_toggled_cb (VhEstimateGrid *self, GtkToggleButton *lock)
{
  const VhStudy *study = vh_document_get_study (self->document);
  g_autoptr (VhFitRequest) request = self->updating ? NULL : vh_study_dup_fit_request (study);
  VhFitSettings settings = *vh_study_get_fit_settings (study);
  int row;

  if (request == NULL || !has_rows_for (self, request))
    return;
  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (lock), NULL, &row, NULL, NULL);
  vh_fit_settings_set_locked (&settings, vh_fit_request_get_id (request, row - 1),
                              gtk_toggle_button_get_active (lock));
  vh_document_edit (self->document, vh_study_with_fit_settings (study, &settings));
}

static const char *
get_meaning (const VhFitRequest *request, guint unknown)
{
  if (vh_unknown_map_is_start (&request->unknowns, unknown))
    return _ ("Starting value");
  if (vh_unknown_map_is_extra (&request->unknowns, unknown))
    /* Translators: describes the b when the observations measure N + b */
    return _ ("Measurement");
  return vh_fit_request_get_parameter (request, unknown)->name;
}

static void
add_unknown (VhEstimateGrid *self, const VhFitRequest *request, guint unknown)
{
  const char *meaning = get_meaning (request, unknown);
  g_autofree char *symbol = vh_fit_request_dup_symbol (request, unknown);
  g_autofree char *markup = g_markup_printf_escaped ("<i>%s</i>  %s", symbol, meaning);
  /* Translators: %s is a parameter's symbol. A locked parameter is not fitted. */
  g_autofree char *explanation = g_strdup_printf (_ ("Lock %s at Its Present Value"), symbol);
  GtkWidget *lock = gtk_toggle_button_new ();
  GtkWidget *name = add_name (self, COLUMN_NAME, (int) unknown + 1, "name");

  gtk_label_set_markup (GTK_LABEL (name), markup);
  gtk_widget_add_css_class (lock, "flat");
  gtk_widget_add_css_class (lock, "lock");
  vh_widget_explain (lock, explanation);
  g_signal_connect_swapped (lock, "toggled", G_CALLBACK (lock_toggled_cb), self);
  gtk_grid_attach (GTK_GRID (self), lock, COLUMN_LOCK, (int) unknown + 1, 1, 1);
  add_numbers (self, (int) unknown + 1);
}

static void
keep_rows (VhEstimateGrid *self, int count)
{
  while (self->n_rows > count)
    gtk_grid_remove_row (GTK_GRID (self), --self->n_rows);
}

static char *
dup_interval (const VhEstimateGrid *self, const VhEstimate *estimate)
{
  g_autofree char *interval = vh_estimate_dup_interval (estimate);

  if (isnan (estimate->value))
    return g_strdup (vh_number_format (NAN, 1).text);
  if (self->is_profiling && !estimate->locked)
    return g_strdup ("…");
  if (vh_estimate_has_linear_interval (estimate))
    /* Translators: an interval that is only a linear approximation */
    return g_strdup_printf (C_ ("interval", "%s (linear)"), interval);
  return g_steal_pointer (&interval);
}

static void
show_estimate (VhEstimateGrid *self, int row, const VhEstimate *estimate)
{
  VhEstimateText text = vh_estimate_format (estimate);
  g_autofree char *interval = dup_interval (self, estimate);

  set_text (self, COLUMN_VALUE, row, text.value.text);
  set_text (self, COLUMN_ERROR, row, text.se.text);
  set_text (self, COLUMN_INTERVAL, row, interval);
}

static void
show_unknown (VhEstimateGrid *self, const VhFitRequest *request, const VhFit *fit, guint unknown)
{
  GtkWidget *lock = gtk_grid_get_child_at (GTK_GRID (self), COLUMN_LOCK, (int) unknown + 1);
  gboolean locked = vh_fit_request_is_locked (request, unknown);
  VhEstimate blank = { .value = locked ? request->values[unknown] : (double) NAN,
                       .se = NAN,
                       .locked = locked };

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (lock), locked);
  gtk_button_set_icon_name (GTK_BUTTON (lock),
                            locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
  /* Without a starting point there is nothing to hold N0 at. */
  gtk_widget_set_sensitive (lock, !isnan (request->values[unknown]));
  show_estimate (self, (int) unknown + 1,
                 fit != NULL ? vh_fit_get_estimate (fit, unknown) : &blank);
}

static void
show_derived_name (VhEstimateGrid *self, int row, const VhEstimate *derived)
{
  const char *unit = vh_study_get_text (vh_document_get_study (self->document), VH_TEXT_TIME_UNIT);
  g_autofree char *name = derived->is_time && *unit != '\0'
                              ? g_strdup_printf ("%s (%s)", derived->name, unit)
                              : g_strdup (derived->name);

  set_text (self, COLUMN_LOCK, row, name);
}

void
vh_estimate_grid_show (VhEstimateGrid *self, const VhFitRequest *request, const VhFit *fit,
                       gboolean is_profiling)
{
  guint n_unknowns = vh_fit_request_get_n_unknowns (request);
  int row = (int) n_unknowns + 1;

  self->updating = TRUE;
  self->is_profiling = is_profiling;
  if (!has_rows_for (self, request))
    {
      g_clear_pointer (&self->model, vh_model_unref);
      self->model = vh_model_ref (request->model);
      self->unknowns = request->unknowns;
      keep_rows (self, 1);
      for (guint i = 0; i < n_unknowns; i++)
        add_unknown (self, request, i);
    }
  for (guint i = 0; i < n_unknowns; i++)
    show_unknown (self, request, fit, i);

  for (guint i = 0; fit != NULL && i < vh_fit_get_n_derived (fit); i++, row++)
    {
      if (row == self->n_rows)
        {
          add_name (self, COLUMN_LOCK, row, "derived");
          add_numbers (self, row);
        }
      show_derived_name (self, row, vh_fit_get_derived (fit, i));
      show_estimate (self, row, vh_fit_get_derived (fit, i));
    }
  keep_rows (self, row);
  self->updating = FALSE;
}

static void
vh_estimate_grid_finalize (GObject *object)
{
  VhEstimateGrid *self = VH_ESTIMATE_GRID (object);

  g_clear_pointer (&self->model, vh_model_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_estimate_grid_parent_class)->finalize (object);
}

static void
vh_estimate_grid_class_init (VhEstimateGridClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = vh_estimate_grid_finalize;
}

static void
vh_estimate_grid_init (VhEstimateGrid *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "estimates");
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_START);
  add_label (self, COLUMN_VALUE, 0, _ ("Estimate"), "column-heading");
  /* Translators: short for “standard error” */
  gtk_widget_set_tooltip_text (add_label (self, COLUMN_ERROR, 0, _ ("Std error"), "column-heading"),
                               _ ("Standard error"));
  gtk_widget_set_tooltip_text (
      /* xgettext:no-c-format */
      add_label (self, COLUMN_INTERVAL, 0, _ ("95% interval"), "column-heading"),
      _ ("The profile-likelihood interval: the values that fit nearly as well as the best one"));
  self->n_rows = 1;
}

GtkWidget *
vh_estimate_grid_new (VhDocument *document)
{
  VhEstimateGrid *self = g_object_new (VH_TYPE_ESTIMATE_GRID, NULL);

  self->document = g_object_ref (document);
  return GTK_WIDGET (self);
}
