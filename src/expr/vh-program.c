/* Runs programs: on one point, on blocks of points, and on intervals. */
#include <string.h>

#include "vh-function.h"
#include "vh-program-private.h"

/* A program with more registers than this takes them from the heap. */
#define STACK_REGISTERS 256
/* Points run together: enough to spread the cost of decoding, and few enough to stay in the cache.
 */
#define BLOCK 32

struct VhMachine
{
  const VhProgram *program;
  double registers[];
};

static inline double
operate (const VhInstruction *instruction, const double *registers)
{
  double a = registers[instruction->args[0]];
  double b = registers[instruction->args[1]];

  if (instruction->kind == VH_EXPR_MULTIPLY)
    return a * b;
  if (instruction->kind == VH_EXPR_SUBTRACT)
    return a - b;
  if (instruction->kind == VH_EXPR_DIVIDE)
    return a / b;
  if (instruction->kind == VH_EXPR_ADD)
    return a + b;
  return vh_operation_apply (instruction->kind, instruction->function, a, b,
                             registers[instruction->args[2]]);
}

static void
run_setup (const VhProgram *self, const VhExprValues *values, double *registers)
{
  /* Arguments that an instruction lacks are read from this register. */
  registers[0] = 0;
  for (gsize i = 0; i < self->setup.length; i++)
    {
      const VhInstruction *instruction = &self->setup.instructions[i];
      double *result = &registers[instruction->result];

      if (instruction->kind == VH_EXPR_PARAMETER)
        *result = values->parameters[instruction->args[0]];
      else if (instruction->kind == VH_EXPR_NUMBER)
        *result = instruction->value;
      else if (instruction->kind == VH_EXPR_START_TIME)
        *result = values->t0;
      else if (instruction->kind == VH_EXPR_START_VALUE)
        *result = values->n0;
      else
        *result = operate (instruction, registers);
    }
}

static inline void
run_body (const VhProgram *self, double t, const double *states, guint n_states,
          const double *delayed, double *registers)
{
  registers[VH_REGISTER_TIME] = t;
  for (guint i = 0; i < n_states; i++)
    registers[VH_REGISTER_STATE + i] = states[i];
  for (guint i = 0; i < self->n_delayed; i++)
    registers[VH_REGISTER_DELAYED + i] =
        delayed ? delayed[i] : registers[VH_REGISTER_STATE + self->delayed_states[i]];
  for (gsize i = 0; i < self->body.length; i++)
    registers[self->body.instructions[i].result] = operate (&self->body.instructions[i], registers);
}

void
vh_program_run (const VhProgram *self, const VhExprValues *values, double *outputs)
{
  double stack[STACK_REGISTERS];
  double *registers =
      self->n_registers > STACK_REGISTERS ? g_new (double, self->n_registers) : stack;

  g_assert (values->states != NULL || self->n_states == 1);

  run_setup (self, values, registers);
  run_body (self, values->t, values->states ? values->states : &values->n, self->n_states,
            values->delayed, registers);
  for (guint i = 0; i < self->n_outputs; i++)
    outputs[i] = registers[self->outputs[i]];
  if (registers != stack)
    g_free (registers);
}

typedef double Block[BLOCK];

/* Plain loops, which the compiler turns into vector instructions. */
static void
operate_on_block (const VhInstruction *instruction, const double *restrict a,
                  const double *restrict b, const double *restrict c, double *restrict result,
                  gsize count)
{
  VhUnaryFunc unary =
      instruction->kind == VH_EXPR_CALL ? vh_function_get_unary (instruction->function) : NULL;

  switch (instruction->kind)
    {
    case VH_EXPR_ADD:
      for (gsize i = 0; i < count; i++)
        result[i] = a[i] + b[i];
      break;
    case VH_EXPR_SUBTRACT:
      for (gsize i = 0; i < count; i++)
        result[i] = a[i] - b[i];
      break;
    case VH_EXPR_MULTIPLY:
      for (gsize i = 0; i < count; i++)
        result[i] = a[i] * b[i];
      break;
    case VH_EXPR_DIVIDE:
      for (gsize i = 0; i < count; i++)
        result[i] = a[i] / b[i];
      break;
    case VH_EXPR_NEGATE:
      for (gsize i = 0; i < count; i++)
        result[i] = -a[i];
      break;
    default:
      for (gsize i = 0; i < count; i++)
        result[i] =
            unary ? unary (a[i])
                  : vh_operation_apply (instruction->kind, instruction->function, a[i], b[i], c[i]);
    }
}

static void
run_block (const VhProgram *self, const double *t, const double *states, gsize stride, gsize count,
           Block *blocks)
{
  memcpy (blocks[VH_REGISTER_TIME], t, count * sizeof *t);
  for (guint i = 0; states && i < self->n_states; i++)
    memcpy (blocks[VH_REGISTER_STATE + i], states + i * stride, count * sizeof *states);
  for (guint i = 0; states && i < self->n_delayed; i++)
    memcpy (blocks[VH_REGISTER_DELAYED + i], states + self->delayed_states[i] * stride,
            count * sizeof *states);
  for (gsize i = 0; i < self->body.length; i++)
    {
      const VhInstruction *instruction = &self->body.instructions[i];
      const guint *args = instruction->args;

      operate_on_block (instruction, blocks[args[0]], blocks[args[1]], blocks[args[2]],
                        blocks[instruction->result], count);
    }
}

void
vh_program_run_many (const VhProgram *self, const VhExprValues *values, const double *t,
                     const double *states, gsize count, double *const *outputs,
                     const gsize *strides)
{
  g_autoptr (VhMachine) machine = vh_machine_new (self, values);
  g_autofree Block *blocks = g_new (Block, self->n_registers);

  for (gsize i = 0; i < self->setup.length; i++)
    {
      guint constant = self->setup.instructions[i].result;

      for (guint j = 0; j < MIN (count, BLOCK); j++)
        blocks[constant][j] = machine->registers[constant];
    }

  for (gsize first = 0; first < count; first += BLOCK)
    {
      gsize length = MIN (BLOCK, count - first);

      run_block (self, t + first, states ? states + first : NULL, count, length, blocks);
      for (guint k = 0; k < self->n_outputs; k++)
        for (gsize i = 0; i < length; i++)
          outputs[k][(first + i) * strides[k]] = blocks[self->outputs[k]][i];
    }
}

void
vh_program_bound (const VhProgram *self, const VhExprValues *values, const VhBox *box,
                  VhInterval *outputs)
{
  g_autoptr (VhMachine) machine = vh_machine_new (self, values);

  vh_machine_bound (machine, box, outputs);
}

VhMachine *
vh_machine_new (const VhProgram *program, const VhExprValues *values)
{
  VhMachine *self = g_malloc (sizeof *self + program->n_registers * sizeof (double));

  self->program = program;
  vh_machine_bind (self, values);
  return self;
}

void
vh_machine_free (VhMachine *self)
{
  g_free (self);
}

void
vh_machine_bind (VhMachine *self, const VhExprValues *values)
{
  run_setup (self->program, values, self->registers);
}

double
vh_machine_run (VhMachine *self, double t, double n, const double *delayed)
{
  run_body (self->program, t, &n, 1, delayed, self->registers);
  return vh_machine_get_output (self, 0);
}

void
vh_machine_run_all (VhMachine *self, double t, const double *states, const double *delayed,
                    double *outputs)
{
  const VhProgram *program = self->program;

  run_body (program, t, states, program->n_states, delayed, self->registers);
  for (guint i = 0; i < program->n_outputs; i++)
    outputs[i] = self->registers[program->outputs[i]];
}

double
vh_machine_get_output (const VhMachine *self, guint index)
{
  return self->registers[self->program->outputs[index]];
}

static VhInterval
bound_instruction (const VhInstruction *instruction, const VhInterval *ranges)
{
  const guint *args = instruction->args;

  if (instruction->kind == VH_EXPR_MULTIPLY && args[0] == args[1])
    return vh_interval_square (ranges[args[0]]);
  return vh_operation_bound (instruction->kind, instruction->function, ranges[args[0]],
                             ranges[args[1]], ranges[args[2]]);
}

void
vh_machine_bound (const VhMachine *self, const VhBox *box, VhInterval *outputs)
{
  const VhProgram *program = self->program;
  const VhInterval *states = box->states ? box->states : &box->n;
  VhInterval stack[STACK_REGISTERS];
  VhInterval *ranges =
      program->n_registers > STACK_REGISTERS ? g_new (VhInterval, program->n_registers) : stack;

  ranges[VH_REGISTER_TIME] = box->t;
  for (guint i = 0; i < program->n_states; i++)
    ranges[VH_REGISTER_STATE + i] = states[i];
  for (guint i = 0; i < program->n_delayed; i++)
    ranges[VH_REGISTER_DELAYED + i] =
        box->delayed ? box->delayed[i] : states[program->delayed_states[i]];
  for (gsize i = 0; i < program->setup.length; i++)
    {
      guint constant = program->setup.instructions[i].result;

      ranges[constant] = (VhInterval){ self->registers[constant], self->registers[constant] };
    }

  for (gsize i = 0; i < program->body.length; i++)
    ranges[program->body.instructions[i].result] =
        bound_instruction (&program->body.instructions[i], ranges);
  for (guint i = 0; i < program->n_outputs; i++)
    outputs[i] = ranges[program->outputs[i]];
  if (ranges != stack)
    g_free (ranges);
}
