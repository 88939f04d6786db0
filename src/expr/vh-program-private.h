/* The layout of a program, shared by the compiler and the code that runs it. */
#pragma once

#include "vh-program.h"

/* The variables have the first registers. */
enum
{
  VH_REGISTER_TIME,
  VH_REGISTER_STATE,
  VH_REGISTER_DELAYED = VH_REGISTER_STATE + VH_MAX_STATES,
};

typedef struct
{
  VhExprKind kind;
  VhFunction function;
  guint result;
  guint args[VH_EXPR_MAX_ARGS]; /* registers, or 0 for none; a parameter's index is args[0] */
  double value;                 /* of a number */
} VhInstruction;

typedef struct
{
  VhInstruction *instructions;
  gsize length;
} VhCode;

struct VhProgram
{
  VhCode setup; /* the constants */
  VhCode body;
  guint n_states; /* at least 1; one more than the last that it reads */
  guint n_delayed;
  guint delayed_states[VH_PROGRAM_MAX_DELAYED]; /* the state that each is a past value of */
  guint n_registers;
  guint n_outputs;
  guint *outputs; /* registers */
};
