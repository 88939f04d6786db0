/* Constructors that simplify as they build. Each takes over the references it is given. */
#pragma once

#include "vh-expr.h"

VhExpr *vh_expr_negate (VhExpr *a);
VhExpr *vh_expr_add (VhExpr *a, VhExpr *b);
VhExpr *vh_expr_subtract (VhExpr *a, VhExpr *b);
VhExpr *vh_expr_multiply (VhExpr *a, VhExpr *b);
VhExpr *vh_expr_divide (VhExpr *a, VhExpr *b);
VhExpr *vh_expr_power (VhExpr *base, VhExpr *exponent);
VhExpr *vh_expr_apply (VhFunction function, VhExpr *argument);
VhExpr *vh_expr_choose (VhExpr *condition, VhExpr *then, VhExpr *otherwise);
