#include "vh-tokens.h"

static void
clear_token (gpointer data)
{
  VhToken *token = data;

  g_free (token->text);
}

VhTokens *
vh_tokens_new (guint column)
{
  VhTokens *self = g_array_new (FALSE, FALSE, sizeof (VhToken));

  g_array_set_clear_func (self, clear_token);
  vh_tokens_insert (self, 0, VH_TOKEN_END, "", (VhPlace){ column, column });
  return self;
}

int
vh_tokens_count (const VhTokens *self)
{
  return (int) self->len - 1;
}

VhToken *
vh_tokens_get (const VhTokens *self, int index)
{
  int end = vh_tokens_count (self);

  return &g_array_index (self, VhToken, index < 0 || index > end ? end : index);
}

gboolean
vh_tokens_is (const VhTokens *self, int index, VhTokenKind kind)
{
  return vh_tokens_get (self, index)->kind == kind;
}

gboolean
vh_tokens_is_name (const VhTokens *self, int index, const char *name)
{
  return vh_tokens_is (self, index, VH_TOKEN_NAME)
         && g_strcmp0 (vh_tokens_get (self, index)->text, name) == 0;
}

gboolean
vh_tokens_is_operator (const VhTokens *self, int index)
{
  VhTokenKind kind = vh_tokens_get (self, index)->kind;

  return (kind >= VH_TOKEN_PLUS && kind <= VH_TOKEN_CARET) || kind == VH_TOKEN_EQUALS;
}

gboolean
vh_tokens_is_attached (const VhTokens *self, int index)
{
  return index > 0
         && vh_tokens_get (self, index - 1)->place.end >= vh_tokens_get (self, index)->place.column;
}

gboolean
vh_tokens_is_argument (const VhTokens *self, int index, const char *name)
{
  return vh_tokens_is (self, index, VH_TOKEN_OPEN) && vh_tokens_is_name (self, index + 1, name)
         && vh_tokens_is (self, index + 2, VH_TOKEN_CLOSE);
}

int
vh_tokens_find_call_sign (const VhTokens *self, int index)
{
  int sign;

  if (!vh_tokens_is (self, index, VH_TOKEN_NAME) || !vh_tokens_is (self, index + 1, VH_TOKEN_OPEN))
    return -1;
  sign = vh_tokens_skip (self, index + 1);
  return vh_tokens_is (self, sign, VH_TOKEN_EQUALS) ? sign : -1;
}

gboolean
vh_tokens_is_assignment (const VhTokens *self)
{
  return vh_tokens_is (self, 0, VH_TOKEN_NAME) && vh_tokens_is (self, 1, VH_TOKEN_EQUALS);
}

int
vh_tokens_find (const VhTokens *self, int from, VhTokenKind kind)
{
  for (int i = from; i < vh_tokens_count (self); i++)
    if (vh_tokens_is (self, i, kind))
      return i;
  return -1;
}

int
vh_tokens_count_name (const VhTokens *self, int from, int to, const char *name)
{
  int count = 0;

  for (int i = from; i < MIN (to, vh_tokens_count (self)); i++)
    count += vh_tokens_is_name (self, i, name);
  return count;
}

int
vh_tokens_skip (const VhTokens *self, int index)
{
  int depth = 0;

  while (index < vh_tokens_count (self))
    {
      depth +=
          vh_tokens_is (self, index, VH_TOKEN_OPEN) - vh_tokens_is (self, index, VH_TOKEN_CLOSE);
      index++;
      if (depth <= 0)
        break;
    }
  return index;
}

int
vh_tokens_find_enclosing (const VhTokens *self, int index)
{
  for (int depth = 0; --index >= 0;)
    {
      depth +=
          vh_tokens_is (self, index, VH_TOKEN_CLOSE) - vh_tokens_is (self, index, VH_TOKEN_OPEN);
      if (depth < 0)
        return index;
    }
  return -1;
}

VhPlace
vh_tokens_get_place (const VhTokens *self, int from, int to)
{
  guint column = vh_tokens_get (self, from)->place.column;

  return (VhPlace){ column, MAX (column, vh_tokens_get (self, to - 1)->place.end) };
}

void
vh_tokens_insert (VhTokens *self, int index, VhTokenKind kind, const char *text, VhPlace place)
{
  VhToken token = { kind, place, g_strdup (text),
                    kind == VH_TOKEN_NUMBER ? g_ascii_strtod (text, NULL) : 0 };

  g_array_insert_val (self, index, token);
}

void
vh_tokens_replace (VhTokens *self, int from, int to, VhTokenKind kind, const char *text)
{
  vh_tokens_insert (self, to, kind, text, vh_tokens_get_place (self, from, to));
  vh_tokens_remove (self, from, to);
}

void
vh_tokens_remove (VhTokens *self, int from, int to)
{
  g_return_if_fail (0 <= from && from <= to && to <= vh_tokens_count (self));

  g_array_remove_range (self, from, to - from);
}

void
vh_tokens_bracket (VhTokens *self, int from, int to)
{
  VhPlace place = vh_tokens_get_place (self, from, to);

  vh_tokens_insert (self, to, VH_TOKEN_CLOSE, ")", (VhPlace){ place.end, place.end });
  vh_tokens_insert (self, from, VH_TOKEN_OPEN, "(", (VhPlace){ place.column, place.column });
}

VhTokens *
vh_tokens_slice (const VhTokens *self, int from, int to)
{
  VhTokens *slice = vh_tokens_new (vh_tokens_get (self, to)->place.column);

  vh_tokens_append (slice, self, from, to);
  return slice;
}

VhTokens *
vh_tokens_copy (const VhTokens *self)
{
  return vh_tokens_slice (self, 0, vh_tokens_count (self));
}

void
vh_tokens_append (VhTokens *self, const VhTokens *other, int from, int to)
{
  for (int i = from; i < to; i++)
    {
      const VhToken *token = vh_tokens_get (other, i);

      vh_tokens_insert (self, vh_tokens_count (self), token->kind, token->text, token->place);
    }
}

GPtrArray *
vh_tokens_new_list (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}
