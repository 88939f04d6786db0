/* Copies of a tree with some of its nodes changed. */
#include <math.h>

#include "vh-expr.h"
#include "vh-number.h"

static VhExpr *
rewrite_node (const VhExpr *self, VhExprRewriteFunc rewrite, gpointer user_data, GHashTable *done)
{
  VhExpr *result = g_hash_table_lookup (done, self);
  VhExpr *args[VH_EXPR_MAX_ARGS] = { NULL };

  if (!result)
    {
      for (guint i = 0; i < self->n_args; i++)
        args[i] = rewrite_node (self->args[i], rewrite, user_data, done);
      result =
          rewrite (self->n_args ? vh_expr_new_like (self, args) : vh_expr_ref (self), user_data);
      g_hash_table_insert (done, (gpointer) self, result);
    }
  return vh_expr_ref (result);
}

VhExpr *
vh_expr_rewrite (const VhExpr *self, VhExprRewriteFunc rewrite, gpointer user_data)
{
  g_autoptr (GHashTable) done =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) vh_expr_unref);

  return rewrite_node (self, rewrite, user_data, done);
}

typedef struct
{
  VhExprReplaceFunc replace;
  gconstpointer user_data;
} Replacement;

static VhExpr *
replace_cb (VhExpr *node, gpointer user_data)
{
  const Replacement *replacement = user_data;
  gboolean is_leaf = node->n_args == 0 || node->kind == VH_EXPR_DELAYED;
  VhExpr *result = is_leaf ? replacement->replace (node, replacement->user_data) : NULL;

  if (!result)
    return node;
  vh_expr_unref (node);
  return result;
}

VhExpr *
vh_expr_replace (const VhExpr *self, VhExprReplaceFunc replace, gconstpointer user_data)
{
  return vh_expr_rewrite (self, replace_cb, &(Replacement){ replace, user_data });
}

static VhExpr *
undelay_cb (const VhExpr *leaf, gconstpointer unused)
{
  return leaf->kind == VH_EXPR_DELAYED ? vh_expr_new_symbol (VH_EXPR_STATE, leaf->name, leaf->state)
                                       : NULL;
}

VhExpr *
vh_expr_undelay (const VhExpr *self)
{
  return vh_expr_replace (self, undelay_cb, NULL);
}

static VhExpr *
round_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const int *digits = user_data;

  if (leaf->kind != VH_EXPR_NUMBER)
    return NULL;
  return vh_expr_new_number (vh_number_round (leaf->value, *digits));
}

VhExpr *
vh_expr_round (const VhExpr *self, int digits)
{
  return vh_expr_replace (self, round_cb, &digits);
}
