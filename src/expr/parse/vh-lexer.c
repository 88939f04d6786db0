#include "vh-lexer.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-greek.h"

/* A longer spelling comes before the one that it starts with. */
static const struct
{
  const char *spelling;
  VhTokenKind kind;
} SIGNS[] = {
  { "**", VH_TOKEN_CARET },        { "^", VH_TOKEN_CARET },
  { "+", VH_TOKEN_PLUS },          { "-", VH_TOKEN_MINUS },
  { "−", VH_TOKEN_MINUS },         { "–", VH_TOKEN_MINUS },
  { "*", VH_TOKEN_TIMES },         { "·", VH_TOKEN_TIMES },
  { "×", VH_TOKEN_TIMES },         { "⋅", VH_TOKEN_TIMES },
  { "∙", VH_TOKEN_TIMES },         { "∗", VH_TOKEN_TIMES },
  { "/", VH_TOKEN_SLASH },         { "÷", VH_TOKEN_SLASH },
  { "∕", VH_TOKEN_SLASH },         { "⁄", VH_TOKEN_SLASH },
  { "(", VH_TOKEN_OPEN },          { "[", VH_TOKEN_OPEN },
  { "{", VH_TOKEN_OPEN },          { ")", VH_TOKEN_CLOSE },
  { "]", VH_TOKEN_CLOSE },         { "}", VH_TOKEN_CLOSE },
  { ";", VH_TOKEN_SEMICOLON },     { "‐", VH_TOKEN_MINUS },
  { "‑", VH_TOKEN_MINUS },         { "—", VH_TOKEN_MINUS },
  { "´", VH_TOKEN_PRIME },         { "‘", VH_TOKEN_PRIME },
  { "″", VH_TOKEN_PRIME },         { "\"", VH_TOKEN_PRIME },
  { "|", VH_TOKEN_BAR },           { ",", VH_TOKEN_COMMA },
  { "'", VH_TOKEN_PRIME },         { "′", VH_TOKEN_PRIME },
  { "’", VH_TOKEN_PRIME },         { "=", VH_TOKEN_EQUALS },
  { "<=", VH_TOKEN_LESS_EQUAL },   { "≤", VH_TOKEN_LESS_EQUAL },
  { "<", VH_TOKEN_LESS },          { ">=", VH_TOKEN_GREATER_EQUAL },
  { "≥", VH_TOKEN_GREATER_EQUAL }, { ">", VH_TOKEN_GREATER },
};

/* Each scanner fills in the token at `start` and returns its end, or NULL if it is another kind. */
typedef const char *(*Scanner) (const char *start, VhToken *token);

static const char *
skip_digits (const char *p)
{
  return p + strspn (p, "0123456789");
}

static const char *
scan_number (const char *start, VhToken *token)
{
  const char *end = skip_digits (start);
  g_autoptr (GString) plain = NULL;

  if (end == start && !(*start == '.' && g_ascii_isdigit (start[1])))
    return NULL;
  if (*end == '.')
    end = skip_digits (end + 1);
  if (*end == 'e' || *end == 'E')
    {
      const char *digits = end + 1;

      if (*digits == '+' || *digits == '-' || g_str_has_prefix (digits, "−"))
        digits = g_utf8_next_char (digits);
      if (g_ascii_isdigit (*digits))
        end = skip_digits (digits);
    }

  plain = g_string_new_len (start, end - start);
  g_string_replace (plain, "−", "-", 1);
  token->kind = VH_TOKEN_NUMBER;
  token->text = g_strdup (plain->str);
  return end;
}

static const char *
scan_sign (const char *start, VhToken *token)
{
  for (guint i = 0; i < G_N_ELEMENTS (SIGNS); i++)
    if (g_str_has_prefix (start, SIGNS[i].spelling))
      {
        token->kind = SIGNS[i].kind;
        return start + strlen (SIGNS[i].spelling);
      }
  return NULL;
}

static const char *
scan_root (const char *start, VhToken *token)
{
  gboolean is_cubic = g_str_has_prefix (start, "∛");

  if (!is_cubic && !g_str_has_prefix (start, "√"))
    return NULL;
  token->kind = VH_TOKEN_NAME;
  token->text = g_strdup (is_cubic ? "cbrt" : "sqrt");
  return g_utf8_next_char (start);
}

/* Text copied from a typeset page has mathematical italic letters and subscript digits. */
static gunichar
plain_character (const char *p)
{
  gunichar c = g_utf8_get_char (p);
  gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];

  if ((c >= 0x1D400 && c <= 0x1D7FF) || c == L'ℎ' || (c >= L'₀' && c <= L'₉'))
    return g_unichar_fully_decompose (c, TRUE, plain, G_N_ELEMENTS (plain)) == 1 ? plain[0] : c;
  return c;
}

static gboolean
is_mark_on_name (gunichar c)
{
  return (c >= '0' && c <= '9') || c == L'∞' || c == VH_DOT_ABOVE || c == VH_TWO_DOTS_ABOVE;
}

/* A Greek letter is a name by itself, so that 2πrτ is a product. It may still have a subscript. */
static const char *
scan_name (const char *start, VhToken *token)
{
  gunichar first = plain_character (start);
  const char *greek = vh_greek_get_name (first);
  gboolean takes_letters = !greek;
  const char *p = greek ? g_utf8_next_char (start) : start;
  GString *name;

  if (!g_unichar_isalpha (first))
    return NULL;

  name = g_string_new (greek);
  for (; first != L'π'; p = g_utf8_next_char (p))
    {
      gunichar c = plain_character (p);

      if (c == '_')
        takes_letters = TRUE;
      else if (!is_mark_on_name (c)
               && !(takes_letters && g_unichar_isalpha (c) && !vh_greek_get_name (c)))
        break;
      g_string_append_unichar (name, c);
    }
  token->kind = VH_TOKEN_NAME;
  token->text = g_string_free (name, FALSE);
  return p;
}

static const char *
scan_token (const char *start, VhToken *token, GError **error)
{
  static const Scanner SCANNERS[] = { scan_number, scan_name, scan_sign, scan_root };
  const char *end = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (SCANNERS) && !end; i++)
    end = SCANNERS[i](start, token);

  if (!end)
    {
      g_autofree char *shown = g_unichar_isgraph (g_utf8_get_char (start))
                                   ? g_utf8_substring (start, 0, 1)
                                   : g_strdup_printf ("U+%04X", g_utf8_get_char (start));

      vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                         _ ("“%s” has no meaning in an equation."), shown);
      return NULL;
    }
  if (!token->text)
    token->text = g_strndup (start, end - start);
  return end;
}

gboolean
vh_lexer_check_length (const char *text, gboolean is_system, GError **error)
{
  int limit = is_system ? VH_SYSTEM_MAX_LENGTH : VH_EXPR_MAX_LENGTH;

  if (g_utf8_strlen (text, -1) <= limit)
    return TRUE;
  vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, 0,
                     _ ("The equation is too long. The limit is %d characters."), limit);
  return FALSE;
}

static gboolean
check_text (const char *text, GError **error)
{
  if (!g_utf8_validate (text, -1, NULL))
    {
      vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, 0, _ ("The text is not valid UTF-8."));
      return FALSE;
    }
  /* Only a text with a second "=" can be a system. */
  return vh_lexer_check_length (text, strchr (text, '=') != strrchr (text, '='), error);
}

static gboolean
is_blank (const char *at)
{
  gunichar c = g_utf8_get_char (at);

  return g_unichar_isspace (c) || g_unichar_type (c) == G_UNICODE_FORMAT;
}

static gboolean
is_closing_number (const char *at)
{
  const char *end;

  if (*at != '(' || !g_ascii_isdigit (at[1]))
    return FALSE;
  end = at + 1 + strspn (at + 1, "0123456789.abcdefghijkl");
  return *end == ')' && strchr ("\n\r;", end[1 + strspn (end + 1, " \t")]);
}

/* The stop that ends a printed sentence: before the end of a line, or an equation's number. */
static gboolean
is_full_stop (const char *at)
{
  if (*at++ != '.')
    return FALSE;
  while (*at != '\0' && *at != '\n' && is_blank (at))
    at = g_utf8_next_char (at);
  return *at == '\0' || *at == '\n' || *at == ';' || is_closing_number (at);
}

static VhPlace
get_place (const VhPlainText *plain, const char *at)
{
  return g_array_index (plain->places, VhPlace, at - plain->text->str);
}

VhTokens *
vh_lexer_scan (const char *text, GError **error)
{
  g_autoptr (VhPlainText) plain = check_text (text, error) ? vh_plain_text_new (text, error) : NULL;
  g_autoptr (VhTokens) tokens = NULL;

  if (!plain)
    return NULL;

  tokens = vh_tokens_new ((guint) g_utf8_strlen (text, -1) + 1);
  for (const char *at = plain->text->str; *at != '\0';)
    {
      VhToken token = { .place = get_place (plain, at) };

      if (is_blank (at) || is_full_stop (at))
        {
          const char *next = at + 1 + (*at == '.' ? strspn (at + 1, " \t") : 0);

          at = *at == '.' && is_closing_number (next) ? strchr (next, ')') + 1
                                                      : g_utf8_next_char (at);
          continue;
        }
      at = scan_token (at, &token, error);
      if (!at)
        return NULL;
      token.place.end = MAX (token.place.column, get_place (plain, at - 1).end);
      vh_tokens_insert (tokens, vh_tokens_count (tokens), token.kind, token.text, token.place);
      g_free (token.text);
    }
  return g_steal_pointer (&tokens);
}
