#include "vh-conditions.h"

#include <math.h>
#include <string.h>

#include "vh-number.h"

/* With fewer values than this, a number is only a name. */
#define LEAST_DOSES 3

static const VhSeries *
get_first_series (const VhCondition *condition, const VhDataset *dataset)
{
  return vh_dataset_get_series (dataset, g_array_index (condition->members, guint, 0));
}

/* The values but that of `skipped`. With `with_keys`, a bare number follows its key. */
static char *
join_values (const VhSeries *series, const VhFactors *factors, const char *skipped,
             gboolean with_keys)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < factors->count; i++)
    {
      const char *value = vh_series_find_label (series, factors->keys[i]);
      const char *unit;

      if (value == NULL || factors->keys[i] == skipped)
        continue;
      if (text->len > 0)
        g_string_append (text, ", ");
      if (with_keys && !isnan (vh_label_read_number (value, &unit)) && *unit == '\0')
        g_string_append_printf (text, "%s ", factors->keys[i]);
      g_string_append (text, value);
    }
  return g_string_free (text, FALSE);
}

/* The place of `text`, which it takes, among those seen so far. */
static guint
number_text (GHashTable *places, char *text)
{
  gpointer place;

  if (!g_hash_table_lookup_extended (places, text, NULL, &place))
    place = GUINT_TO_POINTER (g_hash_table_size (places));
  g_hash_table_replace (places, text, place);
  return GPOINTER_TO_UINT (place);
}

static GHashTable *
new_places (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

static void
sort_series (VhConditions *self, const VhDataset *dataset)
{
  g_autoptr (GHashTable) places = new_places ();
  GArray *items = g_array_new (FALSE, FALSE, sizeof (VhCondition));

  self->of_series = g_new (guint, vh_dataset_get_n_series (dataset));
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      g_autofree char *level = vh_series_dup_level (series, &self->factors);
      VhCondition fresh = { .group = vh_series_get_group (series) };

      self->of_series[i] = VH_NO_CONDITION;
      if (level == NULL || vh_series_get_role (series) != VH_SERIES_SAMPLE)
        continue;
      self->of_series[i] = number_text (places, g_strconcat (level, fresh.group, NULL));
      if (self->of_series[i] == items->len)
        {
          fresh.members = g_array_new (FALSE, FALSE, sizeof (guint));
          g_array_append_val (items, fresh);
        }
      g_array_append_val (g_array_index (items, VhCondition, self->of_series[i]).members, i);
    }
  self->count = items->len;
  self->items = (VhCondition *) g_array_free (items, FALSE);
}

static void
name_conditions (VhConditions *self, const VhDataset *dataset)
{
  gboolean has_groups = FALSE;

  for (guint i = 0; i < self->count; i++)
    has_groups |= g_strcmp0 (self->items[i].group, self->items[0].group) != 0;
  for (VhCondition *item = self->items; item != NULL && item < self->items + self->count; item++)
    {
      const VhSeries *series = get_first_series (item, dataset);
      g_autofree char *title = join_values (series, &self->factors, NULL, TRUE);

      item->name = join_values (series, &self->factors, NULL, self->factors.count > 1);
      item->title = has_groups && item->group != NULL
                        ? g_strdup_printf ("%s (%s)", title, item->group)
                        : g_steal_pointer (&title);
    }
}

static double
read_dose (const VhCondition *condition, const VhDataset *dataset, const char *key,
           const char **unit)
{
  const char *value = vh_series_find_label (get_first_series (condition, dataset), key);

  return value != NULL ? vh_label_read_number (value, unit) : (double) NAN;
}

static int
compare_doses_cb (gconstpointer a, gconstpointer b)
{
  return vh_number_compare (*(const double *) a, *(const double *) b);
}

/* The key's different values, ascending; none unless all are numbers in one unit. */
static GArray *
list_doses (const VhConditions *self, const VhDataset *dataset, const char *key,
            const char **common_unit)
{
  GArray *doses = g_array_new (FALSE, FALSE, sizeof (double));
  guint count = 0;

  *common_unit = NULL;
  for (guint i = 0; i < self->count; i++)
    {
      const char *unit = "";
      double dose = read_dose (&self->items[i], dataset, key, &unit);

      /* Zero needs no unit. */
      if (isnan (dose) || (dose != 0 && *common_unit != NULL && !g_str_equal (unit, *common_unit)))
        return g_array_set_size (doses, 0);
      if (dose != 0)
        *common_unit = unit;
      g_array_append_val (doses, dose);
    }
  g_array_sort (doses, compare_doses_cb);
  for (guint i = 0; i < doses->len; i++)
    if (i == 0 || g_array_index (doses, double, i) > g_array_index (doses, double, count - 1))
      g_array_index (doses, double, count++) = g_array_index (doses, double, i);
  return g_array_set_size (doses, count);
}

/* The dose is the factor with the most numbers. */
static void
find_doses (VhConditions *self, const VhDataset *dataset)
{
  const char *dose_unit = NULL;

  self->doses = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < self->factors.count; i++)
    {
      const char *unit;
      g_autoptr (GArray) doses = list_doses (self, dataset, self->factors.keys[i], &unit);

      if (doses->len >= LEAST_DOSES && doses->len > self->doses->len)
        {
          g_array_unref (self->doses);
          self->doses = g_steal_pointer (&doses);
          self->dose_key = self->factors.keys[i];
          dose_unit = unit;
        }
    }
  self->dose_unit = g_strdup (dose_unit != NULL ? dose_unit : "");
  for (guint i = 0; self->dose_key != NULL && i < self->count; i++)
    {
      double dose = read_dose (&self->items[i], dataset, self->dose_key, &dose_unit);

      g_array_binary_search (self->doses, &dose, compare_doses_cb, &self->items[i].dose_rank);
    }
}

static void
find_lines (VhConditions *self, const VhDataset *dataset)
{
  g_autoptr (GHashTable) places = new_places ();

  self->lines = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < self->count; i++)
    {
      const VhSeries *series = get_first_series (&self->items[i], dataset);
      g_autofree char *line = join_values (series, &self->factors, self->dose_key, TRUE);

      self->items[i].line = number_text (places, g_strdup (line));
      if (self->items[i].line == self->lines->len)
        g_ptr_array_add (self->lines, g_steal_pointer (&line));
    }
}

static void
assign_controls (VhConditions *self, const char *name)
{
  g_autoptr (GHashTable) by_group = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = self->count; name != NULL && i-- > 0;)
    if (g_str_equal (self->items[i].name, name))
      g_hash_table_insert (by_group, (gpointer) (self->items[i].group ? self->items[i].group : ""),
                           &self->items[i]);
  for (guint i = 0; i < self->count; i++)
    {
      const VhCondition *control =
          g_hash_table_lookup (by_group, self->items[i].group ? self->items[i].group : "");

      self->items[i].control = control != NULL ? (guint) (control - self->items) : VH_NO_CONDITION;
    }
}

VhConditions *
vh_conditions_new (const VhDataset *dataset, const VhFactors *wanted, const char *control)
{
  VhConditions *self = g_new0 (VhConditions, 1);

  self->factors = vh_dataset_choose_factors (dataset, wanted);
  sort_series (self, dataset);
  name_conditions (self, dataset);
  find_doses (self, dataset);
  find_lines (self, dataset);
  assign_controls (self, control);
  return self;
}

void
vh_conditions_free (VhConditions *self)
{
  for (guint i = 0; i < self->count; i++)
    {
      g_free (self->items[i].name);
      g_free (self->items[i].title);
      g_array_unref (self->items[i].members);
    }
  g_free (self->items);
  g_free (self->of_series);
  g_free (self->dose_unit);
  g_array_unref (self->doses);
  g_ptr_array_unref (self->lines);
  g_free (self);
}

/* Without case, spaces, or the keys that stand before numbers. */
static char *
fold_name (const VhConditions *self, const char *name)
{
  g_autoptr (GString) text = g_string_new (name);

  for (guint i = 0; i < self->factors.count; i++)
    {
      g_autofree char *prefix = g_strconcat (self->factors.keys[i], " ", NULL);

      g_string_replace (text, prefix, "", 1);
    }
  g_string_replace (text, " ", "", 0);
  return g_utf8_casefold (text->str, -1);
}

const VhCondition *
vh_conditions_find (const VhConditions *self, const char *name)
{
  g_autofree char *wanted = fold_name (self, name);

  for (guint i = 0; i < self->count; i++)
    if (g_str_equal (self->items[i].name, name) || g_str_equal (self->items[i].title, name))
      return &self->items[i];
  for (guint i = 0; i < self->count; i++)
    {
      g_autofree char *folded = fold_name (self, self->items[i].name);

      if (g_str_equal (folded, wanted))
        return &self->items[i];
    }
  return NULL;
}

const VhCondition *
vh_conditions_suggest_control (const VhConditions *self, const VhDataset *dataset)
{
  g_autoptr (GRegex) usual =
      g_regex_new ("\\b(wt|wild[ _-]?typ|control|ctrl|kontroll|t[eé]moin|untreated|vehicle|"
                   "placebo|mock|dmso|parent|ancest|none)",
                   G_REGEX_CASELESS, 0, NULL);
  const VhCondition *best = NULL;
  gboolean best_is_usual = FALSE;

  for (guint i = 0; self->count > 1 && i < self->count; i++)
    {
      const VhCondition *item = &self->items[i];
      gboolean is_usual = g_regex_match (usual, item->name, 0, NULL);

      if (vh_series_is_called_blank (get_first_series (item, dataset)))
        continue;
      if (best == NULL || is_usual > best_is_usual
          || (item->line == best->line && item->dose_rank < best->dose_rank))
        {
          best = item;
          best_is_usual = is_usual;
        }
    }
  return best;
}
