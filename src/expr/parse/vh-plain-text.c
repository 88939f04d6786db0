#include "vh-plain-text.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"
#include "vh-greek.h"

typedef struct
{
  const char *typed;
  const char *at;
  VhPlainText *plain;
  guint nesting;
  int open_braces; /* those written \{ that are brackets */
  gboolean has_system_brace;
  GError **error;
} Reader;

/* Commands that stand for a sign, or for nothing. */
static const struct
{
  const char *commands;
  const char *plain;
} SIGNS[] = {
  { " cdot times ast ", "*" },
  { " div ", "/" },
  { " le leq leqslant ", "≤" },
  { " ge geq geqslant ", "≥" },
  { " lt ", "<" },
  { " gt ", ">" },
  { " infty ", "∞" },
  { " prime ", "'" },
  { " partial ", " d" },
  { " { lbrace lbrack ", "(" },
  { " } rbrace rbrack ", ")" },
  { " lvert rvert vert ", "|" },
  { " lfloor ", " floor(" },
  { " lceil ", " ceil(" },
  { " rfloor rceil ", ")" },
  { " , ; : quad qquad space enspace thinspace medspace thickspace ", " " },
  { " \\ ", ";" },
  { " ! ( ) [ ] left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle "
    "textstyle nonumber notag rm ",
    "" },
};

/* Commands whose argument is kept, with something after it. */
static const struct
{
  const char *commands;
  const char *before;
  const char *after;
} WRAPPERS[] = {
  { " mathrm mathit mathbf mathnormal boldsymbol ", "", "" },
  { " text textrm textit mbox operatorname ", "", "" },
  { " dot ", " ", "\u0307" },
  { " ddot ", " ", "\u0308" },
  { " bar overline ", " ", "_bar" },
  { " hat ", " ", "_hat" },
};

static gboolean read_item (Reader *self);

static guint
get_column (const Reader *self, const char *at)
{
  return (guint) g_utf8_pointer_to_offset (self->typed, at) + 1;
}

/* Writes what stands for the typed text from `from` up to the reader's position. */
static void
put (Reader *self, const char *from, const char *plain)
{
  VhPlace place = { get_column (self, from), get_column (self, self->at) };

  g_string_append (self->plain->text, plain);
  while (self->plain->places->len < self->plain->text->len)
    g_array_append_val (self->plain->places, place);
}

static void
put_character (Reader *self, const char *from, gunichar character)
{
  char plain[8] = { 0 };

  g_unichar_to_utf8 (character, plain);
  put (self, from, plain);
}

static gboolean
skip (Reader *self, const char *prefix)
{
  const char *start = self->at + strspn (self->at, " ");

  if (!g_str_has_prefix (start, prefix))
    return FALSE;
  self->at = start + strlen (prefix);
  return TRUE;
}

static gboolean
is_listed (const char *list, const char *command)
{
  g_autofree char *entry = g_strconcat (" ", command, " ", NULL);

  return strstr (list, entry) != NULL;
}

static gboolean
is_at_over (const char *at)
{
  return g_str_has_prefix (at, "\\over") && !g_ascii_isalpha (at[strlen ("\\over")]);
}

/* Reads up to and including the brace that closes the one at `open`. */
static gboolean
read_group (Reader *self, const char *open)
{
  while (*self->at != '}')
    if (*self->at == '\0')
      {
        vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, get_column (self, open),
                           _ ("This bracket “%s” is never closed. Add a “%s”."), "{", "}");
        return FALSE;
      }
    else if (!read_item (self))
      return FALSE;
  self->at++;
  return TRUE;
}

/* A command's argument is a group in braces, or else one character or command. */
static gboolean
read_argument (Reader *self, const char *before, const char *after)
{
  gboolean is_group = skip (self, "{");

  self->at += is_group ? 0 : strspn (self->at, " ");
  if (!is_group && *self->at == '\0')
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, get_column (self, self->at),
                         _ ("A number, a name or a bracket is missing at the end."));
      return FALSE;
    }
  put (self, self->at - is_group, before);
  if (!(is_group ? read_group (self, self->at - 1) : read_item (self)))
    return FALSE;
  put (self, g_utf8_prev_char (self->at), after);
  return TRUE;
}

/* \sqrt{x}, or \sqrt[n]{x}. An odd root is real for a negative number, as a power is not. */
static gboolean
read_root (Reader *self, const char *from)
{
  g_autofree char *after = NULL;
  gsize length;

  if (!skip (self, "[") || skip (self, "2]"))
    return read_argument (self, " sqrt(", ")");
  if (skip (self, "3]"))
    return read_argument (self, " cbrt(", ")");

  length = strcspn (self->at, "]");
  after = g_strdup_printf (")^(1/(%.*s)))", (int) length, self->at);
  self->at += length + (self->at[length] != '\0');
  put (self, from, "(");
  return read_argument (self, "(", after);
}

/* Whether a brace or a block of cases that opens here, and ends at `close`, holds whole equations.
 */
static gboolean
opens_system (const Reader *self, const char *close)
{
  const char *sign = strchr (self->at, '=');
  const char *plain = self->plain->text->str;

  return plain[strspn (plain, " \t\r\n")] == '\0' && sign && (!close || sign < close);
}

static void
skip_past (Reader *self, const char *close)
{
  self->at += strcspn (self->at, close);
  self->at += *self->at != '\0';
}

static gboolean
skip_environment (Reader *self, const char *from, const char *command)
{
  g_autofree char *name = g_strndup (self->at, strcspn (self->at, "}"));
  gboolean begins = g_str_equal (command, "begin");

  if (begins && strstr (name, "cases") && !opens_system (self, strstr (self->at, "\\end")))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, get_column (self, from),
                         _ ("Write cases with “if”, as in if(t < 5, 1, 0)."));
      return FALSE;
    }
  skip_past (self, "}");
  /* These two have an argument that lays out their columns. */
  if (begins
      && (g_str_equal (name, "{array") || strstr (name, "alignat") || strstr (name, "alignedat"))
      && skip (self, "{"))
    skip_past (self, "}");
  return TRUE;
}

/* The \{ in front of a system, and the \} behind it, are no brackets. */
static gboolean
is_system_brace (Reader *self, const char *command)
{
  if (is_listed (" { lbrace ", command))
    {
      gboolean opens = opens_system (self, strstr (self->at, "\\}"));

      self->has_system_brace |= opens;
      self->open_braces += !opens;
      return opens;
    }
  return is_listed (" } rbrace ", command) && self->open_braces-- <= 0 && self->has_system_brace;
}

/* The [6pt] of \\[6pt]. */
static void
skip_line_spacing (Reader *self)
{
  const char *unit =
      *self->at == '[' ? self->at + 1 + strspn (self->at + 1, "0123456789.- ") : NULL;

  if (unit && unit > self->at + 1 && strspn (unit, "ptemxcin") == 2 && unit[2] == ']')
    self->at = unit + 3;
}

static gboolean
read_named_command (Reader *self, const char *from, const char *command)
{
  const char *letter = g_str_has_prefix (command, "var") ? command + strlen ("var") : command;
  gunichar greek = vh_greek_lookup (letter, strlen (letter));

  if (is_listed (" frac dfrac tfrac cfrac nicefrac sfrac ", command))
    return read_argument (self, "((", ")/") && read_argument (self, "(", "))");
  if (is_listed (" dv odv diff ", command))
    return read_argument (self, "(d ", "/") && read_argument (self, "d ", ")");
  if (g_str_equal (command, "sqrt"))
    return read_root (self, from);
  if (is_listed (" begin end label tag hspace ", command))
    return skip_environment (self, from, command);

  if (greek != 0)
    put_character (self, from, greek);
  else if (vh_call_lookup (command) != NULL)
    {
      put (self, from, " ");
      put (self, from, command);
      put (self, self->at, *self->at == '_' ? "" : " ");
    }
  else
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, get_column (self, from),
                         _ ("The LaTeX command “\\%s” is not known here."), command);
      return FALSE;
    }
  return TRUE;
}

static gboolean
read_command (Reader *self)
{
  const char *from = self->at++;
  const char *end = self->at;
  g_autofree char *command = NULL;

  while (g_ascii_isalpha (*end))
    end++;
  if (end == self->at && *end != '\0')
    end = g_utf8_next_char (end);
  command = g_strndup (self->at, end - self->at);
  self->at = end;

  if (g_str_equal (command, " "))
    {
      put (self, from, " ");
      return TRUE;
    }
  /* As in \right. the dot is no bracket at all. */
  if (is_listed (" left right ", command))
    skip (self, ".");
  if (is_system_brace (self, command))
    return TRUE;
  if (g_str_equal (command, "\\"))
    skip_line_spacing (self);
  for (guint i = 0; i < G_N_ELEMENTS (SIGNS); i++)
    if (is_listed (SIGNS[i].commands, command))
      {
        put (self, from, SIGNS[i].plain);
        return TRUE;
      }
  for (guint i = 0; i < G_N_ELEMENTS (WRAPPERS); i++)
    if (is_listed (WRAPPERS[i].commands, command))
      return read_argument (self, WRAPPERS[i].before, WRAPPERS[i].after);
  return read_named_command (self, from, command);
}

/* The \over that belongs to the group which starts at `at`, or NULL. */
static const char *
find_over (const char *at)
{
  for (int depth = 0; *at != '\0' && depth >= 0; at++)
    {
      if (depth == 0 && is_at_over (at))
        return at;
      depth += (*at == '{') - (*at == '}');
    }
  return NULL;
}

/* Whether what has been written since `start` is one name, with a script to follow: {sin}^2. */
static gboolean
is_base_of_script (const Reader *self, gsize start)
{
  g_autofree char *word = g_strstrip (g_strdup (self->plain->text->str + start));
  gboolean is_letter = g_utf8_strlen (word, -1) == 1 && g_unichar_isalpha (g_utf8_get_char (word));

  return (is_letter || vh_call_lookup (word)) && *self->at != '\0' && strchr ("^_'", *self->at);
}

/* The brace that closes the group which starts at `at`, or NULL. */
static const char *
find_group_end (const char *at)
{
  for (int depth = 0; *at != '\0'; at++)
    if ((depth += (*at == '{') - (*at == '}')) < 0)
      return at;
  return NULL;
}

/* Braces are brackets, but for those that only LaTeX needs: {,} {y}_0 {\rm d} {a \over b}. */
static gboolean
read_braces (Reader *self)
{
  const char *open = self->at++;
  const char *over = find_over (self->at);
  gboolean is_script = open > self->typed && strchr ("^_", open[-1]) != NULL;
  gsize start = self->plain->text->len;

  if (g_str_has_prefix (open, "{,}"))
    {
      self->at = open + strlen ("{,}");
      put (self, open, ",");
      return TRUE;
    }
  if (is_script && (skip (self, "∞") || skip (self, "\\infty")))
    {
      put (self, open, "∞");
      return read_group (self, open);
    }
  if (over != NULL)
    {
      put (self, open, "((");
      while (self->at < over)
        if (!read_item (self))
          return FALSE;
      if (self->at == over)
        self->at += strlen ("\\over");
      put (self, over, ")/(");
      if (!read_group (self, open))
        return FALSE;
      put (self, self->at - 1, "))");
      return TRUE;
    }
  if (!is_script && (skip (self, "\\rm") || skip (self, "\\displaystyle")))
    return read_group (self, open);
  if (opens_system (self, find_group_end (self->at)))
    return !find_group_end (self->at) || read_group (self, open);

  put (self, open, "{");
  if (!read_group (self, open))
    return FALSE;
  if (!is_script && is_base_of_script (self, start + 1))
    self->plain->text->str[start] = ' ';
  else
    put (self, self->at - 1, "}");
  return TRUE;
}

/* The plain form of a raised character such as ² or ᵗ, or 0. */
static gunichar
lower_character (const char *at)
{
  static const char RAISED[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᵏᵐⁿᵖʳˢᵗᵘᵛˣʸᶻ";
  gunichar character = g_utf8_get_char (at);
  gunichar plain = 0;

  if (character != 0 && g_utf8_strchr (RAISED, -1, character) != NULL)
    g_unichar_fully_decompose (character, TRUE, &plain, 1);
  return plain;
}

static void
read_raised (Reader *self)
{
  put (self, self->at, "^(");
  while (lower_character (self->at) != 0)
    {
      const char *from = self->at;

      self->at = g_utf8_next_char (from);
      put_character (self, from, lower_character (from));
    }
  put (self, self->at, ")");
}

static void
read_character (Reader *self)
{
  const char *from = self->at;
  gunichar character = g_utf8_get_char (from);

  self->at = g_utf8_next_char (from);
  if (g_utf8_strchr ("½⅓⅔¼¾⅕⅛", -1, character) != NULL)
    {
      g_autofree char *quotient = g_utf8_normalize (from, self->at - from, G_NORMALIZE_NFKC);
      g_autofree char *plain = g_strconcat ("(", quotient, ")", NULL);
      gboolean is_mixed = from > self->typed && g_ascii_isdigit (from[-1]);

      /* 2½ is not 2 times ½, so the lexer is left to refuse it. */
      if (is_mixed)
        put_character (self, from, character);
      else
        put (self, from, plain);
    }
  else if (character == L'∂' || character == L'ⅆ')
    put (self, from, " d");
  else if (g_utf8_strchr ("$&~⎧⎪⎨⎩", -1, character) != NULL)
    put (self, from, " ");
  else
    put_character (self, from, character);
}

static gboolean
read_item (Reader *self)
{
  gboolean is_read = TRUE;

  if (self->nesting++ > 2 * VH_EXPR_MAX_NESTING)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, get_column (self, self->at),
                         _ ("The equation is nested too deeply. The limit is %d levels."),
                         VH_EXPR_MAX_NESTING);
      return FALSE;
    }
  if (*self->at == '\\')
    is_read = read_command (self);
  else if (*self->at == '{')
    is_read = read_braces (self);
  else if (lower_character (self->at) != 0)
    read_raised (self);
  else
    read_character (self);
  self->nesting--;
  return is_read;
}

VhPlainText *
vh_plain_text_new (const char *typed, GError **error)
{
  g_autoptr (VhPlainText) self = g_new (VhPlainText, 1);
  Reader reader = { typed, typed, self, .error = error };

  self->text = g_string_new (NULL);
  self->places = g_array_new (FALSE, FALSE, sizeof (VhPlace));
  while (*reader.at != '\0')
    if (!read_item (&reader))
      return NULL;
  return g_steal_pointer (&self);
}

void
vh_plain_text_free (VhPlainText *self)
{
  g_string_free (self->text, TRUE);
  g_array_unref (self->places);
  g_free (self);
}
