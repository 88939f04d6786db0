#include "vh-expr-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  guint column;
  gsize place_length; /* of the "Column 3: " that the message starts with */
} VhExprErrorPrivate;

static void
vh_expr_error_private_init (VhExprErrorPrivate *priv)
{
  *priv = (VhExprErrorPrivate){ 0 };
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
  vh_expr_error_get_private (*error)->place_length =
      g_str_has_suffix ((*error)->message, message) ? strlen ((*error)->message) - strlen (message)
                                                    : 0;
}

void
vh_expr_error_name_line (GError *error, const char *text)
{
  guint place = vh_expr_error_get_column (error);
  guint line = 1, column = 1;

  if (place == 0 || !strchr (text, '\n'))
    return;
  for (const char *at = text; *at != '\0' && --place > 0; at = g_utf8_next_char (at))
    {
      line += *at == '\n';
      column = *at == '\n' ? 1 : column + 1;
    }

  g_autofree char *old = error->message;
  /* Translators: a place in a system of equations, then a sentence on what is wrong there. */
  error->message = g_strdup_printf (_ ("Line %u, column %u: %s"), line, column,
                                    old + vh_expr_error_get_private (error)->place_length);
}
