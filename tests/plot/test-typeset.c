#include <pango/pango.h>

#include "typeset/vh-typeset.h"
#include "vh-markup.h"
#include "vh-picture.h"

#define FONT_SIZE 20

static VhTypeset *
set (const char *equation, double max_width)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation (equation, NULL);

  g_assert_nonnull (model);
  return vh_typeset_new (model, FONT_SIZE, max_width);
}

static void
assert_ink_inside (const VhTypeset *typeset)
{
  g_autoptr (cairo_surface_t) surface = cairo_recording_surface_create (CAIRO_CONTENT_ALPHA, NULL);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  cairo_rectangle_t ink;

  vh_typeset_draw (typeset, cr);
  cairo_recording_surface_ink_extents (surface, &ink.x, &ink.y, &ink.width, &ink.height);
  /* Ink extents are rounded outward to whole units. */
  g_assert_cmpfloat (ink.x, >=, -1);
  g_assert_cmpfloat (ink.y, >=, -1);
  g_assert_cmpfloat (ink.x + ink.width, <=, vh_typeset_get_width (typeset) + 2);
  g_assert_cmpfloat (ink.y + ink.height, <=, vh_typeset_get_height (typeset) + 2);
  g_assert_cmpfloat (ink.width, >, 0.9 * vh_typeset_get_width (typeset));
}

static void
test_every_notation_fits (void)
{
  static const char *const equations[] = {
    "r N (1 - N/(K0 + c sqrt(N)))",
    "a exp(-b (t - t0)) N",
    "r N (1 - (N/K)^nu) - if(1 < t < 2, N/2, if(N >= 3, -N, 0))",
    "y' = -abs(y - 1)^(1/3) + cbrt(y) floor(t/2)",
    "r N (1 - N(t - tau)/K) - 1e-12 log10(N) min(N, K_max)",
    "S' = -b S I/N + m N - m S; Inf' = b S I/N - g Inf",
    "a' = b; b' = c; c' = u - a b/c; u' = v; v' = -a",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (equations); i++)
    for (int width = 120; width < 1000; width *= 2)
      {
        g_autoptr (VhTypeset) typeset = set (equations[i], width);

        g_assert_cmpfloat (vh_typeset_get_width (typeset), <=, width + 1e-9);
        assert_ink_inside (typeset);
      }
}

static void
test_long_sums_break (void)
{
  const char *equation = "a N - b N^2 + c N^3 - d N^4 + f N^5 - g N^6";
  g_autoptr (VhTypeset) wide = set (equation, 2000);
  g_autoptr (VhTypeset) narrow = set (equation, vh_typeset_get_width (wide) * 0.6);

  g_assert_cmpfloat (vh_typeset_get_height (narrow), >, vh_typeset_get_height (wide) * 1.2);
}

static void
test_system_has_a_line_for_each_state (void)
{
  g_autoptr (VhTypeset) one = set ("x' = y", 2000);
  g_autoptr (VhTypeset) three = set ("x' = y; y' = z; z' = x", 2000);
  g_autoptr (VhTypeset) five = set ("x' = y; y' = z; z' = u; u' = v; v' = x", 2000);
  g_autoptr (VhTypeset) long_left = set ("prey' = y + y + y", 2000);
  g_autoptr (VhTypeset) aligned = set ("prey' = 1; y' = y + y + y", 2000);

  g_assert_cmpfloat (vh_typeset_get_height (three), >, 3 * vh_typeset_get_height (one));
  g_assert_cmpfloat (vh_typeset_get_height (five), <, vh_typeset_get_height (three));
  g_assert_cmpfloat_with_epsilon (vh_typeset_get_width (aligned), vh_typeset_get_width (long_left),
                                  1e-9);
}

static double
measure (const char *equation)
{
  g_autoptr (VhTypeset) typeset = set (equation, 2000);

  return vh_typeset_get_width (typeset);
}

static void
test_brackets_show_the_meaning (void)
{
  g_assert_cmpfloat (measure ("((a)) - (b N)"), ==, measure ("a - b N"));
  g_assert_cmpfloat (measure ("a - (b - N)"), >, measure ("a - b - N") + FONT_SIZE / 2.0);
  g_assert_cmpfloat (measure ("(-N)^2"), >, measure ("-N^2") + FONT_SIZE / 2.0);
  /* A product is told from a delay by a dot. */
  g_assert_cmpfloat (measure ("N*(t - d)"), >, measure ("N(t - d)") + FONT_SIZE / 5.0);
}

static void
assert_text (const char *markup, const char *expected)
{
  g_autofree char *text = NULL;

  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

static void
test_markup (void)
{
  g_autofree char *symbol = vh_markup_dup_symbol ("K₀");
  g_autofree char *words = vh_markup_dup_words ("<b>N</b> & \"%s\"\nat t", "N");

  assert_text (symbol, "K0");
  assert_text (words, "<b>N</b> & \"%s\" at t");
  g_assert_cmpstr (vh_markup_number (1571308.57, 4).text, ==, "1.571×10<sup>6</sup>");
  g_assert_cmpstr (vh_markup_number (-3.72e-44, 2).text, ==, "−3.7×10<sup>−44</sup>");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/typeset/every-notation-fits", test_every_notation_fits);
  g_test_add_func ("/typeset/long-sums-break", test_long_sums_break);
  g_test_add_func ("/typeset/brackets-show-the-meaning", test_brackets_show_the_meaning);
  g_test_add_func ("/typeset/markup", test_markup);
  g_test_add_func ("/typeset/system", test_system_has_a_line_for_each_state);
  return g_test_run ();
}
