#include "vh-conditions.h"

#include <math.h>
#include <string.h>

#include "vh-channel.h"
#include "vh-number.h"

/* With fewer values than this, a number is only a name. */
#define LEAST_DOSES 3
/* So that 1000 nM is exactly 1 µM. */
#define DOSE_DIGITS 12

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
      VhCondition fresh = { .channel = vh_series_get_channel (series) };

      self->of_series[i] = VH_NO_CONDITION;
      if (level == NULL || vh_series_get_role (series) != VH_SERIES_SAMPLE)
        continue;
      self->of_series[i] = number_text (places, g_strconcat (level, fresh.channel, NULL));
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

/* Repeats of one culture are not independent, so they count as one replicate. */
static void
find_replicates (VhConditions *self, const VhDataset *dataset)
{
  VhFactors keys = vh_dataset_list_label_keys (dataset);
  const char *key = vh_factors_find_biological_replicate (&keys);

  for (guint i = 0; i < self->count; i++)
    {
      VhCondition *item = &self->items[i];
      g_autoptr (GHashTable) places = new_places ();

      item->replicate_of = g_array_new (FALSE, FALSE, sizeof (guint));
      for (guint j = 0; j < item->members->len; j++)
        {
          const VhSeries *series =
              vh_dataset_get_series (dataset, g_array_index (item->members, guint, j));
          const char *value = key != NULL && !vh_factors_has (&self->factors, key)
                                  ? vh_series_find_label (series, key)
                                  : NULL;
          guint replicate =
              number_text (places, value != NULL ? g_strdup (value) : g_strdup_printf ("\n%u", j));

          g_array_append_val (item->replicate_of, replicate);
        }
      item->n_replicates = g_hash_table_size (places);
      if (item->n_replicates < item->members->len)
        self->replicate_key = key;
    }
}

static void
name_conditions (VhConditions *self, const VhDataset *dataset)
{
  gboolean has_channels = FALSE;

  for (guint i = 0; i < self->count; i++)
    has_channels |= !g_str_equal (self->items[i].channel, self->items[0].channel);
  for (VhCondition *item = self->items; item != NULL && item < self->items + self->count; item++)
    {
      const VhSeries *series = get_first_series (item, dataset);
      g_autofree char *title = join_values (series, &self->factors, NULL, TRUE);

      item->name = join_values (series, &self->factors, NULL, self->factors.count > 1);
      item->title = has_channels && *item->channel != '\0'
                        ? g_strdup_printf ("%s (%s)", title, item->channel)
                        : g_steal_pointer (&title);
    }
}

/* The power of ten of a unit's prefix, such as −6 for "µM". `base` gets the rest. */
static int
read_prefix (const char *unit, const char **base)
{
  static const struct
  {
    const char *text;
    int power;
  } prefixes[] = { { "p", -12 }, { "n", -9 }, { "µ", -6 }, { "μ", -6 }, { "u", -6 }, { "m", -3 } };

  *base = unit;
  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_str_has_prefix (unit, prefixes[i].text) && unit[strlen (prefixes[i].text)] != '\0'
        && strchr ("Mg", unit[strlen (prefixes[i].text)]) != NULL)
      {
        *base = unit + strlen (prefixes[i].text);
        return prefixes[i].power;
      }
  return 0;
}

/* In `unit`. NAN if the label is no number, or is in another kind of unit. */
static double
read_dose (const VhCondition *condition, const VhDataset *dataset, const char *key,
           const char *unit)
{
  const char *value = vh_series_find_label (get_first_series (condition, dataset), key);
  const char *own_unit, *own_base, *base;
  double dose = value != NULL ? vh_label_read_number (value, &own_unit) : (double) NAN;

  if (isnan (dose) || dose == 0)
    return dose;

  int power = read_prefix (own_unit, &own_base) - read_prefix (unit, &base);
  return g_str_equal (own_base, base) ? vh_number_round (dose * pow (10, power), DOSE_DIGITS)
                                      : (double) NAN;
}

/* That of most doses above zero, if any unit has a majority (Boyer and Moore's vote). */
static const char *
find_usual_unit (const VhConditions *self, const VhDataset *dataset, const char *key)
{
  const char *usual = "";
  int lead = 0;

  for (guint i = 0; i < self->count; i++)
    {
      const char *value = vh_series_find_label (get_first_series (&self->items[i], dataset), key);
      const char *unit;

      if (value == NULL || !(fabs (vh_label_read_number (value, &unit)) > 0))
        continue;
      if (lead == 0)
        usual = unit;
      lead += g_str_equal (unit, usual) ? 1 : -1;
    }
  return usual;
}

static int
compare_doses_cb (gconstpointer a, gconstpointer b)
{
  return vh_number_compare (*(const double *) a, *(const double *) b);
}

/* The key's different values, ascending; none unless all are numbers in one unit. */
static GArray *
list_doses (const VhConditions *self, const VhDataset *dataset, const char *key, const char *unit)
{
  GArray *doses = g_array_new (FALSE, FALSE, sizeof (double));
  guint count = 0;

  for (guint i = 0; i < self->count; i++)
    {
      double dose = read_dose (&self->items[i], dataset, key, unit);

      if (isnan (dose))
        return g_array_set_size (doses, 0);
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
  const char *dose_unit = "";

  self->doses = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < self->factors.count; i++)
    {
      const char *unit = find_usual_unit (self, dataset, self->factors.keys[i]);
      g_autoptr (GArray) doses = list_doses (self, dataset, self->factors.keys[i], unit);

      if (doses->len >= LEAST_DOSES && doses->len > self->doses->len)
        {
          g_array_unref (self->doses);
          self->doses = g_steal_pointer (&doses);
          self->dose_key = self->factors.keys[i];
          dose_unit = unit;
        }
    }
  self->dose_unit = g_strdup (dose_unit);
  for (guint i = 0; self->dose_key != NULL && i < self->count; i++)
    {
      double dose = read_dose (&self->items[i], dataset, self->dose_key, dose_unit);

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
  g_autoptr (GHashTable) by_channel = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = self->count; name != NULL && i-- > 0;)
    if (g_str_equal (self->items[i].name, name))
      g_hash_table_insert (by_channel, (gpointer) self->items[i].channel, &self->items[i]);
  for (guint i = 0; i < self->count; i++)
    {
      const VhCondition *control = g_hash_table_lookup (by_channel, self->items[i].channel);

      self->items[i].control = control != NULL ? (guint) (control - self->items) : VH_NO_CONDITION;
    }
}

VhConditions *
vh_conditions_new (const VhDataset *dataset, const VhFactors *wanted, const char *control)
{
  VhConditions *self = g_new0 (VhConditions, 1);

  self->factors = vh_dataset_choose_factors (dataset, wanted);
  sort_series (self, dataset);
  find_replicates (self, dataset);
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
      g_array_unref (self->items[i].replicate_of);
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
