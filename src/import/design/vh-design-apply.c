/* Gives the series their labels from a design, and says what did not fit. */
#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-label.h"
#include "vh-design-match.h"
#include "vh-excerpt.h"
#include "vh-number.h"

#define N_EXAMPLES 4
#define MAX_NOTES 10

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

/* A label that a series is to get. Its texts belong to the design, or to the labeller's keys. */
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
  GHashTable *index; /* of the series */
  GHashTable *keys;  /* the spelling of each folded key */
  GPtrArray *labels; /* for each series, an array of Label */
  GPtrArray *notes;
  Examples unmatched;
  gboolean has_list; /* which may have been meant as a plate */
} Labeller;

static void
clear_labeller (Labeller *self)
{
  g_hash_table_unref (self->index);
  g_hash_table_unref (self->keys);
  g_ptr_array_unref (self->labels);
  clear_examples (&self->unmatched);
  g_ptr_array_unref (self->notes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Labeller, clear_labeller)

G_GNUC_PRINTF (2, 3)
static void
add_note (Labeller *self, const char *format, ...)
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

/* The spelling that the design first gives to the key. */
static const char *
keep_key (Labeller *self, const char *key)
{
  g_autofree char *folded = vh_design_fold (key);

  if (!g_hash_table_contains (self->keys, folded))
    g_hash_table_insert (self->keys, g_strdup (folded), g_strdup (key));
  return g_hash_table_lookup (self->keys, folded);
}

static const Label *
find_label (const Labeller *self, guint number, const char *key)
{
  const GArray *labels = self->labels->pdata[number];

  for (guint i = 0; i < labels->len; i++)
    if (g_array_index (labels, Label, i).key == key)
      return &g_array_index (labels, Label, i);
  return NULL;
}

/* Whether another table has given the key to a series that this one names. */
static gboolean
is_key_taken (const Labeller *self, const VhDesignLayout *layout, const char *key)
{
  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    {
      g_autoptr (GArray) numbers = vh_design_layout_find_series (layout, self->index, row);

      if (numbers->len > 0 && find_label (self, g_array_index (numbers, guint, 0), key) != NULL)
        return TRUE;
    }
  return FALSE;
}

static const char *
choose_key (Labeller *self, const VhDesignLayout *layout, guint column)
{
  const char *key = vh_design_layout_get (layout, layout->heading, column);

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
give_label (Labeller *self, guint number, Label label, GError **error)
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
has_plus (const VhDesignLayout *layout, guint column)
{
  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    if (*vh_design_layout_get (layout, row, column) == '+')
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

/* A heading that is repeated, or a second column of the same wells. */
static gboolean
says_nothing (const VhDesignLayout *layout, const char *name, const char *text, guint column)
{
  const char *key = vh_design_layout_get (layout, layout->heading, column);
  const char *heading = vh_design_layout_get (layout, layout->heading, layout->names);

  return (g_str_equal (text, key) && g_str_equal (name, heading))
         || (g_ascii_strcasecmp (key, "well") == 0 && g_ascii_strcasecmp (heading, "well") == 0);
}

/* `entries` has the numbers of the series for each row from the start. */
static gboolean
apply_column (Labeller *self, const VhDesignLayout *layout, const GPtrArray *entries, guint column,
              GError **error)
{
  gboolean with_minus = has_plus (layout, column);
  const char *key = NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const GArray *numbers = entries->pdata[i];
      guint row = layout->start + i;
      const char *name = vh_design_layout_get (layout, row, layout->names);
      const char *text = vh_design_layout_get (layout, row, column);

      if (!is_label (text, with_minus) || says_nothing (layout, name, text, column))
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

static gboolean
apply_table (Labeller *self, const VhDesignLayout *layout, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  /* R and pandas number their rows under no heading. */
  guint first =
      layout->heading != VH_NOWHERE && *vh_design_layout_get (layout, layout->heading, 0) == '\0';

  for (guint row = layout->start; row < vh_grid_get_n_rows (layout->table->cells); row++)
    g_ptr_array_add (entries, vh_design_layout_find_series (layout, self->index, row));
  if (layout->has_rival && layout->n_matches > 0)
    add_note (
        self,
        _ ("Several columns of the design could name the series. The one with “%s” was used."),
        vh_excerpt (vh_design_layout_get (layout, layout->start, layout->names)).text);
  for (guint column = first; column < layout->width; column++)
    if (column != layout->names && (layout->qualifiers >> column & 1) == 0
        && !apply_column (self, layout, entries, column, error))
      return FALSE;
  return TRUE;
}

/* Nothing says where a block lies on a larger plate. */
static gboolean
check_block (Labeller *self, const VhDesignTable *table, GError **error)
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
label_series (Labeller *self, guint number)
{
  const VhSeries *old = vh_dataset_get_series (self->dataset, number);
  const GArray *given = self->labels->pdata[number];
  VhSeries *series = vh_series_ref ((VhSeries *) old);
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (old, &count);

  /* A key is spelled as the design has it also where the design has no entry. */
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *folded = vh_design_fold (labels[i].key);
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

/* One spelling for "WT" and "wt.", and for 5 and 5.0. */
static char *
fold_value (const char *value)
{
  char *end;
  double number = g_ascii_strtod (value, &end);
  char *folded =
      *end == '\0' ? g_strdup (vh_number_format_exact (number).text) : vh_design_fold (value);

  if (g_str_has_suffix (folded, "."))
    folded[strlen (folded) - 1] = '\0';
  return folded;
}

static void
note_spellings (Labeller *self, const GPtrArray *all, const char *key)
{
  g_autoptr (GHashTable) spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < all->len; i++)
    {
      const char *value = vh_series_find_label (all->pdata[i], key);
      g_autofree char *folded = value != NULL ? fold_value (value) : NULL;
      const char *other = value != NULL ? g_hash_table_lookup (spellings, folded) : NULL;

      if (other != NULL && !g_str_equal (other, value))
        add_note (self, _ ("“%s” and “%s” are spelled differently, so they are two labels."),
                  vh_excerpt (other).text, vh_excerpt (value).text);
      else if (value != NULL)
        g_hash_table_insert (spellings, g_steal_pointer (&folded), (gpointer) value);
    }
}

static void
fail_to_match (const Labeller *self, const Examples *series, GError **error)
{
  g_autofree char *message =
      self->unmatched.text == NULL || series->text == NULL
          ? g_strdup (_ ("None of the design’s entries has both a name and a label."))
          : g_strdup_printf (_ ("None of the design’s entries (%s) matches a series (%s)."),
                             self->unmatched.text->str, series->text->str);
  VhWell well;

  if (self->has_list && series->text != NULL
      && vh_series_find_well (vh_dataset_get_series (self->dataset, 0), &well))
    g_set_error (
        error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA, "%s %s", message,
        _ ("A map needs row letters and column numbers, unless it has exactly the cells of a whole plate."));
  else
    g_set_error_literal (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA, message);
}

static VhDataset *
finish (Labeller *self, GError **error)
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
  if (keys == NULL)
    {
      fail_to_match (self, &without, error);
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
apply_tables (Labeller *self, const GPtrArray *tables, GError **error)
{
  g_autoptr (GArray) layouts = g_array_new (FALSE, FALSE, sizeof (VhDesignLayout));
  gboolean has_matches = FALSE;

  for (guint i = 0; i < tables->len; i++)
    {
      VhDesignLayout layout = vh_design_layout_find (tables->pdata[i], self->index);

      if (layout.table->shape == VH_DESIGN_BLOCK)
        {
          g_assert (layouts->len > 0);
          if (layout.n_matches == 0
              || 2 * g_array_index (layouts, VhDesignLayout, layouts->len - 1).n_matches
                     > layout.table->last.row)
            continue;
          g_array_set_size (layouts, layouts->len - 1);
        }
      g_array_append_val (layouts, layout);
      has_matches |= layout.n_matches > 0;
      self->has_list |= layout.table->shape == VH_DESIGN_LIST;
    }
  for (guint i = 0; i < layouts->len; i++)
    {
      const VhDesignLayout *layout = &g_array_index (layouts, VhDesignLayout, i);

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

  g_auto (Labeller) labeller = {
    dataset,
    vh_design_index_series (dataset),
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
    g_ptr_array_new_null_terminated (1, g_free, TRUE),
  };
  VhDataset *result;

  for (guint i = 0; i < self->notes->len; i++)
    add_note (&labeller, "%s", (const char *) self->notes->pdata[i]);
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    g_ptr_array_add (labeller.labels, g_array_new (FALSE, FALSE, sizeof (Label)));
  result = apply_tables (&labeller, self->tables, error) ? finish (&labeller, error) : NULL;
  if (note != NULL)
    *note = result != NULL && labeller.notes->len > 0
                ? g_strjoinv (" ", (GStrv) labeller.notes->pdata)
                : NULL;
  return result;
}
