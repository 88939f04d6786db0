#include "vh-fit-columns.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-report.h"
#include "vh-fit-row.h"
#include "vh-number.h"
#include "vh-widgets.h"

/* The width of the remarks; a tooltip has the details. */
#define REMARKS_CHARS 24
#define AICC_DECIMALS 1
#define WEIGHT_DECIMALS 3
#define DIGITS 4

typedef enum
{
  /* Words. */
  FIELD_MODEL,
  FIELD_SERIES,
  FIELD_REMARKS,
  /* Numbers. */
  FIELD_N_FREE,
  FIELD_RSS,
  FIELD_RMSE,
  FIELD_AICC,
  FIELD_DELTA,
  FIELD_WEIGHT,
  FIELD_ESTIMATE,
} Field;

typedef struct
{
  Field field;
  const char *id; /* of the estimate; interned */
} Column;

static double
get_number (const Column *column, VhFitRow *row)
{
  const VhFitQuality *quality = vh_fit_get_quality (vh_fit_row_get_fit (row));

  switch (column->field)
    {
    case FIELD_N_FREE:
      return quality->n_free;
    case FIELD_RSS:
      return quality->rss;
    case FIELD_RMSE:
      return quality->rmse;
    case FIELD_AICC:
      return quality->aicc;
    case FIELD_DELTA:
      return vh_fit_row_get_ranking (row).delta;
    case FIELD_WEIGHT:
      return vh_fit_row_get_ranking (row).weight;
    default:
      return vh_estimate_get_determined_value (
          vh_fit_find_estimate (vh_fit_row_get_fit (row), column->id));
    }
}

static char *
dup_text (const Column *column, VhFitRow *row)
{
  const VhFit *fit = vh_fit_row_get_fit (row);
  const VhFitRequest *request = vh_fit_get_request (fit);

  switch (column->field)
    {
    case FIELD_MODEL:
      return g_strdup (vh_model_get_name (request->model));
    case FIELD_SERIES:
      return vh_fit_request_dup_series_names (request);
    case FIELD_REMARKS:
      return vh_fit_dup_remarks (fit, vh_fit_row_get_ranking (row));
    case FIELD_ESTIMATE:
      return vh_estimate_dup_with_error (vh_fit_find_estimate (fit, column->id));
    case FIELD_AICC:
    case FIELD_DELTA:
      return g_strdup (vh_number_format_fixed (get_number (column, row), AICC_DECIMALS).text);
    case FIELD_WEIGHT:
      return g_strdup (vh_number_format_fixed (get_number (column, row), WEIGHT_DECIMALS).text);
    default:
      return g_strdup (vh_number_format (get_number (column, row), DIGITS).text);
    }
}

/* Words sort as file names do, so that A2 comes before A10. */
static char *
dup_sort_key (const Column *column, VhFitRow *row)
{
  g_autofree char *text = dup_text (column, row);

  return g_utf8_collate_key_for_filename (text, -1);
}

static int
compare_rows (gconstpointer first, gconstpointer second, gpointer user_data)
{
  const Column *column = user_data;
  VhFitRow *a = (VhFitRow *) first;
  VhFitRow *b = (VhFitRow *) second;

  if (column->field <= FIELD_REMARKS)
    {
      g_autofree char *first_key = dup_sort_key (column, a);
      g_autofree char *second_key = dup_sort_key (column, b);

      return gtk_ordering_from_cmpfunc (strcmp (first_key, second_key));
    }

  return vh_number_compare (get_number (column, a), get_number (column, b));
}

/* An estimate with its error has no common last place to line up on. */
static gboolean
is_flush_right (Field field)
{
  return field > FIELD_REMARKS && field != FIELD_ESTIMATE;
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", is_flush_right (column->field) ? 1.0 : 0.0, NULL);

  if (column->field > FIELD_REMARKS)
    gtk_widget_add_css_class (label, "numeric");
  if (column->field == FIELD_REMARKS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", REMARKS_CHARS,
                  "max-width-chars", REMARKS_CHARS, NULL);
  gtk_list_item_set_child (item, label);
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  VhFitRow *row = gtk_list_item_get_item (item);
  GtkWidget *label = gtk_list_item_get_child (item);
  g_autofree char *text = dup_text (column, row);

  gtk_label_set_text (GTK_LABEL (label), text);
  if (column->field == FIELD_REMARKS)
    {
      const VhFit *fit = vh_fit_row_get_fit (row);
      const char *reason = vh_fit_get_reason (fit);
      g_autofree char *warnings = vh_fit_dup_warnings (fit);

      gtk_widget_set_tooltip_text (label, reason != NULL ? reason : warnings);
    }
}

static void
add_column (GtkColumnView *view, const char *title, Field field, const char *id)
{
  Column *column = g_memdup2 (&(Column){ field, g_intern_string (id) }, sizeof (Column));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (title, factory);
  g_autoptr (GtkCustomSorter) sorter =
      gtk_custom_sorter_new (compare_rows, g_memdup2 (column, sizeof *column), g_free);

  g_object_set_data_full (G_OBJECT (factory), "vh-column", column, g_free);
  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), column);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), column);
  gtk_column_view_column_set_sorter (added, GTK_SORTER (sorter));
  gtk_column_view_column_set_expand (added, field == FIELD_REMARKS);
  if (is_flush_right (field))
    vh_column_view_append_numbers (view, added);
  else
    gtk_column_view_append_column (view, added);
}

static void
add_series_columns (GtkColumnView *view, GPtrArray *fits)
{
  g_autoptr (GPtrArray) estimates = vh_fit_report_dup_columns (fits);
  guint n_unknowns = vh_fit_request_get_n_unknowns (vh_fit_get_request (fits->pdata[0]));

  add_column (view, _ ("Series"), FIELD_SERIES, NULL);
  for (guint i = 0; i < estimates->len; i++)
    {
      const VhEstimate *estimate = estimates->pdata[i];

      /* The remarks come early enough to be seen without scrolling. */
      add_column (view, estimate->name, FIELD_ESTIMATE, estimate->id);
      if (i + 1 == n_unknowns)
        add_column (view, _ ("Remarks"), FIELD_REMARKS, NULL);
    }
  if (estimates->len == 0)
    add_column (view, _ ("Remarks"), FIELD_REMARKS, NULL);
  add_column (view, _ ("RMSE"), FIELD_RMSE, NULL);
}

void
vh_fit_columns_fill (GtkColumnView *view, VhFitTableKind kind, GPtrArray *fits)
{
  vh_column_view_clear (view);
  if (kind == VH_FIT_TABLE_SERIES)
    {
      add_series_columns (view, fits);
      return;
    }
  add_column (view, _ ("Model"), FIELD_MODEL, NULL);
  /* Translators: Akaike's weight, a model's share of the evidence */
  add_column (view, _ ("Weight"), FIELD_WEIGHT, NULL);
  add_column (view, _ ("ΔAICc"), FIELD_DELTA, NULL);
  add_column (view, _ ("AICc"), FIELD_AICC, NULL);
  add_column (view, _ ("RSS"), FIELD_RSS, NULL);
  add_column (view, _ ("Unknowns"), FIELD_N_FREE, NULL);
  add_column (view, _ ("Remarks"), FIELD_REMARKS, NULL);
}
