#include "vh-bounds-grid.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-study.h"
#include "vh-number-entry.h"

#define ENTRY_CHARS 7

typedef enum
{
  COLUMN_MIN,
  COLUMN_SYMBOL,
  COLUMN_MAX,
} Column;

struct _VhBoundsGrid
{
  GtkGrid parent_instance;

  VhDocument *document;
  /* Whose unknowns have the rows. */
  VhModel *model;
  VhUnknownMap unknowns;
};

G_DEFINE_FINAL_TYPE (VhBoundsGrid, vh_bounds_grid, GTK_TYPE_GRID)

static gboolean
has_rows_for (const VhBoundsGrid *self, const VhFitRequest *request)
{
  return self->model != NULL && vh_model_equal (self->model, request->model)
         && vh_unknown_map_equal (&self->unknowns, &request->unknowns);
}

static void
entered_cb (VhBoundsGrid *self, double value, VhNumberEntry *entry)
{
  const VhStudy *study = vh_document_get_study (self->document);
  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (study);
  VhFitSettings settings = *vh_study_get_fit_settings (study);
  g_autoptr (GError) error = NULL;
  VhFitBound bound;
  int column, row;

  if (request == NULL || !has_rows_for (self, request))
    return;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (entry), &column, &row, NULL, NULL);
  bound = vh_fit_request_get_bound (request, row);
  if (column == COLUMN_MIN)
    bound.min = isnan (value) ? -(double) INFINITY : value;
  else
    bound.max = isnan (value) ? (double) INFINITY : value;
  if (bound.min >= bound.max)
    {
      vh_number_entry_refuse (entry, _ ("The lower bound must be below the upper one"));
      return;
    }

  vh_fit_settings_set_bound (&settings, vh_fit_request_get_id (request, row), bound.min, bound.max);
  request->settings = settings;
  if (vh_fit_request_check_bound (request, row, &error))
    vh_document_edit (self->document, vh_study_with_fit_settings (study, &settings));
  else
    vh_number_entry_refuse (entry, error->message);
}

static void
add_entry (VhBoundsGrid *self, Column column, int row, const char *symbol)
{
  g_autofree char *name =
      /* Translators: %s is a parameter's symbol */
      g_strdup_printf (column == COLUMN_MIN ? _ ("Lower bound of %s") : _ ("Upper bound of %s"),
                       symbol);
  GtkWidget *entry = vh_number_entry_new (name);

  g_object_set (entry, "placeholder-text", C_ ("bound", "none"), "width-chars", ENTRY_CHARS,
                "max-width-chars", ENTRY_CHARS, NULL);
  vh_number_entry_set_optional (VH_NUMBER_ENTRY (entry), TRUE);
  g_signal_connect_object (entry, "entered", G_CALLBACK (entered_cb), self, G_CONNECT_SWAPPED);
  gtk_grid_attach (GTK_GRID (self), entry, column, row, 1, 1);
}

static void
make_rows (VhBoundsGrid *self, const VhFitRequest *request)
{
  /* If only the extra unknowns differ, the model's rows stay, and with them the focus. */
  int n_kept = self->model != NULL && vh_model_equal (self->model, request->model)
                   ? (int) vh_unknown_map_for_model (request->model).count
                   : 0;

  g_clear_pointer (&self->model, vh_model_unref);
  while (gtk_grid_get_child_at (GTK_GRID (self), COLUMN_SYMBOL, n_kept) != NULL)
    gtk_grid_remove_row (GTK_GRID (self), n_kept);

  for (int row = n_kept; row < (int) vh_fit_request_get_n_unknowns (request); row++)
    {
      g_autofree char *symbol = vh_fit_request_dup_symbol (request, row);
      g_autofree char *markup = g_markup_printf_escaped ("≤ <i>%s</i> ≤", symbol);

      add_entry (self, COLUMN_MIN, row, symbol);
      gtk_grid_attach (GTK_GRID (self),
                       g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE,
                                     "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars",
                                     ENTRY_CHARS, "max-width-chars", 2 * ENTRY_CHARS, NULL),
                       COLUMN_SYMBOL, row, 1, 1);
      add_entry (self, COLUMN_MAX, row, symbol);
    }
  self->model = vh_model_ref (request->model);
  self->unknowns = request->unknowns;
}

static void
show_end (VhBoundsGrid *self, Column column, int row, double end)
{
  vh_number_entry_set_value (VH_NUMBER_ENTRY (gtk_grid_get_child_at (GTK_GRID (self), column, row)),
                             isfinite (end) ? end : (double) NAN);
}

void
vh_bounds_grid_update (VhBoundsGrid *self)
{
  g_autoptr (VhFitRequest) request =
      vh_study_dup_fit_request (vh_document_get_study (self->document));

  if (request == NULL)
    return;
  if (!has_rows_for (self, request))
    make_rows (self, request);
  for (int row = 0; row < (int) vh_fit_request_get_n_unknowns (request); row++)
    {
      show_end (self, COLUMN_MIN, row, vh_fit_request_get_bound (request, row).min);
      show_end (self, COLUMN_MAX, row, vh_fit_request_get_bound (request, row).max);
    }
}

static void
vh_bounds_grid_finalize (GObject *object)
{
  VhBoundsGrid *self = VH_BOUNDS_GRID (object);

  g_clear_pointer (&self->model, vh_model_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_bounds_grid_parent_class)->finalize (object);
}

static void
vh_bounds_grid_class_init (VhBoundsGridClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = vh_bounds_grid_finalize;
}

static void
vh_bounds_grid_init (VhBoundsGrid *self)
{
  g_object_set (self, "row-spacing", 6, "column-spacing", 4, NULL);
}

VhBoundsGrid *
vh_bounds_grid_new (VhDocument *document)
{
  VhBoundsGrid *self = g_object_new (VH_TYPE_BOUNDS_GRID, NULL);

  self->document = g_object_ref (document);
  return self;
}
