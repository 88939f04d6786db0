#include "vh-flag.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-fit-settings.h"

gboolean
vh_flag_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
                     g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end (arguments);
  return FALSE;
}

/* The Levenshtein distance, ignoring case, by the dynamic programme of Wagner and Fischer (1974)
 * with one row kept. */
static gsize
edit_distance (const char *from, const char *to)
{
  gsize length = strlen (to);
  g_autofree gsize *row = g_new (gsize, length + 1);

  for (gsize j = 0; j <= length; j++)
    row[j] = j;
  for (const char *c = from; *c != '\0'; c++)
    {
      gsize diagonal = row[0]++;

      for (gsize j = 1; j <= length; j++)
        {
          gsize replaced = diagonal + (g_ascii_tolower (*c) != g_ascii_tolower (to[j - 1]));

          diagonal = row[j];
          row[j] = MIN (replaced, MIN (row[j], row[j - 1]) + 1);
        }
    }
  return row[length];
}

char *
vh_flag_dup_suggestion (const char *typed, const char *const *names)
{
  const char *nearest = NULL;
  /* A name is offered only if about a third of the typed letters, or fewer, must change. */
  gsize fewest = (strlen (typed) + 1) / 3 + 1;

  for (const char *const *name = names; *name != NULL; name++)
    {
      gsize edits = edit_distance (typed, *name);

      if (edits < fewest)
        {
          nearest = *name;
          fewest = edits;
        }
    }
  if (nearest != NULL)
    return g_strdup_printf (_ ("Did you mean “%s”?"), nearest);
  if (names[0] == NULL)
    return g_strdup (_ ("There are none to choose from."));

  g_autofree char *list = g_strjoinv (", ", (GStrv) names);
  return g_strdup_printf (_ ("Choose from: %s."), list);
}

gboolean
vh_flag_parse_choice (const char *flag, const char *text, const char *const *names, guint *index,
                      GError **error)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (text, names[i]))
      {
        *index = i;
        return TRUE;
      }

  g_autofree char *suggestion = vh_flag_dup_suggestion (text, names);
  /* Translators: a flag, the value given for it, and a sentence that suggests another. */
  return vh_flag_refuse (error, _ ("%s does not take “%s”. %s"), flag, text, suggestion);
}

static char *
dup_parameter_suggestion (const VhModel *model, const char *name)
{
  const char *ids[VH_MODEL_MAX_PARAMETERS + 1] = { NULL };

  if (g_str_equal (name, VH_FIT_START_ID))
    return g_strdup (_ ("Give the starting value with --initial."));
  if (vh_model_get_n_parameters (model) == 0)
    return g_strdup (_ ("It has no parameters at all."));

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    ids[i] = vh_model_get_parameter (model, i)->id;
  return vh_flag_dup_suggestion (name, ids);
}

gboolean
vh_flag_refuse_parameter (const VhModel *model, const char *name, GError **error)
{
  g_autofree char *suggestion = dup_parameter_suggestion (model, name);

  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN,
               /* Translators: the second placeholder is a sentence that suggests another name. */
               _ ("The model has no parameter “%s”. %s"), name, suggestion);
  return FALSE;
}

int
vh_flag_find_state (const char *flag, const VhModel *model, const char *name, GError **error)
{
  const char *ids[VH_MAX_STATES + 1] = { NULL };
  int state = vh_model_find_state (model, name);

  if (state >= 0)
    return state;
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    ids[i] = vh_model_get_state (model, i)->id;

  g_autofree char *list = g_strjoinv (", ", (char **) ids);
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN,
               /* Translators: a flag, a name, and a list of names such as “N, P”. */
               _ ("%s: the model has no state “%s”. Choose from: %s."), flag, name, list);
  return -1;
}
