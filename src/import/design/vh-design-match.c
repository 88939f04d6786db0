#include "vh-design-match.h"

#include "layout/headings/vh-heading.h"

/* Columns further right are not looked at: a set of columns is 64 bits. */
#define MAX_WIDTH 64

char *
vh_design_fold (const char *text)
{
  g_autofree char *lower = g_utf8_casefold (text, -1);
  GString *folded = g_string_new (NULL);

  for (const char *p = lower; *p != '\0'; p = g_utf8_next_char (p))
    if (!g_unichar_isspace (g_utf8_get_char (p)))
      g_string_append_unichar (folded, g_utf8_get_char (p));
  return g_string_free (folded, FALSE);
}

/* One spelling for B02 and b2, for 101 and "Well 101", and for 0,5 and 0.5. */
static char *
fold_name (const char *key, const char *text)
{
  g_autofree char *folded_key = vh_design_fold (key);
  g_autofree char *name = NULL;
  guint64 number = vh_well_parse_number (text);
  VhWell well;

  if (vh_well_parse (text, &well))
    name = vh_design_dup_well_name (well);
  else if (number != 0 || g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &number, NULL))
    name = g_strdup_printf ("%" G_GUINT64_FORMAT, number);
  else
    name = g_strdelimit (vh_design_fold (text), ",", '.');
  return g_strconcat (folded_key, "\n", name, NULL);
}

static void
index_name (GHashTable *index, const char *key, const char *text, guint number)
{
  g_autofree char *name = fold_name (key, text);
  GArray *numbers = g_hash_table_lookup (index, name);

  if (numbers == NULL)
    {
      numbers = g_array_new (FALSE, FALSE, sizeof (guint));
      g_hash_table_insert (index, g_steal_pointer (&name), numbers);
    }
  if (numbers->len == 0 || g_array_index (numbers, guint, numbers->len - 1) != number)
    g_array_append_val (numbers, number);
}

static void
index_series (GHashTable *index, const VhSeries *series, guint number)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (series, &count);
  VhWell well;
  g_autofree char *place =
      vh_series_find_well (series, &well) ? vh_design_dup_well_name (well) : NULL;

  index_name (index, "", vh_series_get_name (series), number);
  if (place != NULL)
    index_name (index, "", place, number);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *joined = g_strjoin (" ", labels[i].key, labels[i].value, NULL);

      index_name (index, labels[i].key, labels[i].value, number);
      /* A series that is named after a number, as "Mouse 12" is. */
      if (g_str_equal (joined, vh_series_get_name (series)))
        index_name (index, "", labels[i].value, number);
    }
}

GHashTable *
vh_design_index_series (const VhDataset *dataset)
{
  GHashTable *index =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    index_series (index, vh_dataset_get_series (dataset, i), i);
  return index;
}

static const GArray *
look_up (GHashTable *index, const char *key, const char *text)
{
  g_autofree char *name = fold_name (key, text);

  return g_hash_table_lookup (index, name);
}

/* The numbers of the series that a cell under the heading `key` stands for. */
static GArray *
find_series (GHashTable *index, const char *key, const char *text)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (guint));
  const GArray *found = look_up (index, key, text);
  g_autoptr (GArray) wells = NULL;

  if (found == NULL && *text != '\0')
    found = look_up (index, "", text);
  if (found != NULL)
    return g_array_append_vals (numbers, found->data, found->len);
  wells = vh_design_parse_wells (text);
  for (guint i = 0; wells != NULL && i < wells->len; i++)
    {
      g_autofree char *name = vh_design_dup_well_name (g_array_index (wells, VhWell, i));

      found = look_up (index, "", name);
      if (found != NULL)
        g_array_append_vals (numbers, found->data, found->len);
    }
  return numbers;
}

static GArray *
find_entry (GHashTable *index, const VhDesignLayout *layout, guint row)
{
  return find_series (index, vh_design_layout_get (layout, layout->heading, layout->names),
                      vh_design_layout_get (layout, row, layout->names));
}

static gboolean
is_well (const char *text)
{
  g_autoptr (GArray) wells = vh_design_parse_wells (text);

  return wells != NULL || vh_well_parse_number (text) != 0;
}

static gboolean
is_range (const char *text)
{
  g_autoptr (GArray) wells = vh_design_parse_wells (text);

  return wells != NULL && wells->len > 1;
}

static guint
count_filled (const VhGrid *cells, guint row)
{
  guint count = 0;

  for (guint column = 0; column < vh_grid_get_width (cells, row); column++)
    count += *vh_grid_get_text (cells, row, column) != '\0';
  return count;
}

/* Whether the row is an entry and no heading: it has a well or a number for a name, or a label
 * that comes again. */
static gboolean
is_entry (const VhDesignLayout *layout, guint row)
{
  const VhGrid *cells = layout->table->cells;
  const char *name = vh_design_layout_get (layout, row, layout->names);

  if (is_well (name) || g_ascii_isdigit (*name))
    return TRUE;
  if (vh_heading_read (name).key)
    return FALSE;
  /* Headings may be repeated, but then the whole row is. */
  for (guint below = row + 1; below < vh_grid_get_n_rows (cells); below++)
    for (guint column = 0; column < vh_grid_get_width (cells, row); column++)
      if (*vh_design_layout_get (layout, row, column) != '\0'
          && !g_str_equal (name, vh_design_layout_get (layout, below, layout->names))
          && g_str_equal (vh_design_layout_get (layout, row, column),
                          vh_design_layout_get (layout, below, column)))
        return TRUE;
  return FALSE;
}

/* Reads the table with its names in one column, and counts the different names that match. */
static VhDesignLayout
try_column (GHashTable *index, const VhDesignTable *table, guint column)
{
  g_autoptr (GHashTable) matched = g_hash_table_new (g_str_hash, g_str_equal);
  VhDesignLayout layout = { table, VH_NOWHERE, VH_NOWHERE, column };
  guint n_rows = vh_grid_get_n_rows (table->cells);
  guint most_filled = 1;

  for (guint row = 0; row < n_rows; row++)
    {
      const char *name = vh_design_layout_get (&layout, row, column);
      g_autoptr (GArray) numbers = find_entry (index, &layout, row);
      guint n_filled = count_filled (table->cells, row) + (*name == '\0');

      if (numbers->len > 0)
        {
          g_hash_table_add (matched, (gpointer) name);
          layout.start = MIN (layout.start, row);
        }
      /* Remarks above the headings are narrower than those, or set off by a blank line. */
      else if (g_hash_table_size (matched) == 0 && row < VH_DESIGN_MAX_PREAMBLE && n_filled > 1
               && (n_filled > most_filled || vh_grid_get_width (table->cells, row - 1) == 0
                   || (n_filled == most_filled
                       && is_well (vh_design_layout_get (&layout, row + 1, column)))))
        {
          gboolean is_heading = !is_entry (&layout, row);

          layout.heading = is_heading ? row : layout.heading;
          layout.start = is_heading ? row + 1 : MIN (layout.start, row);
          most_filled = MAX (most_filled, n_filled);
        }
    }
  layout.n_matches = g_hash_table_size (matched);
  return layout;
}

/* "Well" is the well that was read, though "Source well" may match more. */
static guint
rank (const VhDesignLayout *layout)
{
  gboolean is_well =
      g_ascii_strcasecmp (vh_design_layout_get (layout, layout->heading, layout->names), "well")
      == 0;

  return is_well && layout->n_matches > 0 ? G_MAXUINT : layout->n_matches;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* Keeps the series that have the cell's text as a label already. */
static void
keep_alike (GHashTable *index, const VhDesignLayout *layout, guint row, guint column,
            GArray *numbers)
{
  const GArray *alike = look_up (index, vh_design_layout_get (layout, layout->heading, column),
                                 vh_design_layout_get (layout, row, column));
  guint n_kept = 0;

  for (guint i = 0; alike != NULL && i < numbers->len; i++)
    if (g_array_binary_search ((GArray *) alike, &g_array_index (numbers, guint, i),
                               compare_numbers, NULL))
      g_array_index (numbers, guint, n_kept++) = g_array_index (numbers, guint, i);
  g_array_set_size (numbers, n_kept);
}

/* Whether the column tells apart series that share a name, as "Plate" does the wells of two. */
static gboolean
qualifies_names (GHashTable *index, const VhDesignLayout *layout, guint column)
{
  const char *key = vh_design_layout_get (layout, layout->heading, column);

  for (guint row = layout->start; *key != '\0' && row < vh_grid_get_n_rows (layout->table->cells);
       row++)
    if (look_up (index, key, vh_design_layout_get (layout, row, column)) != NULL)
      {
        g_autoptr (GArray) numbers = find_entry (index, layout, row);
        guint n_before = numbers->len;

        keep_alike (index, layout, row, column, numbers);
        if (numbers->len > 0 && numbers->len < n_before
            && !is_range (vh_design_layout_get (layout, row, layout->names)))
          return TRUE;
      }
  return FALSE;
}

VhDesignLayout
vh_design_layout_find (const VhDesignTable *table, GHashTable *index)
{
  VhDesignLayout best = try_column (index, table, 0);
  guint width = 0;

  if (table->shape != VH_DESIGN_LIST)
    return (VhDesignLayout){ table, .start = 1, .width = 2, .n_matches = best.n_matches };
  for (guint row = 0; row < vh_grid_get_n_rows (table->cells); row++)
    width = MAX (width, MIN (vh_grid_get_width (table->cells, row), MAX_WIDTH));
  for (guint column = 1; column < width; column++)
    {
      VhDesignLayout layout = try_column (index, table, column);

      best.has_rival |= rank (&layout) == rank (&best) && rank (&best) < G_MAXUINT;
      if (rank (&layout) > rank (&best))
        best = layout;
    }
  best.width = width;
  for (guint column = 0; column < width; column++)
    if (column != best.names && qualifies_names (index, &best, column))
      {
        best.qualifiers |= G_GUINT64_CONSTANT (1) << column;
        best.has_rival = FALSE;
      }
  return best;
}

GArray *
vh_design_layout_find_series (const VhDesignLayout *self, GHashTable *index, guint row)
{
  GArray *numbers = find_entry (index, self, row);

  for (guint column = 0; column < self->width; column++)
    if ((self->qualifiers >> column & 1) != 0 && *vh_design_layout_get (self, row, column) != '\0')
      keep_alike (index, self, row, column, numbers);
  return numbers;
}
