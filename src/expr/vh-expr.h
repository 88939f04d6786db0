/* The syntax tree of an expression: immutable, atomically reference-counted, open to reading. */
#pragma once

#include <glib.h>

typedef enum
{
  /* Leaves. All but a number have a `name`, which is how they are written. */
  VH_EXPR_NUMBER,      /* `value`; negative only in trees made by the functions below */
  VH_EXPR_CONSTANT,    /* "pi" or "e", with its `value` */
  VH_EXPR_PARAMETER,   /* `index` counts the parameters in order of first appearance */
  VH_EXPR_STATE,       /* N; `index` counts the states in the order of their equations */
  VH_EXPR_TIME,        /* t */
  VH_EXPR_START_TIME,  /* t0 */
  VH_EXPR_START_VALUE, /* N0; only in closed forms */

  /* The `state` called `name` at t - args[0]; `index` counts the distinct pairs of the two. */
  VH_EXPR_DELAYED,

  VH_EXPR_NEGATE,
  VH_EXPR_ADD,
  VH_EXPR_SUBTRACT,
  VH_EXPR_MULTIPLY,
  VH_EXPR_DIVIDE,
  VH_EXPR_POWER,
  VH_EXPR_CALL, /* `function`, which is written `name`, applied to args */

  /* Conditions, whose value is 1 or 0. */
  VH_EXPR_LESS,
  VH_EXPR_LESS_EQUAL,
  VH_EXPR_GREATER,
  VH_EXPR_GREATER_EQUAL,
  VH_EXPR_CHAIN, /* a < b < c: args[0] is a < b (or a shorter chain) and args[1] is b < c */
} VhExprKind;

typedef enum
{
  VH_FUNCTION_EXP,
  VH_FUNCTION_LN,
  VH_FUNCTION_LOG10,
  VH_FUNCTION_SQRT,
  VH_FUNCTION_CBRT,
  VH_FUNCTION_ABS,
  VH_FUNCTION_SIN,
  VH_FUNCTION_COS,
  VH_FUNCTION_TAN,
  VH_FUNCTION_ASIN,
  VH_FUNCTION_ACOS,
  VH_FUNCTION_ATAN,
  VH_FUNCTION_SINH,
  VH_FUNCTION_COSH,
  VH_FUNCTION_TANH,
  VH_FUNCTION_ASINH,
  VH_FUNCTION_ACOSH,
  VH_FUNCTION_ATANH,
  VH_FUNCTION_MIN,
  VH_FUNCTION_MAX,
  VH_FUNCTION_FLOOR,
  VH_FUNCTION_MOD,
  VH_FUNCTION_SIGN,
  VH_FUNCTION_STEP,
  VH_FUNCTION_IF,
  VH_FUNCTION_SQW,

  /* Not in the language, and never in a tree: see vh-cancellation.h. */
  VH_FUNCTION_EXPM1,
  VH_FUNCTION_LOG1P,
  VH_FUNCTION_COSM1, /* cos (x) - 1 */
} VhFunction;

/* How tightly a node binds, loosest first. Brackets are not kept in the tree. */
typedef enum
{
  VH_PRECEDENCE_COMPARISON,
  VH_PRECEDENCE_SUM,
  VH_PRECEDENCE_SIGN, /* a negation or a negative number */
  VH_PRECEDENCE_PRODUCT,
  VH_PRECEDENCE_POWER,
  VH_PRECEDENCE_ATOM,
} VhPrecedence;

#define VH_EXPR_MAX_ARGS 3

typedef struct VhExpr VhExpr;

struct VhExpr
{
  VhExprKind kind;
  VhFunction function;
  double value;
  const char *name; /* a Greek letter is spelt out, "tau", however it was typed */
  guint index;
  guint state;
  guint n_args;
  VhExpr *args[VH_EXPR_MAX_ARGS];
  guint32 kinds; /* bit k is set when a node of kind k lies in this tree */
};

VhExpr *vh_expr_ref (const VhExpr *self);
void vh_expr_unref (VhExpr *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhExpr, vh_expr_unref)

/* The constructors take over the references they are given, and do not simplify. */
VhExpr *vh_expr_new_number (double value);
VhExpr *vh_expr_new_constant (const char *name, double value);
VhExpr *vh_expr_new_symbol (VhExprKind kind, const char *name, guint index);
VhExpr *vh_expr_new_delayed (const char *name, guint state, guint index, VhExpr *delay);
VhExpr *vh_expr_new_negation (VhExpr *operand);
VhExpr *vh_expr_new_binary (VhExprKind kind, VhExpr *left, VhExpr *right);
/* Arguments that the function does not take are NULL. */
VhExpr *vh_expr_new_call (VhFunction function, VhExpr *first, VhExpr *second, VhExpr *third);
/* A node like this one over other arguments. */
VhExpr *vh_expr_new_like (const VhExpr *self, VhExpr *const args[VH_EXPR_MAX_ARGS]);

gboolean vh_expr_is_number (const VhExpr *self, double value);
gboolean vh_expr_is_e (const VhExpr *self);
gboolean vh_expr_is_call (const VhExpr *self, VhFunction function);
gboolean vh_expr_contains (const VhExpr *self, VhExprKind kind);
gboolean vh_expr_contains_parameter (const VhExpr *self, guint index);
/* Whether that state appears in it, delayed or not. */
gboolean vh_expr_contains_state (const VhExpr *self, guint index);
/* The same for any state. */
gboolean vh_expr_uses_state (const VhExpr *self);
/* Free of the time and of the state. */
gboolean vh_expr_is_constant (const VhExpr *self);
gboolean vh_expr_equal (const VhExpr *a, const VhExpr *b);
/* Roughly the time that one evaluation takes, counted in additions. */
guint vh_expr_get_cost (const VhExpr *self);
VhPrecedence vh_expr_get_precedence (const VhExpr *self);

/* Plain text that parses back to the same meaning, with numbers exact and a decimal point. */
char *vh_expr_to_string (const VhExpr *self);

/* A name as it is displayed: "tau" is τ, "K0" is K₀ and "rate" stays. */
char *vh_expr_dup_symbol (const char *name);

/* Whether two spellings are displayed alike, as K0, K_0 and K_{0} are. */
gboolean vh_expr_is_same_name (const char *a, const char *b);

/* The derivative by the leaves of that kind and index: the time, the starting time or
 * value (index 0), a state, a parameter, or a delayed state. A delayed state counts as a variable
 * of its own, and a jump as flat. */
VhExpr *vh_expr_differentiate (const VhExpr *self, VhExprKind kind, guint index);

/* What a leaf or a delayed state is to become: a new reference, or NULL to keep it. */
typedef VhExpr *(*VhExprReplaceFunc) (const VhExpr *leaf, gconstpointer user_data);

/* What a node is to become, once its arguments have been rewritten. Takes over `node`. */
typedef VhExpr *(*VhExprRewriteFunc) (VhExpr *node, gpointer user_data);

/* Rewrites a tree from the leaves up, visiting a shared subtree once. */
VhExpr *vh_expr_rewrite (const VhExpr *self, VhExprRewriteFunc rewrite, gpointer user_data);

/* A copy with leaves replaced and nothing simplified. */
VhExpr *vh_expr_replace (const VhExpr *self, VhExprReplaceFunc replace, gconstpointer user_data);

/* A copy with the present state in place of each delayed one. */
VhExpr *vh_expr_undelay (const VhExpr *self);

/* A copy with numbers in place of the parameters (by index), t0 and N0, simplified. A value of NaN
 * leaves its symbol standing, and NULL leaves all the parameters. */
VhExpr *vh_expr_substitute (const VhExpr *self, const double *parameters, double t0, double n0);

/* A copy with arithmetic on numbers done, and x + 0, 1 x, a + (-b) and their like tidied. */
VhExpr *vh_expr_simplify (const VhExpr *self);

/* A copy with each number rounded to `digits` significant digits, for display. */
VhExpr *vh_expr_round (const VhExpr *self, int digits);

/* The values of the leaves. An array may be NULL when the expression has no use for it. */
typedef struct
{
  double t;
  double n;
  double t0;
  double n0;
  const double *parameters;
  const double *delayed; /* NULL: each delayed state has its present value */
  const double *states;  /* of a system; NULL: the only state is n */
} VhExprValues;

/* For an occasional value; VhRate is the fast way. NaN outside the domain. */
double vh_expr_evaluate (const VhExpr *self, const VhExprValues *values);
