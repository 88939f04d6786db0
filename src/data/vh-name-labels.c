#include "vh-name-labels.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-well.h"

/* A greater number is more likely a temperature or a part of a strain's name. */
#define MAX_REPLICATE 30

/* The condition, then the mark: "_rep2"; " #2", ".2", " 2" or "2"; "-b". "0.5" ends in no mark. */
static const char pattern[] =
    "^(.+?)(?:"
    ",?[ _.-]\\(?(?:rep(?:l|licate)?|r)[ _.#-]?(\\d+|(?<=\\W|_)[a-h])"
    "|(?:[ _-]?[#(]|\\.(?<![ _.,-]\\d\\.|^\\d\\.)|(?: -|,)? |[_-]|(?<=\\pL))(\\d+)"
    "|(?: -|,)?[ _.-]\\(?([a-h]))\\)?$";

/* The replicates of a condition. */
typedef struct
{
  guint marks; /* a bit for each; the first for a name without a mark */
  guint count;
} Replicates;

/* Returns the condition. `number` is 0 if the name has no mark, and -1 if that is a zero. */
static char *
split_name (const GRegex *regex, const char *name, GHashTable *repeated, int *number)
{
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *mark = NULL;
  guint64 value;

  *number = 0;
  if (g_hash_table_contains (repeated, name) || !g_regex_match (regex, name, 0, &match))
    return g_strdup (name);
  mark = g_match_info_fetch (match, g_match_info_get_match_count (match) - 1);
  if (g_ascii_isalpha (*mark))
    value = g_ascii_tolower (*mark) - 'a' + 1;
  else if (!g_ascii_string_to_unsigned (mark, 10, 0, MAX_REPLICATE, &value, NULL))
    return g_strdup (name);
  *number = value > 0 ? (int) value : -1;
  return g_match_info_fetch (match, 1);
}

/* Without a unit in brackets that every name ends in, as in "WT 1 (OD600)". */
static GStrv
dup_bare_names (const VhDataset *self)
{
  guint count = vh_dataset_get_n_series (self);
  GStrv names = g_new0 (char *, count + 1);
  const char *unit =
      count > 0 ? strpbrk (vh_series_get_name (vh_dataset_get_series (self, 0)), "([") : NULL;

  for (guint i = 0; i < count && unit != NULL; i++)
    if (!g_str_has_suffix (vh_series_get_name (vh_dataset_get_series (self, i)), unit))
      unit = NULL;
  for (guint i = 0; i < count; i++)
    {
      const char *name = vh_series_get_name (vh_dataset_get_series (self, i));

      names[i] = g_strchomp (g_strndup (name, strlen (name) - (unit != NULL ? strlen (unit) : 0)));
    }
  return names;
}

/* The names less their marks. A series so named has no mark: "BL21" beside "BL21 #2". */
static GHashTable *
list_stems (char *const *names, const GRegex *regex)
{
  GHashTable *stems = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; names[i] != NULL; i++)
    {
      g_autoptr (GMatchInfo) match = NULL;

      if (g_regex_match (regex, names[i], 0, &match))
        g_hash_table_add (stems, g_match_info_fetch (match, 1));
    }
  return stems;
}

/* Replicates count up, perhaps on from another condition's and with one lost. Doses such as 1, 5
 * and 10 leave wider gaps. */
static gboolean
counts_up (const Replicates *self)
{
  guint span = g_bit_nth_msf (self->marks, -1) - g_bit_nth_lsf (self->marks, -1) + 1;

  return span <= self->count + 1;
}

static gboolean
is_well (const char *name)
{
  VhWell well;

  return vh_well_parse (name, &well) || vh_well_parse_number (name) != 0;
}

VhDataset *
vh_dataset_with_labels_from_names (const VhDataset *self)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_auto (GStrv) names = dup_bare_names (self);
  g_autoptr (GHashTable) stems = list_stems (names, regex);
  g_autoptr (GHashTable) conditions =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (GList) list = NULL;
  guint n_replicated = 0;
  guint n_wells = 0;

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      const VhSeries *series = vh_dataset_get_series (self, i);
      int number;
      g_autofree char *name = split_name (regex, names[i], stems, &number);
      Replicates *replicates = g_hash_table_lookup (conditions, name);

      /* Doses start from zero, and replicates do not. */
      if (number < 0)
        return NULL;
      if (replicates == NULL)
        {
          replicates = g_new0 (Replicates, 1);
          g_hash_table_insert (conditions, g_strdup (name), replicates);
        }
      replicates->count += (replicates->marks & 1U << number) == 0;
      replicates->marks |= 1U << number;
      n_wells += is_well (names[i]) || is_well (name);
      g_ptr_array_add (all, vh_series_with_label (series, _ ("Condition"), name));
    }

  list = g_hash_table_get_values (conditions);
  for (const GList *item = list; item != NULL; item = item->next)
    {
      if (!counts_up (item->data))
        return NULL;
      n_replicated += ((const Replicates *) item->data)->count > 1;
    }
  if (2 * n_wells > all->len || n_replicated < 2
      || 2 * n_replicated < g_hash_table_size (conditions))
    return NULL;
  return vh_dataset_new ((VhSeries *const *) all->pdata, all->len, vh_dataset_get_info (self));
}
