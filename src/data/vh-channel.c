#include "vh-channel.h"

static const char *const channel_keys[] = { "channel",     "wavelength", "measure", "measures",
                                            "measurement", "read",       "readout", "signal",
                                            "variable",    "parameter",  "assay",   "kanal",
                                            "canal",       NULL };
static const char *const medium_keys[] = { "medium", "media", "broth", "milieu", "medio", NULL };
static const char *const plate_keys[] = { "plate", "platte", "plaque", "placa", NULL };

/* Whether the key's first word is among them. */
static gboolean
is_among (const char *key, const char *const *words)
{
  gsize length = 0;

  while (g_ascii_isalpha (key[length]))
    length++;
  for (; *words != NULL; words++)
    if (g_ascii_strncasecmp (key, *words, length) == 0 && (*words)[length] == '\0')
      return TRUE;
  return FALSE;
}

/* Empty if there is none. */
static const char *
find_value (const VhSeries *self, const char *const *keys)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (self, &count);

  for (guint i = 0; i < count; i++)
    if (is_among (labels[i].key, keys))
      return labels[i].value;
  return "";
}

gboolean
vh_label_key_is_channel (const char *key)
{
  return is_among (key, channel_keys);
}

const char *
vh_series_get_channel (const VhSeries *self)
{
  return vh_series_get_group (self) != NULL ? vh_series_get_group (self)
                                            : find_value (self, channel_keys);
}

gboolean
vh_series_shares_channel (const VhSeries *self, const VhSeries *other)
{
  return g_str_equal (vh_series_get_channel (self), vh_series_get_channel (other));
}

char *
vh_series_dup_background (const VhSeries *self)
{
  return g_strjoin ("\n", vh_series_get_channel (self), find_value (self, medium_keys),
                    find_value (self, plate_keys), NULL);
}
