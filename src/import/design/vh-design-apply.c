/* Matches the entries of a design with series, and labels those. */
#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-label.h"
#include "layout/headings/vh-heading.h"
#include "vh-design-table.h"
#include "vh-excerpt.h"

#define N_EXAMPLES 4
#define MAX_NOTES 10
#define NOWHERE G_MAXUINT

/* Counts different names, and lists the first few. */
typedef struct
{
  GHashTable *names;
  GString *text; /* NULL while there are none */
} Examples;

static void
clear_examples (Examples *self)
{
  g_clear_pointer (&self->names, g_hash_table_unref);
  if (self->text != NULL)
    g_string_free (self->text, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Examples, clear_examples)

static guint
count_examples (const Examples *self)
{
  return g_hash_table_size (self->names);
}

static void
add_example (Examples *self, const char *name)
{
  if (self->text == NULL)
    *self = (Examples){ g_hash_table_new (g_str_hash, g_str_equal), g_string_new (NULL) };
  if (g_hash_table_add (self->names, (gpointer) name) && count_examples (self) <= N_EXAMPLES + 1)
    g_string_append_printf (self->text, "%s%s", self->text->len > 0 ? "; " : "",
                            count_examples (self) <= N_EXAMPLES ? vh_excerpt (name).text : "…");
}

/* A label that a series is to get. Its texts belong to the design, or to the matcher's keys. */
typedef struct
{
  const char *key;
  const char *value;
  const VhDesignTable *table;
  guint line;
} Label;

typedef struct
{
  const VhDataset *dataset;
  GHashTable *index; /* the numbers of the series, by a folded name, or key and value */
  GHashTable *keys;  /* the spelling of each folded key */
  GPtrArray *labels; /* for each series, an array of Label */
  GPtrArray *notes;
  Examples unmatched;
} Matcher;

/* How the cells of a table are to be read. */
typedef struct
{
  const VhDesignTable *table;
  guint heading; /* the row, or NOWHERE */
  guint start;
  guint names; /* the column */
  guint width;
  guint n_matches; /* of different names */
  gboolean repeats_names;
} Layout;

static void
clear_matcher (Matcher *self)
{
  g_hash_table_unref (self->index);
  g_hash_table_unref (self->keys);
  g_ptr_array_unref (self->labels);
  clear_examples (&self->unmatched);
  g_ptr_array_unref (self->notes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Matcher, clear_matcher)

G_GNUC_PRINTF (2, 3)
static void
add_note (Matcher *self, const char *format, ...)
{
  g_autofree char *note = NULL;
  va_list arguments;

  va_start (arguments, format);
  note = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (self->notes->len < MAX_NOTES
      && !g_ptr_array_find_with_equal_func (self->notes, note, g_str_equal, NULL))
    g_ptr_array_add (self->notes, g_steal_pointer (&note));
}

static void
set_label (VhSeries **series, const char *key, const char *value)
{
  g_autoptr (VhSeries) before = *series;

  *series = vh_series_with_label (before, key, value);
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* Without case or spaces. */
static char *
fold (const char *text)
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
  g_autofree char *folded_key = fold (key);
  g_autofree char *name = NULL;
  guint64 number = vh_well_parse_number (text);
  VhWell well;

  if (vh_well_parse (text, &well))
    name = vh_design_dup_well_name (well);
  else if (number != 0 || g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &number, NULL))
    name = g_strdup_printf ("%" G_GUINT64_FORMAT, number);
  else
    name = g_strdelimit (fold (text), ",", '.');
  return g_strconcat (folded_key, "\n", name, NULL);
}

static void
index_name (Matcher *self, const char *key, const char *text, guint number)
{
  g_autofree char *name = fold_name (key, text);
  GArray *numbers = g_hash_table_lookup (self->index, name);

  if (numbers == NULL)
    {
      numbers = g_array_new (FALSE, FALSE, sizeof (guint));
      g_hash_table_insert (self->index, g_steal_pointer (&name), numbers);
    }
  g_array_append_val (numbers, number);
}

static void
index_series (Matcher *self, guint number)
{
  const VhSeries *series = vh_dataset_get_series (self->dataset, number);
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (series, &count);
  VhWell well;
  g_autofree char *place =
      vh_series_find_well (series, &well) ? vh_design_dup_well_name (well) : NULL;

  index_name (self, "", vh_series_get_name (series), number);
  if (place != NULL)
    index_name (self, "", place, number);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *joined = g_strjoin (" ", labels[i].key, labels[i].value, NULL);

      index_name (self, labels[i].key, labels[i].value, number);
      /* A series that is named after a number, as "Mouse 12" is. */
      if (g_str_equal (joined, vh_series_get_name (series)))
        index_name (self, "", labels[i].value, number);
    }
  g_ptr_array_add (self->labels, g_array_new (FALSE, FALSE, sizeof (Label)));
}

static const GArray *
look_up (const Matcher *self, const char *key, const char *text)
{
  g_autofree char *name = fold_name (key, text);

  return g_hash_table_lookup (self->index, name);
}

/* The numbers of the series that a cell under the heading `key` stands for. */
static GArray *
find_series (const Matcher *self, const char *key, const char *text)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (guint));
  const GArray *found = look_up (self, key, text);
  g_autoptr (GArray) wells = NULL;

  if (found == NULL && *text != '\0')
    found = look_up (self, "", text);
  if (found != NULL)
    return g_array_append_vals (numbers, found->data, found->len);
  wells = vh_design_parse_wells (text);
  for (guint i = 0; wells != NULL && i < wells->len; i++)
    {
      g_autofree char *name = vh_design_dup_well_name (g_array_index (wells, VhWell, i));

      found = look_up (self, "", name);
      if (found != NULL)
        g_array_append_vals (numbers, found->data, found->len);
    }
  return numbers;
}

static const char *
get_text (const Layout *layout, guint row, guint column)
{
  return vh_grid_get_text (layout->table->cells, row, column);
}

static GArray *
find_entry (const Matcher *self, const Layout *layout, guint row)
{
  return find_series (self, get_text (layout, layout->heading, layout->names),
                      get_text (layout, row, layout->names));
}

static gboolean
is_well (const char *text)
{
  g_autoptr (GArray) wells = vh_design_parse_wells (text);

  return wells != NULL || vh_well_parse_number (text) != 0;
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
is_entry (const Layout *layout, guint row)
{
  const VhGrid *cells = layout->table->cells;
  const char *name = get_text (layout, row, layout->names);

  if (is_well (name) || g_ascii_isdigit (*name))
    return TRUE;
  if (vh_heading_read (name).key)
    return FALSE;
  /* Headings may be repeated, but then the whole row is. */
  for (guint below = row + 1; below < vh_grid_get_n_rows (cells); below++)
    for (guint column = 0; column < vh_grid_get_width (cells, row); column++)
      if (*get_text (layout, row, column) != '\0'
          && !g_str_equal (name, get_text (layout, below, layout->names))
          && g_str_equal (get_text (layout, row, column), get_text (layout, below, column)))
        return TRUE;
  return FALSE;
}

/* Reads the table with its names in one column, and counts the different names that match. */
static Layout
try_column (const Matcher *self, const VhDesignTable *table, guint column)
{
  g_autoptr (GHashTable) matched = g_hash_table_new (g_str_hash, g_str_equal);
  Layout layout = { table, NOWHERE, NOWHERE, column };
  guint n_rows = vh_grid_get_n_rows (table->cells);
  guint most_filled = 1;

  for (guint row = 0; row < n_rows; row++)
    {
      const char *name = get_text (&layout, row, column);
      g_autoptr (GArray) numbers = find_entry (self, &layout, row);
      guint n_filled = count_filled (table->cells, row) + (*name == '\0');

      if (numbers->len > 0)
        {
          layout.repeats_names |= !g_hash_table_add (matched, (gpointer) name);
          layout.start = MIN (layout.start, row);
        }
      /* Remarks above the headings are narrower than those, or set off by a blank line. */
      else if (g_hash_table_size (matched) == 0 && row < VH_DESIGN_MAX_PREAMBLE && n_filled > 1
               && (n_filled > most_filled || vh_grid_get_width (table->cells, row - 1) == 0
                   || (n_filled == most_filled && is_well (get_text (&layout, row + 1, column)))))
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

static Layout
find_layout (const Matcher *self, const VhDesignTable *table)
{
  Layout best = { table, 0, 1, 0, 2 };
  guint width = 0;

  if (table->shape != VH_DESIGN_LIST)
    {
      best.n_matches = try_column (self, table, 0).n_matches;
      return best;
    }
  for (guint row = 0; row < vh_grid_get_n_rows (table->cells); row++)
    width = MAX (width, vh_grid_get_width (table->cells, row));
  for (guint column = 0; column < MIN (width, 2 * VH_MAX_LABELS); column++)
    {
      Layout layout = try_column (self, table, column);

      if (column == 0 || layout.n_matches > best.n_matches)
        best = layout;
    }
  best.width = MIN (width, 2 * VH_MAX_LABELS);
  return best;
}

/* The spelling that the design first gives to the key. */
static const char *
keep_key (Matcher *self, const char *key)
{
  g_autofree char *folded = fold (key);

  if (!g_hash_table_contains (self->keys, folded))
    g_hash_table_insert (self->keys, g_strdup (folded), g_strdup (key));
  return g_hash_table_lookup (self->keys, folded);
}

static const Label *
find_label (const Matcher *self, guint number, const char *key)
{
  const GArray *labels = self->labels->pdata[number];

  for (guint i = 0; i < labels->len; i++)
    if (g_array_index (labels, Label, i).key == key)
      return &g_array_index (labels, Label, i);
  return NULL;
}

/* Whether another table has given the key to a series that this one names. */
static gboolean
is_key_taken (const Matcher *self, const Layout *layout, const char *key)
{
  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    {
      g_autoptr (GArray) numbers = find_entry (self, layout, row);

      if (numbers->len > 0 && find_label (self, g_array_index (numbers, guint, 0), key) != NULL)
        return TRUE;
    }
  return FALSE;
}

static const char *
choose_key (Matcher *self, const Layout *layout, guint column)
{
  const char *key = get_text (layout, layout->heading, column);

  if (*key != '\0')
    return keep_key (self, key);
  key = keep_key (self, _ ("Condition"));
  for (guint i = 2; is_key_taken (self, layout, key); i++)
    {
      g_autofree char *numbered = g_strdup_printf ("%s %u", _ ("Condition"), i);

      key = keep_key (self, numbered);
    }
  if (layout->table->shape == VH_DESIGN_LIST || key != keep_key (self, _ ("Condition")))
    add_note (self, _ ("Labels without a heading were called “%s”."), key);
  return key;
}

static char *
dup_place (const Label *label)
{
  if (label->table->sheet == NULL)
    return g_strdup_printf (_ ("line %u"), label->line);
  /* Translators: %s is the name of a sheet */
  return g_strdup_printf (_ ("line %u of “%s”"), label->line,
                          vh_excerpt (label->table->sheet).text);
}

static gboolean
give_label (Matcher *self, guint number, Label label, GError **error)
{
  const Label *other = find_label (self, number, label.key);

  if (other == NULL)
    g_array_append_val (self->labels->pdata[number], label);
  else if (!g_str_equal (other->value, label.value))
    {
      g_autofree char *first = dup_place (other);
      g_autofree char *second = dup_place (&label);

      g_set_error (
          error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_FORMAT,
          /* Translators: a key such as "strain", a well, and twice a label and its line */
          _ ("The design contradicts itself: “%s” of %s is “%s” on %s, but “%s” on %s."),
          vh_excerpt (label.key).text,
          vh_excerpt (vh_series_get_name (vh_dataset_get_series (self->dataset, number))).text,
          vh_excerpt (other->value).text, first, vh_excerpt (label.value).text, second);
      return FALSE;
    }
  return TRUE;
}

/* Whether the column has a "+", beside which "-" is a label and not a gap. */
static gboolean
has_plus (const Layout *layout, guint column)
{
  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    if (*get_text (layout, row, column) == '+')
      return TRUE;
  return FALSE;
}

static gboolean
is_label (const char *text, gboolean with_minus)
{
  return with_minus
             ? g_str_equal (text, "–") || g_str_equal (text, "−") || !vh_label_is_absent (text)
             : !vh_label_is_absent (text) && text[strspn (text, "-")] != '\0';
}

/* `entries` has the numbers of the series for each row from the start. */
static gboolean
apply_column (Matcher *self, const Layout *layout, const GPtrArray *entries, guint column,
              GError **error)
{
  gboolean with_minus = has_plus (layout, column);
  const char *key = NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const GArray *numbers = entries->pdata[i];
      guint row = layout->start + i;
      const char *name = get_text (layout, row, layout->names);
      const char *text = get_text (layout, row, column);

      if (!is_label (text, with_minus)
          || (g_str_equal (text, get_text (layout, layout->heading, column))
              && g_str_equal (name, get_text (layout, layout->heading, layout->names))))
        continue;
      if (numbers->len == 0 && *name != '\0')
        add_example (&self->unmatched, name);
      if (numbers->len > 0 && key == NULL)
        key = choose_key (self, layout, column);
      for (guint j = 0; j < numbers->len; j++)
        if (!give_label (
                self, g_array_index (numbers, guint, j),
                (Label){ key, text, layout->table, vh_grid_get_line (layout->table->cells, row) },
                error))
          return FALSE;
    }
  return TRUE;
}

/* Of series that share a name, as the wells of two plates do, keeps those whose labels agree with
 * the row. */
static void
narrow_down (const Matcher *self, const Layout *layout, guint row, GArray *numbers)
{
  for (guint column = 0; column < layout->width && numbers->len > 1; column++)
    {
      const GArray *alike = look_up (self, get_text (layout, layout->heading, column),
                                     get_text (layout, row, column));

      for (guint i = numbers->len; column != layout->names
                                   && *get_text (layout, layout->heading, column) != '\0'
                                   && alike != NULL && i-- > 0;)
        if (!g_array_binary_search ((GArray *) alike, &g_array_index (numbers, guint, i),
                                    compare_numbers, NULL))
          g_array_remove_index (numbers, i);
    }
}

static gboolean
apply_table (Matcher *self, const Layout *layout, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  /* R and pandas number their rows under no heading. */
  guint first = layout->heading != NOWHERE && *get_text (layout, layout->heading, 0) == '\0';

  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    {
      g_ptr_array_add (entries, find_entry (self, layout, row));
      if (layout->repeats_names && layout->table->shape == VH_DESIGN_LIST)
        narrow_down (self, layout, row, entries->pdata[entries->len - 1]);
    }
  for (guint column = first; column < layout->width; column++)
    if (column != layout->names && !apply_column (self, layout, entries, column, error))
      return FALSE;
  return TRUE;
}

/* Nothing says where a block lies on a larger plate. */
static gboolean
check_block (Matcher *self, const VhDesignTable *table, GError **error)
{
  for (guint i = 0; i < vh_dataset_get_n_series (self->dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (self->dataset, i);
      VhWell well;

      if (vh_series_find_well (series, &well)
          && (well.row > table->last.row || well.column > table->last.column))
        {
          g_set_error (
              error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_FORMAT,
              _ ("The design’s %u × %u cells do not match a plate that has the well %s. Give it row letters and column numbers."),
              table->last.row + 1, table->last.column + 1,
              vh_excerpt (vh_series_get_name (series)).text);
          return FALSE;
        }
    }
  add_note (
      self,
      _ ("The design has no row letters or column numbers, so its %u × %u cells were taken as a whole plate, from A1."),
      table->last.row + 1, table->last.column + 1);
  return TRUE;
}

static VhSeries *
label_series (Matcher *self, guint number)
{
  const VhSeries *old = vh_dataset_get_series (self->dataset, number);
  const GArray *given = self->labels->pdata[number];
  VhSeries *series = vh_series_ref ((VhSeries *) old);
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (old, &count);

  /* A key is spelled as the design has it also where the design has no entry. */
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *folded = fold (labels[i].key);
      const char *key = g_hash_table_lookup (self->keys, folded);

      if (key != NULL && !g_str_equal (key, labels[i].key))
        {
          set_label (&series, labels[i].key, NULL);
          set_label (&series, key, labels[i].value);
        }
    }
  for (guint i = 0; i < given->len; i++)
    {
      const Label *label = &g_array_index (given, Label, i);

      set_label (&series, label->key, label->value);
      if (vh_series_find_label (series, label->key) == NULL)
        add_note (self, _ ("A series has at most %d labels, so the others were left out."),
                  VH_MAX_LABELS);
    }
  return series;
}

static void
note_spellings (Matcher *self, const GPtrArray *all, const char *key)
{
  g_autoptr (GHashTable) spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < all->len; i++)
    {
      const char *value = vh_series_find_label (all->pdata[i], key);
      g_autofree char *folded = value != NULL ? fold (value) : NULL;
      const char *other = value != NULL ? g_hash_table_lookup (spellings, folded) : NULL;

      if (other != NULL && !g_str_equal (other, value))
        add_note (self, _ ("“%s” and “%s” are spelled differently, so they are two labels."),
                  vh_excerpt (other).text, vh_excerpt (value).text);
      else if (value != NULL)
        g_hash_table_insert (spellings, g_steal_pointer (&folded), (gpointer) value);
    }
}

static VhDataset *
finish (Matcher *self, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (GList) keys =
      g_list_sort (g_hash_table_get_values (self->keys), (GCompareFunc) strcmp);
  g_auto (Examples) without = { 0 };

  for (guint i = 0; i < self->labels->len; i++)
    {
      g_ptr_array_add (all, label_series (self, i));
      if (((const GArray *) self->labels->pdata[i])->len == 0)
        add_example (&without, vh_series_get_name (all->pdata[i]));
    }
  if (keys == NULL && self->unmatched.text == NULL)
    {
      g_set_error_literal (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
                           _ ("None of the design’s entries has a label."));
      return NULL;
    }
  if (keys == NULL)
    {
      g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
                   _ ("None of the design’s entries (%s) matches a series (%s)."),
                   self->unmatched.text->str, without.text != NULL ? without.text->str : "");
      return NULL;
    }
  if (self->unmatched.text != NULL)
    add_note (self,
              ngettext ("%u entry of the design matches no series: %s.",
                        "%u entries of the design match no series: %s.",
                        count_examples (&self->unmatched)),
              count_examples (&self->unmatched), self->unmatched.text->str);
  if (without.text != NULL)
    add_note (self,
              ngettext ("%u series has no entry in the design: %s.",
                        "%u series have no entry in the design: %s.", count_examples (&without)),
              count_examples (&without), without.text->str);
  for (const GList *key = keys; key != NULL; key = key->next)
    note_spellings (self, all, key->data);
  return vh_dataset_new ((VhSeries *const *) all->pdata, all->len,
                         vh_dataset_get_info (self->dataset));
}

/* A block follows the list that was read from the same cells, and only one of them holds. */
static gboolean
apply_tables (Matcher *self, const GPtrArray *tables, GError **error)
{
  g_autoptr (GArray) layouts = g_array_new (FALSE, FALSE, sizeof (Layout));
  gboolean has_matches = FALSE;

  for (guint i = 0; i < tables->len; i++)
    {
      Layout layout = find_layout (self, tables->pdata[i]);

      if (layout.table->shape == VH_DESIGN_BLOCK)
        {
          g_assert (layouts->len > 0);
          if (layout.n_matches == 0
              || 2 * g_array_index (layouts, Layout, layouts->len - 1).n_matches
                     > layout.table->last.row)
            continue;
          g_array_set_size (layouts, layouts->len - 1);
        }
      g_array_append_val (layouts, layout);
      has_matches |= layout.n_matches > 0;
    }
  for (guint i = 0; i < layouts->len; i++)
    {
      const Layout *layout = &g_array_index (layouts, Layout, i);

      if (has_matches && layout->n_matches == 0 && layout->table->shape == VH_DESIGN_LIST)
        add_note (self, _ ("The sheet “%s” names no series, and was left out."),
                  vh_excerpt (layout->table->sheet).text);
      else if ((layout->table->shape == VH_DESIGN_BLOCK
                && !check_block (self, layout->table, error))
               || !apply_table (self, layout, error))
        return FALSE;
    }
  return TRUE;
}

VhDataset *
vh_design_apply (const VhDesign *self, const VhDataset *dataset, char **note, GError **error)
{
  g_return_val_if_fail (self != NULL && dataset != NULL, NULL);

  g_auto (Matcher) matcher = {
    dataset,
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref),
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
    g_ptr_array_new_null_terminated (1, g_free, TRUE),
  };
  VhDataset *result;

  for (guint i = 0; i < self->notes->len; i++)
    add_note (&matcher, "%s", (const char *) self->notes->pdata[i]);
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    index_series (&matcher, i);
  result = apply_tables (&matcher, self->tables, error) ? finish (&matcher, error) : NULL;
  if (note != NULL)
    *note = result != NULL && matcher.notes->len > 0
                ? g_strjoinv (" ", (GStrv) matcher.notes->pdata)
                : NULL;
  return result;
}
