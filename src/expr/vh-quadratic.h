/* Recognises a rate that is at most quadratic in the state. */
#pragma once

#include "vh-expr.h"

#define VH_QUADRATIC_TERMS 3

/* terms[0] + terms[1] N + terms[2] N², with constant terms. One that is absent is the number 0. */
typedef struct
{
  VhExpr *terms[VH_QUADRATIC_TERMS];
} VhQuadratic;

/* Fails, and leaves `self` empty, if the expression has another form or uses the time. */
gboolean vh_quadratic_init (VhQuadratic *self, const VhExpr *expr);
void vh_quadratic_clear (VhQuadratic *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhQuadratic, vh_quadratic_clear)
