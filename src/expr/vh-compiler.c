/* Compiles syntax trees to three-address code, with one register for each result. Common
 * subexpressions are found by value numbering (Aho, Lam, Sethi and Ullman, Compilers, 2006), and
 * instructions that depend on no variable are hoisted into the setup code. */
#include <string.h>

#include "vh-cancellation.h"
#include "vh-program-private.h"

typedef struct
{
  GArray *setup;
  GArray *body;
  GByteArray *varies;       /* for each register: whether it depends on a variable */
  GHashTable *instructions; /* a set of VhInstruction */
  GHashTable *nodes;        /* VhExpr → register */
  VhProgram *program;
} Compiler;

static guint
hash_instruction (gconstpointer key)
{
  const VhInstruction *instruction = key;
  guint hash = g_double_hash (&instruction->value) + 31 * instruction->kind + instruction->function;

  for (guint i = 0; i < VH_EXPR_MAX_ARGS; i++)
    hash = hash * 8191 + instruction->args[i];
  return hash;
}

static gboolean
equal_instructions (gconstpointer first, gconstpointer second)
{
  const VhInstruction *a = first;
  const VhInstruction *b = second;

  return a->kind == b->kind && a->function == b->function && a->value == b->value
         && memcmp (a->args, b->args, sizeof a->args) == 0;
}

/* Returns the register with the result. */
static guint
emit (Compiler *self, VhInstruction instruction, guint n_args)
{
  const VhInstruction *known = g_hash_table_lookup (self->instructions, &instruction);
  guint8 varies = FALSE;

  if (known)
    return known->result;

  for (guint i = 0; i < n_args; i++)
    varies |= self->varies->data[instruction.args[i]];
  instruction.result = self->varies->len;
  g_byte_array_append (self->varies, &varies, 1);
  g_array_append_val (varies ? self->body : self->setup, instruction);
  g_hash_table_add (self->instructions, g_memdup2 (&instruction, sizeof instruction));
  return instruction.result;
}

static guint
emit_product (Compiler *self, guint a, guint b)
{
  return emit (self, (VhInstruction){ VH_EXPR_MULTIPLY, .args = { a, b } }, 2);
}

/* The commonest powers have cheaper forms than pow (). */
static guint
emit_power (Compiler *self, const VhExpr *power, guint base, guint exponent)
{
  if (vh_expr_is_e (power->args[0]))
    return emit (self, (VhInstruction){ VH_EXPR_CALL, VH_FUNCTION_EXP, .args = { exponent } }, 1);
  if (vh_expr_is_number (power->args[1], 2))
    return emit_product (self, base, base);
  if (vh_expr_is_number (power->args[1], 3))
    return emit_product (self, emit_product (self, base, base), base);
  return emit (self, (VhInstruction){ VH_EXPR_POWER, .args = { base, exponent } }, 2);
}

static guint compile (Compiler *self, const VhExpr *node);

static guint
compile_cancellation (Compiler *self, VhCancellation form)
{
  guint argument = compile (self, form.argument);
  guint call = emit (self, (VhInstruction){ VH_EXPR_CALL, form.function, .args = { argument } }, 1);

  return form.is_negated ? emit (self, (VhInstruction){ VH_EXPR_NEGATE, .args = { call } }, 1)
                         : call;
}

static guint
compile_as_written (Compiler *self, const VhExpr *node)
{
  VhInstruction instruction = { node->kind, node->function };

  for (guint i = 0; i < node->n_args; i++)
    instruction.args[i] = compile (self, node->args[i]);
  if (node->kind == VH_EXPR_POWER)
    return emit_power (self, node, instruction.args[0], instruction.args[1]);
  return emit (self, instruction, node->n_args);
}

static guint
compile_operation (Compiler *self, const VhExpr *node)
{
  VhCancellation form = vh_cancellation_find (node);
  gpointer known;
  guint result;

  if (g_hash_table_lookup_extended (self->nodes, node, NULL, &known))
    return GPOINTER_TO_UINT (known);

  result = form.argument ? compile_cancellation (self, form) : compile_as_written (self, node);
  g_hash_table_insert (self->nodes, (gpointer) node, GUINT_TO_POINTER (result));
  return result;
}

static guint
compile (Compiler *self, const VhExpr *node)
{
  switch (node->kind)
    {
    case VH_EXPR_TIME:
      return VH_REGISTER_TIME;
    case VH_EXPR_STATE:
      self->program->n_states = MAX (self->program->n_states, node->index + 1);
      return VH_REGISTER_STATE + node->index;
    case VH_EXPR_DELAYED:
      self->program->n_states = MAX (self->program->n_states, node->state + 1);
      self->program->n_delayed = MAX (self->program->n_delayed, node->index + 1);
      self->program->delayed_states[node->index] = node->state;
      return VH_REGISTER_DELAYED + node->index;
    case VH_EXPR_NUMBER:
    case VH_EXPR_CONSTANT:
      return emit (self, (VhInstruction){ VH_EXPR_NUMBER, .value = node->value }, 0);
    case VH_EXPR_PARAMETER:
    case VH_EXPR_START_TIME:
    case VH_EXPR_START_VALUE:
      return emit (self, (VhInstruction){ node->kind, .args = { node->index } }, 0);
    default:
      return compile_operation (self, node);
    }
}

static VhCode
take_code (GArray *instructions)
{
  VhCode code;

  code.instructions = g_array_steal (instructions, &code.length);
  return code;
}

VhProgram *
vh_program_new (const VhExpr *const *exprs, guint n_exprs)
{
  g_autoptr (GArray) setup = g_array_new (FALSE, FALSE, sizeof (VhInstruction));
  g_autoptr (GArray) body = g_array_new (FALSE, FALSE, sizeof (VhInstruction));
  g_autoptr (GByteArray) varies = g_byte_array_new ();
  g_autoptr (GHashTable) instructions =
      g_hash_table_new_full (hash_instruction, equal_instructions, g_free, NULL);
  g_autoptr (GHashTable) nodes = g_hash_table_new (NULL, NULL);
  VhProgram *self = g_new0 (VhProgram, 1);
  Compiler compiler = { setup, body, varies, instructions, nodes, self };

  g_byte_array_set_size (varies, VH_REGISTER_DELAYED + VH_PROGRAM_MAX_DELAYED);
  memset (varies->data, TRUE, varies->len);

  self->n_states = 1;
  self->n_outputs = n_exprs;
  self->outputs = g_new (guint, n_exprs);
  for (guint i = 0; i < n_exprs; i++)
    self->outputs[i] = compile (&compiler, exprs[i]);
  self->setup = take_code (setup);
  self->body = take_code (body);
  self->n_registers = varies->len;
  return self;
}

void
vh_program_free (VhProgram *self)
{
  g_free (self->setup.instructions);
  g_free (self->body.instructions);
  g_free (self->outputs);
  g_free (self);
}

guint
vh_program_get_n_outputs (const VhProgram *self)
{
  return self->n_outputs;
}
