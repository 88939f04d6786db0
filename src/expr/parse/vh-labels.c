#include "vh-labels.h"

#include <glib/gi18n.h>
#include <string.h>

/* The end of an equation's number, such as (3), (2.1) or (4a), that starts there; or -1. */
static int
find_label_end (const VhTokens *tokens, int open)
{
  int end = open + 1;

  if (!vh_tokens_is (tokens, open, VH_TOKEN_OPEN) || *vh_tokens_get (tokens, open)->text != '('
      || vh_tokens_get (tokens, open + 1)->value < 1)
    return -1;
  while (vh_tokens_is (tokens, end, VH_TOKEN_NUMBER))
    end++;
  end += vh_tokens_is (tokens, end, VH_TOKEN_NAME) && vh_tokens_is_attached (tokens, end)
         && strspn (vh_tokens_get (tokens, end)->text, "abcdefghijkl") == 1
         && vh_tokens_get (tokens, end)->text[1] == '\0';
  return vh_tokens_is (tokens, end, VH_TOKEN_CLOSE) ? end + 1 : -1;
}

/* A number stands apart, where no operand is needed. */
static void
remove_label (VhTokens *tokens, int open, VhScope *scope)
{
  int end = find_label_end (tokens, open);
  gboolean is_apart =
      open == 0
          ? end == vh_tokens_count (tokens)
                || (!vh_tokens_is_attached (tokens, end) && !vh_tokens_is_operator (tokens, end))
          : !vh_tokens_is_attached (tokens, open) && !vh_tokens_is_operator (tokens, open - 1)
                && !vh_scope_is_function (scope, vh_tokens_get (tokens, open - 1));

  /* The brackets of \frac{1}{2} and their like were not typed. */
  if (end < 0 || !is_apart
      || *g_utf8_offset_to_pointer (scope->text, vh_tokens_get (tokens, open)->place.column - 1)
             != '(')
    return;
  vh_tokens_remove (tokens, open, end);
  vh_scope_note (scope, _ ("A number in brackets beside an equation is taken as its label."));
}

void
vh_remove_labels (GPtrArray *statements, VhScope *scope)
{
  for (guint i = statements->len; i-- > 0;)
    {
      VhTokens *tokens = statements->pdata[i];
      int last = vh_tokens_count (tokens) - 1;

      if (vh_tokens_is (tokens, last, VH_TOKEN_CLOSE)
          && vh_tokens_find_enclosing (tokens, last) > 0)
        remove_label (tokens, vh_tokens_find_enclosing (tokens, last), scope);
      remove_label (tokens, 0, scope);
      if (vh_tokens_count (tokens) == 0)
        g_ptr_array_remove_index (statements, i);
    }
}
