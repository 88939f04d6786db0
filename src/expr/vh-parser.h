/* Text to syntax trees. The language is described in docs/equations.md. */
#pragma once

#include "vh-expr.h"

#define VH_EXPR_MAX_LENGTH 2000 /* characters */
#define VH_EXPR_MAX_NESTING 50
#define VH_EXPR_MAX_PARAMETERS 32
#define VH_EXPR_MAX_DELAYS 8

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

typedef struct
{
  VhExpr *rate; /* the right side */
  char *state;
  GPtrArray *parameters; /* their names, by index */
  GPtrArray *delays;     /* each a constant VhExpr, by index */
} VhEquation;

/* "dP/dt = rP(1 - P/K)", or a right side alone. */
VhEquation *vh_equation_parse (const char *text, GError **error);
/* The same when the parameters are known (NULL-terminated): it has these and no others. */
VhEquation *vh_equation_parse_declared (const char *text, const char *const *parameters,
                                        GError **error);
void vh_equation_free (VhEquation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhEquation, vh_equation_free)

/* An expression in t, t0 and the given parameters (NULL-terminated, or NULL), such as a history.
 * `start_name`, unless NULL, is the name of the starting value. Any other name is an error. */
VhExpr *vh_expr_parse_in_time (const char *text, const char *const *parameters,
                               const char *start_name, GError **error);

/* A finite constant such as "5/3" or "2pi", always with a decimal point. */
gboolean vh_expr_parse_constant (const char *text, double *value, GError **error);

/* The same for an entry: the locale's decimal mark is taken as well as the point. */
gboolean vh_expr_parse_entry (const char *text, double *value, GError **error);
