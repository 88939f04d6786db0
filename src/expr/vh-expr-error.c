#include "vh-expr-error.h"

#include <glib/gi18n.h>

typedef struct
{
  guint column;
} VhExprErrorPrivate;

static void
vh_expr_error_private_init (VhExprErrorPrivate *priv)
{
  priv->column = 0;
}

static void
vh_expr_error_private_copy (const VhExprErrorPrivate *from, VhExprErrorPrivate *to)
{
  *to = *from;
}

static void
vh_expr_error_private_clear (VhExprErrorPrivate *priv)
{
}

G_DEFINE_EXTENDED_ERROR (VhExprError, vh_expr_error)

guint
vh_expr_error_get_column (const GError *error)
{
  return error && error->domain == VH_EXPR_ERROR ? vh_expr_error_get_private (error)->column : 0;
}

void
vh_expr_set_error (GError **error, VhExprError code, guint column, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list args;

  if (!error)
    return;

  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);

  if (column == 0)
    g_set_error_literal (error, VH_EXPR_ERROR, code, message);
  else
    /* Translators: a place in an equation, then a sentence on what is wrong there. */
    g_set_error (error, VH_EXPR_ERROR, code, _ ("Column %u: %s"), column, message);
  vh_expr_error_get_private (*error)->column = column;
}
