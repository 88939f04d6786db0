/* The notation of textbooks: how each kind of expression is set. */
#pragma once

#include "vh-expr.h"
#include "vh-formula.h"

typedef struct
{
  VhShaper *shaper;
  double size;
  /* In an exponent, fractions take a slash and signs stand closer. */
  gboolean is_script;
} VhNotation;

/* With brackets if it binds less tightly than `least`. */
VhFormula *vh_notation_set (const VhNotation *self, const VhExpr *expr, VhPrecedence least);
/* What follows a plus or a minus. */
VhFormula *vh_notation_set_term (const VhNotation *self, const VhExpr *expr);
/* dN/dt, for variables of these names: a fraction, or on one line with a slash. */
VhFormula *vh_notation_set_derivative (const VhNotation *self, const char *state, const char *time,
                                       gboolean has_slash);
/* An upright sign or word. */
VhFormula *vh_notation_set_text (const VhNotation *self, const char *text);
