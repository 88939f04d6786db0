#include "vh-factors.h"

#include <math.h>
#include <string.h>

#include "vh-channel.h"

/* More series than this, with nothing but names, are no experiment with one replicate each. */
#define MAX_UNREPLICATED 24

gboolean
vh_factors_has (const VhFactors *self, const char *key)
{
  for (guint i = 0; i < self->count; i++)
    if (g_str_equal (self->keys[i], key))
      return TRUE;
  return FALSE;
}

void
vh_factors_add (VhFactors *self, const char *key)
{
  if (self->count < VH_MAX_LABELS && !vh_factors_has (self, key))
    self->keys[self->count++] = g_intern_string (key);
}

gboolean
vh_factors_equal (const VhFactors *self, const VhFactors *other)
{
  return self->count == other->count
         && memcmp (self->keys, other->keys, self->count * sizeof *self->keys) == 0;
}

VhFactors
vh_dataset_list_label_keys (const VhDataset *self)
{
  VhFactors all = { .count = 0 };

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      guint count;
      const VhSeriesLabel *labels = vh_series_get_labels (vh_dataset_get_series (self, i), &count);

      for (guint j = 0; j < count; j++)
        vh_factors_add (&all, labels[j].key);
    }
  return all;
}

double
vh_label_read_number (const char *value, const char **unit)
{
  g_autofree char *pointed = g_strdelimit (g_strdup (value), ",", '.');
  char *end;
  double number = g_ascii_strtod (pointed, &end);

  *unit = value + (end - pointed) + strspn (end, " ");
  /* "1,000" may be one or a thousand, and "1:10" or "2-3" is no amount. */
  if (end == pointed || !isfinite (number) || strpbrk (*unit, "0123456789") != NULL
      || g_regex_match_simple ("^[1-9]\\d{0,2},\\d{3}(?!\\d)|^0x", value, 0, 0))
    return NAN;
  return number;
}

char *
vh_series_dup_level (const VhSeries *self, const VhFactors *factors)
{
  g_autoptr (GString) level = g_string_new (NULL);

  for (guint i = 0; i < factors->count; i++)
    {
      const char *value = vh_series_find_label (self, factors->keys[i]);

      /* Only zeros after the point are dropped: strain "007" is not strain "7". */
      g_string_append (level, value != NULL ? value : "");
      if (value != NULL && value[strspn (value, "0123456789.")] == '\0'
          && strchr (value, '.') != NULL && strchr (value, '.') == strrchr (value, '.'))
        {
          while (g_str_has_suffix (level->str, "0"))
            g_string_truncate (level, level->len - 1);
          g_string_truncate (level, level->len - g_str_has_suffix (level->str, "."));
        }
      g_string_append_c (level, '\n');
    }
  return level->len > factors->count ? g_string_free (g_steal_pointer (&level), FALSE) : NULL;
}

/* Such as "Rep", "bio_replicate", "Mouse ID" and "Well". */
static gboolean
names_replicates (const char *key)
{
  return g_regex_match_simple (
      "(^|[^[:alpha:]]|bio|tech)(reps?|r[eé]pli[ck]\\w*|r[eé]p[eé]t\\w*|repeat|wiederholung)"
      "($|[^[:alpha:]])|"
      "^(well|row|col|column|id|no|nr|run|trial|block|batch|plate|flask|tube|vial|dish|tank|pot|cage|"
      "mouse|rat|chick|animal|subject|individual)[ _.]*(id|no|nr|number|#)?\\.?$",
      key, G_REGEX_CASELESS, 0);
}

static gboolean
can_be_factor (const char *key)
{
  return !names_replicates (key) && !vh_label_key_is_channel (key);
}

const char *
vh_factors_find_biological_replicate (const VhFactors *self)
{
  const char *other = NULL;
  gboolean has_technical = FALSE;

  for (guint i = 0; i < self->count; i++)
    if (!names_replicates (self->keys[i]))
      continue;
    else if (g_regex_match_simple ("bio", self->keys[i], G_REGEX_CASELESS, 0))
      return self->keys[i];
    else if (g_regex_match_simple ("te(ch|c)", self->keys[i], G_REGEX_CASELESS, 0))
      has_technical = TRUE;
    else if (other == NULL
             && !g_regex_match_simple ("^(well|row|col|plate)", self->keys[i], G_REGEX_CASELESS, 0))
      other = self->keys[i];
  return has_technical ? other : NULL;
}

/* How many conditions the factors make of the samples. `n_members` gets how many series of the
 * first channel are in them. */
static guint
count_levels (const VhDataset *dataset, const VhFactors *factors, guint *n_members)
{
  g_autoptr (GHashTable) levels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  *n_members = 0;
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      char *level = vh_series_get_role (series) != VH_SERIES_BLANK
                        ? vh_series_dup_level (series, factors)
                        : NULL;

      if (level == NULL)
        continue;
      g_hash_table_add (levels, level);
      *n_members += vh_series_shares_channel (series, vh_dataset_get_series (dataset, 0));
    }
  return g_hash_table_size (levels);
}

/* Whether each series has a value of its own, as with an ear tag or a starting weight. */
static gboolean
is_identifier (const VhDataset *dataset, const char *key)
{
  guint n_members;
  guint n_levels = count_levels (dataset, &(VhFactors){ { key }, 1 }, &n_members);

  return n_levels > 1 && n_levels >= n_members;
}

/* Whether it is a long list, as of countries, whose label is only each series' name again. */
static gboolean
is_named_list (const VhDataset *dataset, const VhFactors *all)
{
  guint count = vh_dataset_get_n_series (dataset);
  const VhSeries *last =
      count > MAX_UNREPLICATED ? vh_dataset_get_series (dataset, count - 1) : NULL;

  for (guint i = 0; last != NULL && i < all->count; i++)
    if (can_be_factor (all->keys[i])
        && g_strcmp0 (vh_series_find_label (last, all->keys[i]), vh_series_get_name (last)) == 0)
      return TRUE;
  return FALSE;
}

/* Adds each key that tells more series apart than those before it do. */
static VhFactors
gather_factors (const VhDataset *dataset, const VhFactors *all, gboolean with_identifiers)
{
  VhFactors chosen = { .count = 0 };
  guint n_levels = 1;
  guint n_members;

  for (guint i = 0; i < all->count; i++)
    if (can_be_factor (all->keys[i])
        && (with_identifiers || !is_identifier (dataset, all->keys[i])))
      {
        VhFactors wider = chosen;

        vh_factors_add (&wider, all->keys[i]);
        guint n_wider = count_levels (dataset, &wider, &n_members);
        if (n_wider > n_levels)
          chosen = wider;
        n_levels = MAX (n_levels, n_wider);
      }
  return chosen;
}

VhFactors
vh_dataset_choose_factors (const VhDataset *self, const VhFactors *wanted)
{
  VhFactors all = vh_dataset_list_label_keys (self);
  VhFactors chosen = { .count = 0 };

  for (guint i = 0; i < wanted->count; i++)
    if (vh_factors_has (&all, wanted->keys[i]))
      vh_factors_add (&chosen, wanted->keys[i]);
  if (chosen.count == 0)
    chosen = gather_factors (self, &all, FALSE);
  if (chosen.count == 0 && is_named_list (self, &all))
    return chosen;
  if (chosen.count == 0)
    chosen = gather_factors (self, &all, TRUE);
  /* The first condition to be named is the only one. */
  for (guint i = 0; i < all.count && chosen.count == 0; i++)
    if (can_be_factor (all.keys[i]))
      vh_factors_add (&chosen, all.keys[i]);
  return chosen;
}

static gboolean
is_same_word (const char *a, const char *b)
{
  g_autofree char *first = g_utf8_casefold (a, -1);
  g_autofree char *second = g_utf8_casefold (b, -1);

  return g_str_equal (first, second);
}

gboolean
vh_series_is_called (const VhSeries *self, const char *name)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (self, &count);

  for (guint i = 0; i < count; i++)
    if (is_same_word (labels[i].value, name))
      return TRUE;
  return is_same_word (vh_series_get_name (self), name);
}

static gboolean
means_blank (const char *text)
{
  static const char *const words[] = { "blk",          "blanc",      "blanco",      "leerwert",
                                       "media",        "media only", "medium only", "no cells",
                                       "uninoculated", NULL };
  g_autofree char *lower = g_utf8_strdown (text, -1);

  lower[strcspn (lower, "0123456789#_")] = '\0';
  return strstr (lower, "blank") != NULL || g_strv_contains (words, g_strchomp (lower));
}

gboolean
vh_series_is_called_blank (const VhSeries *self)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (self, &count);

  for (guint i = 0; i < count; i++)
    if (means_blank (labels[i].value))
      return TRUE;
  return means_blank (vh_series_get_name (self));
}
