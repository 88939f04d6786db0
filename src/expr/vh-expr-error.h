/* The limits on an expression, and errors that point to a place in its text. */
#pragma once

#include <glib.h>

#define VH_EXPR_MAX_LENGTH 2000   /* characters */
#define VH_SYSTEM_MAX_LENGTH 6000 /* characters in all the equations of a system */
#define VH_EXPR_MAX_NESTING 50
#define VH_EXPR_MAX_PARAMETERS 32
#define VH_EXPR_MAX_DELAYS 8
#define VH_MAX_STATES 12

#define VH_EXPR_ERROR (vh_expr_error_quark ())

typedef enum
{
  VH_EXPR_ERROR_SYNTAX,
  VH_EXPR_ERROR_LIMIT,
  VH_EXPR_ERROR_VALUE, /* a constant that is not a finite number */
} VhExprError;

GQuark vh_expr_error_quark (void);

/* Where in the text the error lies, in characters from 1; 0 if it is not a VH_EXPR_ERROR or has no
 * place. The message names the column too. */
guint vh_expr_error_get_column (const GError *error);

/* Sets a VH_EXPR_ERROR whose message starts with the column, unless that is 0. */
void vh_expr_set_error (GError **error, VhExprError code, guint column, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* If the text has several lines, has the message name the line and the column within it. The result
 * of vh_expr_error_get_column stays. `error` may be NULL. */
void vh_expr_error_name_line (GError *error, const char *text);
