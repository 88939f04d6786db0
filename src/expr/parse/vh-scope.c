#include "vh-scope.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"

static void
free_note (gpointer data)
{
  VhReadingNote *note = data;

  g_free (note->message);
  g_free (note->offer);
  g_free (note->text);
  g_free (note->spelling);
  g_strfreev (note->names);
  g_free (note);
}

void
vh_scope_init (VhScope *self, const char *text, const char *const *given)
{
  *self = (VhScope){
    .text = text,
    .states = g_ptr_array_new_with_free_func (g_free),
    .defined = g_ptr_array_new_with_free_func (g_free),
    .seen = g_ptr_array_new_with_free_func (g_free),
    .given = g_ptr_array_new_with_free_func (g_free),
    .parameters = g_ptr_array_new_with_free_func (g_free),
    .delays = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref),
    .notes = g_ptr_array_new_with_free_func (free_note),
  };
  for (; given && *given; given++)
    g_ptr_array_add (self->given, g_strdup (*given));
}

void
vh_scope_init_like (VhScope *self, const VhScope *other)
{
  vh_scope_init (self, other->text, NULL);
  g_ptr_array_unref (self->given);
  self->given = g_ptr_array_ref (other->given);
  self->is_complete = other->is_complete;
}

void
vh_scope_clear (VhScope *self)
{
  g_clear_pointer (&self->state, g_free);
  g_clear_pointer (&self->states, g_ptr_array_unref);
  g_clear_pointer (&self->defined, g_ptr_array_unref);
  g_clear_pointer (&self->seen, g_ptr_array_unref);
  g_clear_pointer (&self->time, g_free);
  g_clear_pointer (&self->given, g_ptr_array_unref);
  g_clear_pointer (&self->parameters, g_ptr_array_unref);
  g_clear_pointer (&self->delays, g_ptr_array_unref);
  g_clear_pointer (&self->notes, g_ptr_array_unref);
}

gboolean
vh_scope_is_given (const VhScope *self, const char *name)
{
  return g_ptr_array_find_with_equal_func (self->given, name, (GEqualFunc) vh_expr_is_same_name,
                                           NULL);
}

gboolean
vh_scope_is_system (const VhScope *self)
{
  return self->states->len > 1;
}

int
vh_scope_find_state (const VhScope *self, const char *name)
{
  guint index;

  return g_ptr_array_find_with_equal_func (self->states, name, g_str_equal, &index) ? (int) index
                                                                                    : -1;
}

gboolean
vh_scope_is_state (const VhScope *self, const VhTokens *tokens, int index)
{
  return vh_tokens_is (tokens, index, VH_TOKEN_NAME)
         && vh_scope_find_state (self, vh_tokens_get (tokens, index)->text) >= 0;
}

int
vh_scope_count_states (const VhScope *self, const VhTokens *tokens, int from, int to)
{
  int count = 0;

  for (int i = from; i < MIN (to, vh_tokens_count (tokens)); i++)
    count += vh_scope_is_state (self, tokens, i);
  return count;
}

gboolean
vh_scope_is_defined (const VhScope *self, const char *name)
{
  return g_ptr_array_find_with_equal_func (self->defined, name, g_str_equal, NULL);
}

gboolean
vh_scope_is_variable (const VhScope *self, const char *name)
{
  return vh_scope_find_state (self, name) >= 0 || g_strcmp0 (name, self->time) == 0
         || vh_scope_is_defined (self, name);
}

gboolean
vh_scope_is_start_time (const VhScope *self, const char *name)
{
  return g_strcmp0 (self->time, "t") == 0
         && (g_str_equal (name, "t0") || g_str_equal (name, "t_0"));
}

gboolean
vh_scope_is_function (const VhScope *self, const VhToken *token)
{
  return token->kind == VH_TOKEN_NAME && vh_call_lookup (token->text) != NULL
         && !vh_scope_is_variable (self, token->text) && !vh_scope_is_given (self, token->text);
}

gboolean
vh_scope_is_parameter (const VhScope *self, const VhToken *token)
{
  if (token->kind != VH_TOKEN_NAME || vh_scope_is_function (self, token)
      || vh_scope_is_variable (self, token->text) || vh_scope_is_start_time (self, token->text))
    return FALSE;
  return !g_str_equal (token->text, "pi")
         && (!g_str_equal (token->text, "e") || vh_scope_is_given (self, "e"));
}

char *
vh_scope_dup_source (const VhScope *self, VhPlace place)
{
  return g_utf8_substring (self->text, place.column - 1, MAX (place.column, place.end) - 1);
}

char *
vh_scope_dup_tokens (const VhScope *self, const VhTokens *tokens, int from, int to)
{
  return vh_scope_dup_source (self, vh_tokens_get_place (tokens, from, to));
}

gboolean
vh_scope_starts_line (const VhScope *self, const VhTokens *tokens, int index)
{
  g_autofree char *gap = NULL;

  if (index <= 0 || index >= vh_tokens_count (tokens) || vh_tokens_is_attached (tokens, index)
      || !strchr (self->text, '\n'))
    return FALSE;
  gap = vh_scope_dup_source (self, (VhPlace){ vh_tokens_get (tokens, index - 1)->place.end,
                                              vh_tokens_get (tokens, index)->place.column });
  return strchr (gap, '\n') != NULL;
}

VhReadingNote *
vh_scope_note (VhScope *self, const char *format, ...)
{
  g_autofree char *message = NULL;
  VhReadingNote *note;
  va_list args;

  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);

  for (guint i = 0; i < self->notes->len; i++)
    if (g_str_equal (((const VhReadingNote *) self->notes->pdata[i])->message, message))
      return NULL;

  note = g_new0 (VhReadingNote, 1);
  note->message = g_steal_pointer (&message);
  g_ptr_array_add (self->notes, note);
  return note;
}

void
vh_scope_offer_text (const VhScope *self, VhReadingNote *note, VhPlace place, const char *format,
                     ...)
{
  g_autofree char *before = NULL;
  va_list args;

  if (!note)
    return;

  va_start (args, format);
  note->spelling = g_strdup_vprintf (format, args);
  va_end (args);

  before = vh_scope_dup_source (self, (VhPlace){ 1, place.column });
  note->text = g_strconcat (before, note->spelling,
                            g_utf8_offset_to_pointer (self->text, place.end - 1), NULL);
  /* Translators: a button; %s is a piece of an equation. */
  note->offer = g_strdup_printf (_ ("Read as %s"), note->spelling);
}

void
vh_note_offer_parameter (VhReadingNote *note, const char *name)
{
  if (!note)
    return;
  note->names = g_strdupv ((GStrv) (const char *[]){ name, NULL });
  /* Translators: a button; %s is a name in an equation. */
  note->offer = g_strdup_printf (_ ("Make %s a Parameter"), name);
}
