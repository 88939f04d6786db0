/* Expressions compiled to straight-line code over registers. A common subexpression is computed
 * once, and what does not depend on the time or the state is set apart, to be computed once for
 * many points. A program is immutable and safe to share among threads. */
#pragma once

#include "vh-interval.h"
#include "vh-parser.h"

/* Room for each delayed state, and for its slope. */
#define VH_PROGRAM_MAX_DELAYED (2 * VH_EXPR_MAX_DELAYS)

typedef struct VhProgram VhProgram;

/* The program has one output for each expression. */
VhProgram *vh_program_new (const VhExpr *const *exprs, guint n_exprs);
void vh_program_free (VhProgram *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhProgram, vh_program_free)

guint vh_program_get_n_outputs (const VhProgram *self);

void vh_program_run (const VhProgram *self, const VhExprValues *values, double *outputs);

/* Runs at `count` points in place of the time and the states of `values`. Point i has the time
 * t[i], and its state s, delayed or not, is states[s * count + i]; `states` may be NULL if none is
 * used. Output k of point i goes to outputs[k][i * strides[k]]. */
void vh_program_run_many (const VhProgram *self, const VhExprValues *values, const double *t,
                          const double *states, gsize count, double *const *outputs,
                          const gsize *strides);

/* The ranges of the variables. */
typedef struct
{
  VhInterval t;
  VhInterval n;
  const VhInterval *delayed; /* NULL: each has the range of its state */
  const VhInterval *states;  /* of a system; NULL: the only state has the range n */
} VhBox;

/* Bounds each output over the box; `values` gives the rest. A part that depends on no variable is
 * computed as a plain double and taken as exact. */
void vh_program_bound (const VhProgram *self, const VhExprValues *values, const VhBox *box,
                       VhInterval *outputs);

/* A program with registers of its own, in which the constants stay between runs. It belongs to one
 * thread and must not outlive its program. */
typedef struct VhMachine VhMachine;

VhMachine *vh_machine_new (const VhProgram *program, const VhExprValues *values);
void vh_machine_free (VhMachine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhMachine, vh_machine_free)

/* Computes the constants anew. */
void vh_machine_bind (VhMachine *self, const VhExprValues *values);
/* For one state. Returns the first output; the others can be read until the next run. */
double vh_machine_run (VhMachine *self, double t, double n, const double *delayed);
/* For any number of states. Writes every output. */
void vh_machine_run_all (VhMachine *self, double t, const double *states, const double *delayed,
                         double *outputs);
double vh_machine_get_output (const VhMachine *self, guint index);
void vh_machine_bound (const VhMachine *self, const VhBox *box, VhInterval *outputs);
