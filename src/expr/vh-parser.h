/* Text to syntax trees. The language is described in docs/manual/equations.md. */
#pragma once

#include "vh-expr-error.h"
#include "vh-expr.h"
#include "vh-reading-note.h"

/* The y(a) = b after an equation. Both are constant, but may hold parameters. The kth condition on
 * each state belongs to the kth curve. */
typedef struct
{
  VhExpr *t;
  VhExpr *n;
  guint state;
} VhInitialCondition;

typedef struct
{
  char *text; /* as typed, unless that would read differently once stored */
  guint n_states;
  char *states[VH_MAX_STATES];
  VhExpr *rates[VH_MAX_STATES]; /* the derivatives, however the equations are arranged */
  gboolean has_left_side;
  char *time;                               /* the independent variable */
  GPtrArray *parameters;                    /* their names, by index */
  GPtrArray *delays;                        /* each a constant VhExpr, by index */
  guint delayed_states[VH_EXPR_MAX_DELAYS]; /* the state that each delay looks back at */

  /* From closing clauses such as "y(0) = 1, k = 2". A value is NaN where none is stated. */
  GArray *starts; /* VhInitialCondition */
  double values[VH_EXPR_MAX_PARAMETERS];

  GPtrArray *notes; /* VhReadingNote */
} VhEquation;

/* "dP/dt = rP(1 - P/K)", a right side alone, or a system of equations. Unless NULL, `parameters`
 * (NULL-terminated) are its parameters, and any other name is an error. */
VhEquation *vh_equation_parse (const char *text, const char *const *parameters, GError **error);
/* The names in `given` (may be NULL) have a value, so each is a parameter wherever it is found. */
VhEquation *vh_equation_parse_typed (const char *text, const char *const *given, GError **error);
/* Reads a text as it was read when it was stored with these parameters, by any release. */
VhEquation *vh_equation_parse_stored (const char *text, const char *const *parameters,
                                      GError **error);
void vh_equation_free (VhEquation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhEquation, vh_equation_free)

GStrv vh_equation_dup_names (const VhEquation *self);
/* The same variables, parameters and rates. */
gboolean vh_equation_equal (const VhEquation *a, const VhEquation *b);
/* In the form "dP/dt = r*P", with "; " between the equations of a system. */
char *vh_equation_to_string (const VhEquation *self);

/* An expression in t, t0 and the given parameters (NULL-terminated, or NULL), such as a history.
 * `start_name`, unless NULL, is the name of the starting value. Any other name is an error. */
VhExpr *vh_expr_parse_in_time (const char *text, const char *const *parameters,
                               const char *start_name, GError **error);

/* An expression in those `states` (NULL-terminated, and numbered in that order) and `time`, in
 * which every other name is a parameter. The `given` names (may be NULL) are never taken for
 * products. Sets the `parameters`' names, by index, and the VhReadingNote `notes`, both of which
 * the caller owns. */
VhExpr *vh_expr_parse_in_states (const char *text, const char *const *states, const char *time,
                                 const char *const *given, GPtrArray **parameters,
                                 GPtrArray **notes, GError **error);

/* A finite constant such as "5/3" or "2pi", always with a decimal point. */
gboolean vh_expr_parse_constant (const char *text, double *value, GError **error);

/* The same for an entry: the locale's decimal mark is taken as well as the point, and so are
 * grouped digits. */
gboolean vh_expr_parse_entry (const char *text, double *value, GError **error);
