/* A line becomes one <text>, so that it is edited as one. Its first run gives it its font, and a
 * run that differs is a <tspan>. Runs have no positions of their own: the viewer sets them. */
#include "vh-svg-text.h"

#include <string.h>

#define UNITS_PER_SIZE (VH_TEXT_SHAPING_SIZE * PANGO_SCALE)
#define CLOSING_TAG "</svg>"

static const cairo_user_data_key_t elements_key;

void
vh_svg_text_collect (cairo_t *cr, GString *elements)
{
  cairo_set_user_data (cr, &elements_key, elements, NULL);
}

static void
append_number (GString *svg, const char *before, double value, const char *after)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (svg, "%s%s%s", before,
                          g_ascii_formatd (number, sizeof number, "%g", value), after);
}

/* Leaves out the characters that XML does not allow even escaped, and other controls. */
static void
append_escaped (GString *svg, const char *text, gsize length)
{
  g_autofree char *escaped = NULL;
  g_autoptr (GString) kept = g_string_new (NULL);

  for (const char *c = text; c < text + length; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (character == '\t' || character == '\n')
        g_string_append_c (kept, ' ');
      else if (!g_unichar_iscntrl (character) && character != 0xfffe && character != 0xffff)
        g_string_append_unichar (kept, character);
    }
  escaped = g_markup_escape_text (kept->str, -1);
  g_string_append (svg, escaped);
}

/* The attributes of the font that was really used, with a generic family for other computers. */
static char *
dup_font_attributes (const PangoGlyphItem *run, double size)
{
  GString *svg = g_string_new (NULL);
  g_autoptr (PangoFontDescription) font = NULL;
  g_autofree char *family = NULL;

  if (run->item->analysis.font == NULL)
    return g_string_free (svg, FALSE);

  font = pango_font_describe_with_absolute_size (run->item->analysis.font);
  family = g_markup_escape_text (pango_font_description_get_family (font), -1);
  g_string_append_printf (
      svg, " font-family=\"'%s', %s\" font-style=\"%s\" font-weight=\"%d\"", family,
      strstr (VH_MATH_FONT, family) != NULL ? "serif" : "sans-serif",
      pango_font_description_get_style (font) == PANGO_STYLE_NORMAL ? "normal" : "italic",
      /* SVG 1.1 has only the hundreds. */
      CLAMP (((int) pango_font_description_get_weight (font) + 50) / 100, 1, 9) * 100);
  append_number (svg, " font-size=\"",
                 size * pango_font_description_get_size (font) / UNITS_PER_SIZE, "\"");
  return g_string_free (svg, FALSE);
}

static int
compare_runs (gconstpointer a, gconstpointer b)
{
  return ((const PangoGlyphItem *) a)->item->offset - ((const PangoGlyphItem *) b)->item->offset;
}

/* Ends the opening tag, and writes the runs in the order in which they are read. */
static void
append_runs (GString *svg, const PangoLayoutLine *line, double size)
{
  g_autoptr (GSList) runs = g_slist_sort (g_slist_copy (line->runs), compare_runs);
  g_autofree char *first_font = dup_font_attributes (runs->data, size);
  const char *text = pango_layout_get_text (line->layout);
  int rise = 0;

  g_string_append_printf (svg, "%s>", first_font);
  for (const GSList *link = runs; link != NULL; link = link->next)
    {
      const PangoGlyphItem *run = link->data;
      g_autofree char *font = dup_font_attributes (run, size);
      gboolean is_span = run->y_offset != rise || !g_str_equal (font, first_font);

      if (is_span)
        {
          g_string_append_printf (svg, "<tspan%s", font);
          if (run->y_offset != rise)
            append_number (svg, " dy=\"", size * (rise - run->y_offset) / UNITS_PER_SIZE, "\"");
          g_string_append_c (svg, '>');
          rise = run->y_offset;
        }
      if (run->item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
        g_string_append (svg, "…");
      else
        append_escaped (svg, text + run->item->offset, run->item->length);
      if (is_span)
        g_string_append (svg, "</tspan>");
    }
}

gboolean
vh_svg_text_add (cairo_t *cr, const VhShapedText *shaped, VhPoint origin, double size,
                 gboolean rotated, VhColour colour)
{
  GString *svg = cairo_get_user_data (cr, &elements_key);
  const PangoLayoutLine *line;
  cairo_matrix_t matrix;

  if (svg == NULL)
    return FALSE;
  line = pango_layout_get_line_readonly (shaped->layout, 0);
  if (line->runs == NULL)
    return TRUE;

  cairo_get_matrix (cr, &matrix);
  cairo_user_to_device (cr, &origin.x, &origin.y);
  append_number (svg, rotated ? "<text transform=\"translate(" : "<text x=\"", origin.x, "");
  append_number (svg, rotated ? " " : "\" y=\"", origin.y, rotated ? ") rotate(-90)\"" : "\"");
  g_string_append_printf (svg, " fill=\"#%02lx%02lx%02lx\"", lround (255 * colour.red),
                          lround (255 * colour.green), lround (255 * colour.blue));
  if (colour.alpha < 1)
    append_number (svg, " fill-opacity=\"", colour.alpha, "\"");
  /* `origin` is the left end, which is where such a line ends. */
  if (line->resolved_dir == PANGO_DIRECTION_RTL)
    g_string_append (svg, " direction=\"rtl\" text-anchor=\"end\"");
  g_string_append (svg, " xml:space=\"preserve\"");
  append_runs (svg, line, size * matrix.xx);
  g_string_append (svg, "</text>\n");
  return TRUE;
}

void
vh_svg_text_insert (GByteArray *svg, const GString *elements)
{
  const char *end = g_strrstr_len ((const char *) svg->data, svg->len, CLOSING_TAG);

  g_return_if_fail (end != NULL);

  g_byte_array_set_size (svg, (guint) (end - (const char *) svg->data));
  g_byte_array_append (svg, (const guint8 *) elements->str, (guint) elements->len);
  g_byte_array_append (svg, (const guint8 *) CLOSING_TAG "\n", strlen (CLOSING_TAG "\n"));
}
