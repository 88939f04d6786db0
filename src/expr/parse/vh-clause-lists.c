#include "vh-clause-lists.h"

gboolean
vh_clause_is_remark (const VhTokens *clause)
{
  for (VhTokenKind kind = VH_TOKEN_LESS; kind <= VH_TOKEN_GREATER_EQUAL; kind++)
    if (vh_tokens_find (clause, 0, kind) >= 0)
      return vh_tokens_find (clause, 0, VH_TOKEN_EQUALS) < 0;
  return FALSE;
}

/* a = b = 1 is a = 1 and b = 1. */
static void
add_chain (GPtrArray *clauses, const VhTokens *clause)
{
  int count = vh_tokens_count (clause);
  int last = vh_tokens_find (clause, 0, VH_TOKEN_EQUALS);
  gboolean is_chain = vh_tokens_is_assignment (clause) || vh_tokens_find_call_sign (clause, 0) >= 0;

  while (is_chain && vh_tokens_is (clause, last + 1, VH_TOKEN_NAME)
         && (vh_tokens_is (clause, last + 2, VH_TOKEN_EQUALS)
             || vh_tokens_find_call_sign (clause, last + 1) >= 0))
    last = vh_tokens_find (clause, last + 1, VH_TOKEN_EQUALS);
  if (!is_chain)
    g_ptr_array_add (clauses, vh_tokens_copy (clause));
  for (int from = 0; is_chain && from < last;)
    {
      int sign = vh_tokens_find (clause, from, VH_TOKEN_EQUALS);
      VhTokens *single = vh_tokens_new (vh_tokens_get (clause, count)->place.column);

      vh_tokens_append (single, clause, from, sign);
      vh_tokens_append (single, clause, last, count);
      g_ptr_array_add (clauses, single);
      from = sign + 1;
    }
}

/* The end of the item of a list that starts at `from`. */
static int
find_item_end (const VhTokens *tokens, int from)
{
  while (from < vh_tokens_count (tokens) && !vh_tokens_is (tokens, from, VH_TOKEN_COMMA)
         && !vh_tokens_is (tokens, from, VH_TOKEN_CLOSE))
    from = vh_tokens_skip (tokens, from);
  return from;
}

/* (x(0), y(0)) = (1, 2) is x(0) = 1 and y(0) = 2. FALSE if it is not two lists of one length. */
static gboolean
add_pairs (GPtrArray *clauses, const VhTokens *clause)
{
  g_autoptr (GPtrArray) pairs = vh_tokens_new_list ();
  int sign = vh_tokens_skip (clause, 0);
  int left = 0, right = sign + 1;

  if (!vh_tokens_is (clause, 0, VH_TOKEN_OPEN) || !vh_tokens_is (clause, sign, VH_TOKEN_EQUALS)
      || !vh_tokens_is (clause, right, VH_TOKEN_OPEN))
    return FALSE;
  do
    {
      int left_end = find_item_end (clause, left + 1),
          right_end = find_item_end (clause, right + 1);
      VhTokens *pair = vh_tokens_slice (clause, right_end, right_end);

      vh_tokens_append (pair, clause, left + 1, left_end);
      vh_tokens_append (pair, clause, sign, sign + 1);
      vh_tokens_append (pair, clause, right + 1, right_end);
      g_ptr_array_add (pairs, pair);
      left = left_end;
      right = right_end;
    }
  while (vh_tokens_is (clause, left, VH_TOKEN_COMMA)
         && vh_tokens_is (clause, right, VH_TOKEN_COMMA));
  if (left != sign - 1 || right != vh_tokens_count (clause) - 1
      || !vh_tokens_is (clause, right, VH_TOKEN_CLOSE))
    return FALSE;
  g_ptr_array_extend_and_steal (clauses, g_steal_pointer (&pairs));
  return TRUE;
}

/* The a and b of "a, b, c > 0" belong to the remark. */
static void
add_remark (GPtrArray *clauses, const VhTokens *remark)
{
  VhTokens *whole = vh_tokens_copy (remark);

  while (clauses->len > 0 && vh_tokens_count (clauses->pdata[clauses->len - 1]) == 1
         && vh_tokens_is (clauses->pdata[clauses->len - 1], 0, VH_TOKEN_NAME))
    {
      const VhToken *name = vh_tokens_get (clauses->pdata[clauses->len - 1], 0);

      vh_tokens_insert (whole, 0, name->kind, name->text, name->place);
      g_ptr_array_remove_index (clauses, clauses->len - 1);
    }
  g_ptr_array_add (clauses, whole);
}

void
vh_clauses_add (GPtrArray *clauses, const VhTokens *clause)
{
  if (vh_clause_is_remark (clause))
    add_remark (clauses, clause);
  else if (!add_pairs (clauses, clause))
    add_chain (clauses, clause);
}
