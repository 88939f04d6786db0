#include "vh-derivative-marks.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"
#include "vh-greek.h"
#include "vh-lexer.h"
#include "vh-spelling.h"

/* The tokens that stand for one derivative or differential. */
typedef struct
{
  int from;
  int to;
  char *factor; /* what is run together in front, as the x of xy' and xdy; or NULL */
  char *name;
  char *time;        /* NULL if it does not say */
  gboolean is_of_ln; /* d ln N */
  gboolean has_argument;
} Mark;

static void
mark_clear (Mark *self)
{
  g_free (self->factor);
  g_free (self->name);
  g_free (self->time);
  *self = (Mark){ 0 };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Mark, mark_clear)

static const char *
get_name (const VhTokens *tokens, int index)
{
  return vh_tokens_is (tokens, index, VH_TOKEN_NAME) ? vh_tokens_get (tokens, index)->text : "";
}

static gboolean
is_letter (const char *name)
{
  return g_utf8_strlen (name, -1) == 1 || vh_greek_lookup (name, strlen (name)) != 0;
}

static gboolean
refuse_order (const VhTokens *tokens, int index, GError **error)
{
  vh_expr_set_error (
      error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (tokens, index)->place.column,
      _ ("Only equations of the first order can be solved. Write y'' = -y as two: y' = v; v' = -y."));
  return FALSE;
}

/* The (t) of y'(t) and dN(t)/dt. Any other letter in brackets could be a factor. */
static void
take_argument (const VhTokens *tokens, Mark *mark, const char *time)
{
  const char *name = get_name (tokens, mark->to + 1);
  gboolean is_last = vh_tokens_is (tokens, mark->to + 3, VH_TOKEN_EQUALS);

  if (!vh_tokens_is_argument (tokens, mark->to, name) || g_str_equal (name, mark->name)
      || !(time ? g_str_equal (name, time) : is_letter (name) && (is_last || strchr ("tx", *name))))
    return;
  if (!mark->time)
    mark->time = g_strdup (name);
  mark->has_argument = TRUE;
  mark->to += 3;
}

/* Whether the name has a derivative somewhere among the tokens. */
static gboolean
has_prime (const VhTokens *tokens, const char *name)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_tokens_is_name (tokens, i, name) && vh_tokens_is (tokens, i + 1, VH_TOKEN_PRIME))
      return TRUE;
  return FALSE;
}

/* In a system, Rh' is whole beside Sh' and Ih', but mv' is m v' beside x' = v. */
static gboolean
is_whole_in_system (const char *name, const char *last, const VhTokens *system)
{
  gboolean last_recurs = FALSE;

  if (vh_tokens_count_name (system, 0, G_MAXINT, name) > 1)
    return TRUE;
  for (int i = 0; i < vh_tokens_count (system); i++)
    {
      const char *other = get_name (system, i);

      if (g_str_has_suffix (other, last) && !g_str_equal (other, name) && !g_str_equal (other, last)
          && has_prime (system, other))
        return TRUE;
      last_recurs |= !strstr (other, name) && strstr (other, last) && !vh_call_lookup (other);
    }
  return !last_recurs;
}

/* Where the state begins in the name before a prime: xy' is x y', but Pop' and CD4' are whole. */
static const char *
find_state_in (const char *name, const VhTokens *tokens, int index, const VhScope *scope)
{
  g_autoptr (VhTokens) alone = vh_tokens_new (1);
  VhSpelling spelling;
  const char *last;
  gboolean name_recurs = FALSE, last_recurs = FALSE;

  if (scope->state)
    return g_str_has_suffix (name, scope->state) ? name + strlen (name) - strlen (scope->state)
                                                 : name;

  vh_tokens_insert (alone, 0, VH_TOKEN_NAME, name, (VhPlace){ 1, 1 });
  spelling = vh_spelling_analyse (alone, 0, scope, NULL);
  last = name + spelling.pieces[spelling.n_pieces - 1].offset;
  if (last == name || !is_letter (last) || vh_spelling_is_word (&spelling)
      || vh_scope_is_given (scope, last) || g_str_equal (last, "t"))
    return name;
  if (scope->system)
    return is_whole_in_system (name, last, scope->system) ? name : last;

  gboolean has_given_factor = spelling.pieces[0].kind == VH_PIECE_KNOWN;
  gboolean is_alone = index == 0
                      && vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS)
                             == (vh_tokens_is_argument (tokens, 2, "t") ? 5 : 2);
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    {
      const char *other = get_name (tokens, i);

      name_recurs |= i != index && strstr (other, name) && !vh_scope_is_given (scope, other);
      last_recurs |= !strstr (other, name) && strstr (other, last)
                     && !vh_scope_is_given (scope, other) && !vh_call_lookup (other);
    }

  /* An earlier release stored xy' = 1 with xy as its state. */
  if (scope->is_complete && is_alone && !last_recurs)
    return name;
  if (g_str_equal (last, "y") || strchr ("xt", name[0]))
    return last;
  /* OD' = r OD has a state of two letters; mv' = mg - kv has not. */
  return !name_recurs && (last_recurs || has_given_factor) ? last : name;
}

static void
set_state (Mark *mark, const char *name, const VhTokens *tokens, const VhScope *scope)
{
  const char *state = find_state_in (name, tokens, mark->from, scope);

  mark->factor = state > name ? g_strndup (name, state - name) : NULL;
  mark->name = g_strdup (state);
}

static gboolean
match_prime (const VhTokens *tokens, int index, const VhScope *scope, Mark *mark)
{
  if (!vh_tokens_is (tokens, index, VH_TOKEN_NAME)
      || !vh_tokens_is (tokens, index + 1, VH_TOKEN_PRIME))
    return FALSE;
  *mark = (Mark){ index, index + 2 };
  set_state (mark, get_name (tokens, index), tokens, scope);
  take_argument (tokens, mark, scope->time);
  return TRUE;
}

/* The name without a mark of that kind above one of its letters, or NULL if it has none. */
static char *
dup_without_mark (const char *name, gunichar mark)
{
  g_autofree char *apart = g_utf8_normalize (name, -1, G_NORMALIZE_NFD);
  char *found = g_utf8_strchr (apart, -1, mark);

  if (!found || g_unichar_isalpha (g_utf8_get_char (g_utf8_next_char (found))))
    return NULL;
  memmove (found, g_utf8_next_char (found), strlen (g_utf8_next_char (found)) + 1);
  return g_utf8_normalize (apart, -1, G_NORMALIZE_NFC);
}

static gboolean
match_dot (const VhTokens *tokens, int index, const VhScope *scope, Mark *mark)
{
  const char *typed = get_name (tokens, index);
  g_autofree char *name = dup_without_mark (typed, VH_DOT_ABOVE);
  gboolean has_word = vh_tokens_is_name (tokens, index + 1, "dot") && is_letter (typed);

  if (!name && has_word)
    name = g_strdup (typed);
  else if (!name && g_str_has_suffix (typed, "dot") && strlen (typed) > strlen ("dot"))
    name = g_strndup (typed, strlen (typed) - strlen ("dot") - g_str_has_suffix (typed, "_dot"));
  if (!name || vh_scope_is_given (scope, typed))
    return FALSE;

  *mark = (Mark){ index, index + 1 + has_word, .time = g_strdup ("t") };
  set_state (mark, name, tokens, scope);
  take_argument (tokens, mark, "t");
  return TRUE;
}

/* dNdt, as programs spell it. */
static gboolean
match_code (const VhTokens *tokens, int index, const VhScope *scope, Mark *mark)
{
  const char *name = get_name (tokens, index);
  gsize length = strlen (name);

  if (index != 0 || !vh_tokens_is (tokens, 1, VH_TOKEN_EQUALS) || length < 4 || name[0] != 'd'
      || name[length - 2] != 'd' || !g_ascii_isalpha (name[1])
      || !g_ascii_isalpha (name[length - 1]))
    return FALSE;
  *mark = (Mark){ 0, 1, .name = g_strndup (name + 1, length - 3 - (name[length - 3] == '_')),
                  .time = g_strdup (name + length - 1) };
  return TRUE;
}

/* The N of N, (N), ln N and (ln(N)). Brackets that `open` counts were opened before it. */
static gboolean
take_operand (const VhTokens *tokens, int index, int open, Mark *mark)
{
  for (; vh_tokens_is (tokens, index, VH_TOKEN_OPEN) || vh_tokens_is_name (tokens, index, "ln");
       index++)
    {
      open += vh_tokens_is (tokens, index, VH_TOKEN_OPEN);
      mark->is_of_ln |= vh_tokens_is (tokens, index, VH_TOKEN_NAME);
    }
  if (!vh_tokens_is (tokens, index, VH_TOKEN_NAME))
    return FALSE;

  mark->name = g_strdup (get_name (tokens, index));
  mark->to = index + 1;
  if (open > 0)
    take_argument (tokens, mark, mark->time);
  for (; open > 0; open--)
    if (!vh_tokens_is (tokens, mark->to++, VH_TOKEN_CLOSE))
      return FALSE;
  return TRUE;
}

/* dy, d y, d(y), or xdy with a factor in front. */
static gboolean
match_differential (const VhTokens *tokens, int index, Mark *mark)
{
  const char *name = get_name (tokens, index);
  const char *d = name[0] == 'd' ? name : strrchr (name, 'd');

  mark_clear (mark);
  if (!d)
    return FALSE;
  *mark = (Mark){ index, index + 1, d > name ? g_strndup (name, d - name) : NULL };
  if (d[1] == '\0')
    return take_operand (tokens, index + 1, 0, mark);
  mark->name = g_strdup (d + 1);
  return g_unichar_isalpha (g_utf8_get_char (d + 1));
}

static int
skip_kind (const VhTokens *tokens, int index, VhTokenKind kind, int *open)
{
  for (; vh_tokens_is (tokens, index, kind); index++)
    *open += kind == VH_TOKEN_OPEN ? 1 : -1;
  return index;
}

/* d/dt N, with whatever brackets LaTeX leaves: ((d)/(dt))(N). */
static gboolean
match_operator (const VhTokens *tokens, int index, const VhScope *scope, Mark *mark)
{
  g_auto (Mark) below = { 0 };
  int open = 0;
  int next = skip_kind (tokens, index, VH_TOKEN_OPEN, &open);

  if (!vh_tokens_is_name (tokens, next, "d"))
    return FALSE;
  next = skip_kind (tokens, next + 1, VH_TOKEN_CLOSE, &open);
  if (!vh_tokens_is (tokens, next, VH_TOKEN_SLASH)
      || !match_differential (tokens, skip_kind (tokens, next + 1, VH_TOKEN_OPEN, &open), &below)
      || below.factor)
    return FALSE;
  next = skip_kind (tokens, below.to, VH_TOKEN_CLOSE, &open);

  *mark = (Mark){ index, .time = g_steal_pointer (&below.name) };
  /* The xy of d/dx(xy) is no name. */
  if (open < 0 || !take_operand (tokens, next, open, mark)
      || (g_utf8_strlen (mark->name, -1) == 2 && strstr (mark->name, mark->time)))
    {
      mark_clear (mark);
      return FALSE;
    }
  take_argument (tokens, mark, mark->time);
  /* Where d has a value, this is a quotient unless it is the whole left side. */
  if (!vh_scope_is_given (scope, "d")
      || (index == 0 && vh_tokens_is (tokens, mark->to, VH_TOKEN_EQUALS)))
    return TRUE;
  mark_clear (mark);
  return FALSE;
}

/* dy/dx, with whatever brackets LaTeX leaves, or dN/(N dt). */
static gboolean
match_fraction (const VhTokens *tokens, int index, Mark *above, Mark *below)
{
  int open = 0;
  int next;

  if (!match_differential (tokens, index, above))
    return FALSE;
  if (!above->has_argument)
    take_argument (tokens, above, NULL);
  next = skip_kind (tokens, above->to, VH_TOKEN_CLOSE, &open);
  if (!vh_tokens_is (tokens, next, VH_TOKEN_SLASH))
    return FALSE;
  next = skip_kind (tokens, next + 1, VH_TOKEN_OPEN, &open);
  next += vh_tokens_is_name (tokens, next, above->name)
          && vh_tokens_is (tokens, next - 1, VH_TOKEN_OPEN);
  if (!match_differential (tokens, next, below)
      || (below->factor && !g_str_equal (below->factor, above->name)))
    return FALSE;

  g_autofree char *time = g_steal_pointer (&below->name);
  below->name = g_strdup (above->name);
  take_argument (tokens, below, time);
  g_free (below->name);
  below->name = g_steal_pointer (&time);
  return TRUE;
}

static void
apply (VhTokens *tokens, const Mark *mark, VhTokenKind kind, VhScope *scope)
{
  VhPlace place = vh_tokens_get_place (tokens, mark->from, mark->to);
  g_autofree char *source = vh_scope_dup_source (scope, place);
  int end = mark->from + 1;

  scope->has_arguments |= mark->has_argument;
  vh_tokens_replace (tokens, mark->from, mark->to, kind,
                     kind == VH_TOKEN_RATE ? mark->name : source);
  if (mark->is_of_ln)
    {
      vh_tokens_insert (tokens, end++, VH_TOKEN_SLASH, "/", place);
      vh_tokens_insert (tokens, end++, VH_TOKEN_NAME, mark->name, place);
    }
  if (mark->factor)
    {
      place.end = MIN (place.end, place.column + (guint) g_utf8_strlen (mark->factor, -1));
      vh_tokens_insert (tokens, mark->from, VH_TOKEN_NAME, mark->factor, place);
      end++;
    }
  if (mark->is_of_ln
      || (mark->factor && kind == VH_TOKEN_D_TIME
          && vh_tokens_is (tokens, mark->from - 1, VH_TOKEN_SLASH)))
    vh_tokens_bracket (tokens, mark->from, end);
}

/* The first derivative names the variables, and any other must be of the same. */
static gboolean
claim_variables (VhScope *scope, const char *state, const char *time)
{
  if (scope->state
      && (!g_str_equal (state, scope->state)
          || (time && scope->time && !g_str_equal (time, scope->time))))
    return FALSE;
  if (!scope->state)
    scope->state = g_strdup (state);
  if (!scope->time)
    scope->time = g_strdup (time);
  return TRUE;
}

static gboolean
is_of_other_state (const VhScope *scope, const char *state, const char *time)
{
  return scope->system && scope->state && !g_str_equal (state, scope->state)
         && (!time || !scope->time || g_str_equal (time, scope->time));
}

/* On the right side, death/days and the dN/K of bN - dN/K are no derivatives. */
static gboolean
mark_fraction (VhTokens *tokens, int index, gboolean is_on_left, VhScope *scope)
{
  g_auto (Mark) above = { 0 };
  g_auto (Mark) below = { 0 };

  if (!match_fraction (tokens, index, &above, &below)
      || (!is_on_left && (!is_letter (below.name) || vh_scope_is_given (scope, "d"))))
    return FALSE;

  /* dlnN/dt is the growth per head, if N is there to be the state. */
  if (g_str_has_prefix (above.name, "ln") && !vh_scope_is_given (scope, above.name + 2)
      && vh_tokens_count_name (tokens, 0, G_MAXINT, above.name + 2) > 0)
    {
      memmove (above.name, above.name + 2, strlen (above.name) - 1);
      above.is_of_ln = TRUE;
    }
  gboolean is_other = is_of_other_state (scope, above.name, below.name);
  if (!is_other && !claim_variables (scope, above.name, below.name))
    return FALSE;
  apply (tokens, &below, VH_TOKEN_D_TIME, scope);
  apply (tokens, &above, is_other ? VH_TOKEN_RATE : VH_TOKEN_D_STATE, scope);
  if (is_other)
    {
      /* dX is its rate times dt. */
      int rate = vh_tokens_find (tokens, index, VH_TOKEN_RATE);

      vh_tokens_insert (tokens, rate + 1, VH_TOKEN_D_TIME, "dt",
                        vh_tokens_get (tokens, rate)->place);
    }
  return TRUE;
}

/* The state and time of dy = f dx and M dx + N dy = 0, which have just two differentials. */
static void
mark_differentials (VhTokens *tokens, VhScope *scope)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_auto (Mark) mark = { 0 };
  guint time;

  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (match_differential (tokens, i, &mark) && is_letter (mark.name)
        && !g_ptr_array_find_with_equal_func (names, mark.name, g_str_equal, NULL))
      g_ptr_array_add (names, g_strdup (mark.name));
  if (names->len != 2
      || !(g_ptr_array_find_with_equal_func (names, "t", g_str_equal, &time)
           || g_ptr_array_find_with_equal_func (names, "x", g_str_equal, &time)
           || g_ptr_array_find_with_equal_func (names, "theta", g_str_equal, &time)))
    return;

  claim_variables (scope, names->pdata[1 - time], names->pdata[time]);
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (match_differential (tokens, i, &mark)
        && g_ptr_array_find_with_equal_func (names, mark.name, g_str_equal, NULL))
      apply (tokens, &mark,
             g_str_equal (mark.name, scope->time) ? VH_TOKEN_D_TIME : VH_TOKEN_D_STATE, scope);
}

/* y'', d²y/dx² and ÿ. */
static gboolean
is_of_higher_order (const VhTokens *tokens, int index, gboolean is_on_left)
{
  const VhToken *token = vh_tokens_get (tokens, index);
  g_autofree char *undotted = dup_without_mark (get_name (tokens, index), VH_TWO_DOTS_ABOVE);

  if (token->kind == VH_TOKEN_PRIME)
    return vh_tokens_is (tokens, index + 1, VH_TOKEN_PRIME) || strstr ("″\"", token->text);
  if (!is_on_left || vh_tokens_is (tokens, index + 1, VH_TOKEN_PRIME)
      || (vh_tokens_is (tokens, index + 1, VH_TOKEN_SLASH)
          && g_str_has_suffix (token->text, "ddot")))
    return FALSE;
  return (undotted && is_letter (undotted)) || g_str_has_suffix (token->text, "ddot")
         || vh_tokens_is_name (tokens, index, "d2y")
         || (vh_tokens_is_name (tokens, index, "d")
             && vh_tokens_is (tokens, index + 1, VH_TOKEN_CARET));
}

/* dP/dt, dP/d and y' with no "=" yet are not products. */
static gboolean
check_right_side_alone (const VhTokens *tokens, const VhScope *scope, GError **error)
{
  g_auto (Mark) above = { 0 };
  g_auto (Mark) below = { 0 };
  int count = vh_tokens_count (tokens);
  gboolean has_derivative = vh_tokens_find (tokens, 0, VH_TOKEN_PRIME) >= 0;

  for (int i = 0; i < count && !vh_scope_is_given (scope, "d"); i++)
    {
      g_autofree char *undotted = dup_without_mark (get_name (tokens, i), VH_DOT_ABOVE);

      has_derivative |= (undotted && !vh_scope_is_given (scope, get_name (tokens, i)))
                        || (match_fraction (tokens, i, &above, &below) && is_letter (below.name)
                            && !vh_scope_is_given (scope, get_name (tokens, below.from)));
      has_derivative |= i + 3 == count && match_differential (tokens, i, &above) && !above.factor
                        && vh_tokens_is (tokens, i + 1, VH_TOKEN_SLASH)
                        && vh_tokens_is_name (tokens, i + 2, "d");
    }
  if (has_derivative)
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (tokens, count)->place.column,
                       _ ("“=” and a right side are missing."));
  return !has_derivative;
}

static gboolean
check_variables (const VhTokens *tokens, const VhScope *scope, GError **error)
{
  static const char *const RESERVED[] = { "t0", "t_0", "pi", "e", NULL };
  const char *names[] = { scope->state, scope->time };
  guint column = vh_tokens_get (tokens, 0)->place.column;

  if (!scope->state)
    {
      vh_expr_set_error (
          error, VH_EXPR_ERROR_SYNTAX,
          vh_tokens_get (tokens, vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS))->place.column,
          _ ("The left side needs the derivative of one name, such as dN/dt or y'."));
      return FALSE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    /* The exposed of an epidemic in fractions are e. */
    if (names[i] && !(i == 0 && scope->system && g_str_equal (names[i], "e"))
        && (g_strv_contains (RESERVED, names[i]) || g_strcmp0 (names[0], names[1]) == 0
            || (vh_call_lookup (names[i]) && !scope->is_complete)))
      {
        vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, column,
                           _ ("“%s” has a meaning already. Give the variable another name."),
                           names[i]);
        return FALSE;
      }
  return TRUE;
}

gboolean
vh_mark_derivatives (VhTokens *tokens, VhScope *scope, GError **error)
{
  gboolean is_on_left = TRUE;

  if (vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS) < 0)
    return check_right_side_alone (tokens, scope, error);

  for (int i = 0; i < vh_tokens_count (tokens); i++)
    {
      g_auto (Mark) mark = { 0 };

      is_on_left &= !vh_tokens_is (tokens, i, VH_TOKEN_EQUALS);
      if (is_of_higher_order (tokens, i, is_on_left) || is_of_higher_order (tokens, i + 1, FALSE))
        return refuse_order (tokens, i, error);
      if (mark_fraction (tokens, i, is_on_left, scope))
        continue;
      if (!match_prime (tokens, i, scope, &mark) && !match_operator (tokens, i, scope, &mark)
          && !match_code (tokens, i, scope, &mark) && !match_dot (tokens, i, scope, &mark))
        continue;
      if (is_of_other_state (scope, mark.name, mark.time))
        apply (tokens, &mark, VH_TOKEN_RATE, scope);
      else if (claim_variables (scope, mark.name, mark.time))
        apply (tokens, &mark, VH_TOKEN_DERIVATIVE, scope);
      else
        {
          vh_expr_set_error (
              error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (tokens, i)->place.column,
              _ ("One equation holds the derivative of one state. Give each state a line of its own."));
          return FALSE;
        }
    }
  if (!scope->state)
    mark_differentials (tokens, scope);
  return check_variables (tokens, scope, error);
}

gboolean
vh_has_derivative (const VhTokens *tokens, const VhScope *scope, char **state)
{
  g_autoptr (VhTokens) copy = vh_tokens_copy (tokens);
  g_auto (VhScope) trial = { 0 };
  int sign = vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS);
  gboolean is_higher = FALSE;

  if (sign < 0)
    return FALSE;
  for (int i = 0; i < sign; i++)
    is_higher |= is_of_higher_order (tokens, i, TRUE);
  vh_scope_init_like (&trial, scope);
  vh_mark_derivatives (copy, &trial, NULL);
  if (state)
    *state = g_strdup (trial.state);
  return is_higher || trial.state;
}

gboolean
vh_is_bare_derivative (const VhTokens *tokens, const VhScope *scope)
{
  g_autoptr (VhTokens) copy = vh_tokens_copy (tokens);
  g_auto (VhScope) trial = { 0 };

  vh_scope_init_like (&trial, scope);
  if (!vh_mark_derivatives (copy, &trial, NULL) || vh_tokens_is (copy, 0, VH_TOKEN_SLASH))
    return FALSE;
  for (int i = 0; i + 1 < vh_tokens_count (copy); i++)
    {
      VhTokenKind kind = vh_tokens_get (copy, i)->kind;

      if (kind < VH_TOKEN_DERIVATIVE && kind != VH_TOKEN_OPEN && kind != VH_TOKEN_CLOSE
          && kind != VH_TOKEN_SLASH)
        return FALSE;
    }
  return TRUE;
}
