#include "vh-catalogue.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-model-private.h"
#include "vh-models-resources.h"

#define FOLDER "/org/verhulst/Verhulst/models/"

static int
compare_order (gconstpointer a, gconstpointer b)
{
  const VhModel *const *first = a;
  const VhModel *const *second = b;

  return (*first)->order - (*second)->order;
}

static VhModel *
load_model (const char *file)
{
  g_autofree char *path = g_strconcat (FOLDER, file, NULL);
  g_autofree char *id = g_strndup (file, strcspn (file, "."));
  g_autoptr (GBytes) json = g_resource_lookup_data (vh_models_get_resource (), path, 0, NULL);
  g_autoptr (GError) error = NULL;
  VhModel *model = vh_model_new_from_json (id, json, &error);

  if (!model)
    g_error ("The built-in model %s is faulty: %s", file, error->message);
  return model;
}

/* Loaded once and never changed. */
static const GPtrArray *
get_models (void)
{
  static GPtrArray *models;

  if (g_once_init_enter (&models))
    {
      g_auto (GStrv) files =
          g_resource_enumerate_children (vh_models_get_resource (), FOLDER, 0, NULL);
      GPtrArray *loaded = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_model_unref);

      for (guint i = 0; files[i]; i++)
        g_ptr_array_add (loaded, load_model (files[i]));
      g_ptr_array_sort (loaded, compare_order);
      g_once_init_leave (&models, loaded);
    }
  return models;
}

GStrv
vh_catalogue_dup_ids (void)
{
  const GPtrArray *models = get_models ();
  GStrv ids = g_new0 (char *, models->len + 1);

  for (guint i = 0; i < models->len; i++)
    ids[i] = g_strdup (vh_model_get_id (models->pdata[i]));
  return ids;
}

VhModel *
vh_catalogue_lookup (const char *id, GError **error)
{
  const GPtrArray *models = get_models ();
  g_auto (GStrv) ids = NULL;
  g_autofree char *known = NULL;

  for (guint i = 0; i < models->len; i++)
    if (g_str_equal (vh_model_get_id (models->pdata[i]), id))
      return vh_model_ref (models->pdata[i]);

  ids = vh_catalogue_dup_ids ();
  known = g_strjoinv (", ", ids);
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN,
               _ ("There is no model “%s”. The models are: %s."), id, known);
  return NULL;
}

GPtrArray *
vh_catalogue_dup_models (void)
{
  const GPtrArray *models = get_models ();
  GPtrArray *copy = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_model_unref);

  for (guint i = 0; i < models->len; i++)
    g_ptr_array_add (copy, vh_model_ref (models->pdata[i]));
  return copy;
}

/* Pattern matching on trees: a parameter of `pattern` matches any constant expression, but the same
 * one wherever it appears. `parts` records what each has matched. */
static gboolean
matches (const VhExpr *pattern, const VhExpr *node, const VhExpr **parts)
{
  if (pattern->kind == VH_EXPR_PARAMETER)
    {
      if (!parts[pattern->index])
        parts[pattern->index] = node;
      return vh_expr_is_constant (node) && vh_expr_equal (parts[pattern->index], node);
    }

  if (pattern->kind != node->kind || pattern->function != node->function
      || pattern->value != node->value || pattern->state != node->state
      || (pattern->kind == VH_EXPR_STATE && pattern->index != node->index))
    return FALSE;
  for (guint i = 0; i < pattern->n_args; i++)
    if (!matches (pattern->args[i], node->args[i], parts))
      return FALSE;
  return TRUE;
}

static gboolean
matches_all (const VhEquation *pattern, const VhEquation *equation, const VhExpr **parts)
{
  for (guint i = 0; i < pattern->n_states; i++)
    if (pattern->n_states != equation->n_states
        || !matches (pattern->rates[i], equation->rates[i], parts))
      return FALSE;
  return TRUE;
}

const VhModel *
vh_catalogue_match (const VhEquation *equation, const VhExpr *parts[VH_MODEL_MAX_PARAMETERS])
{
  const GPtrArray *models = get_models ();

  for (guint i = 0; i < models->len; i++)
    {
      memset (parts, 0, VH_MODEL_MAX_PARAMETERS * sizeof *parts);
      if (matches_all (vh_model_get_reading (models->pdata[i]), equation, parts))
        return models->pdata[i];
    }
  return NULL;
}
