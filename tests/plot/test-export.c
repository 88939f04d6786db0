#include <librsvg/rsvg.h>
#include <locale.h>
#include <string.h>

#include "export/vh-embed.h"
#include "export/vh-export.h"
#include "file/vh-study-json.h"
#include "vh-picture.h"

static cairo_status_t
read_cb (void *closure, unsigned char *data, unsigned int length)
{
  gsize n_read;

  g_input_stream_read_all (closure, data, length, &n_read, NULL, NULL);
  return n_read == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *
load_png (GBytes *file)
{
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (file);
  cairo_surface_t *image = cairo_image_surface_create_from_png_stream (read_cb, stream);

  g_assert_cmpint (cairo_surface_status (image), ==, CAIRO_STATUS_SUCCESS);
  return image;
}

static cairo_surface_t *
load_svg (GBytes *file, int width, int height)
{
  g_autoptr (GError) error = NULL;
  RsvgHandle *handle =
      rsvg_handle_new_from_data (g_bytes_get_data (file, NULL), g_bytes_get_size (file), &error);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (image);

  g_assert_no_error (error);
  g_assert_true (
      rsvg_handle_render_document (handle, cr, &(RsvgRectangle){ 0, 0, width, height }, NULL));
  g_object_unref (handle);
  return image;
}

static GBytes *
render (const char *example, VhExportOptions options)
{
  g_autoptr (VhStudy) study = vh_test_example_new (example);
  g_autoptr (GError) error = NULL;
  GBytes *file = vh_export_render (study, &options, NULL, &error);

  g_assert_no_error (error);
  return file;
}

static gboolean
contains (GBytes *file, const char *part, gsize length)
{
  gsize size;
  const char *data = g_bytes_get_data (file, &size);

  for (gsize i = 0; i + length <= size; i++)
    if (data[i] == part[0] && memcmp (data + i, part, length) == 0)
      return TRUE;
  return FALSE;
}

#define CONTAINS(file, literal) contains (file, literal, sizeof (literal) - 1)

static void
test_svg_matches_png (void)
{
  static const struct
  {
    const char *example;
    VhTheme theme;
  } cases[] = {
    { "gause", VH_THEME_LIGHT },
    { "trout", VH_THEME_DARK },
    { "short-season", VH_THEME_TRANSPARENT },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      VhExportOptions options = { VH_EXPORT_PNG,
                                  { 900, 600 },
                                  { .theme = cases[i].theme, .title = "<a> & \"b\" %s\001" } };
      g_autoptr (GBytes) png = render (cases[i].example, options);
      options.format = VH_EXPORT_SVG;
      g_autoptr (GBytes) svg = render (cases[i].example, options);
      g_autoptr (cairo_surface_t) raster = load_png (png);
      g_autoptr (cairo_surface_t) vector = load_svg (svg, 900, 600);

      g_assert_false (CONTAINS (svg, "<image"));
      g_assert_cmpfloat (vh_image_compare (raster, vector, 64), <, 0.0005);
      g_assert_cmphex (vh_image_get_pixel (raster, (VhPoint){ 899, 599 }) >> 24, ==,
                       cases[i].theme == VH_THEME_TRANSPARENT ? 0 : 0xff);
    }
}

static void
collect_text_cb (GMarkupParseContext *context, const char *text, gsize length, gpointer words,
                 GError **error)
{
  const char *element = g_markup_parse_context_get_element (context);

  if (g_str_equal (element, "text") || g_str_equal (element, "tspan"))
    g_string_append_len (words, text, (gssize) length);
}

/* The contents of all text elements, run together. */
static char *
dup_svg_words (GBytes *svg)
{
  static const GMarkupParser parser = { .text = collect_text_cb };
  GString *words = g_string_new (NULL);
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, words, NULL);

  g_assert_true (g_markup_parse_context_parse (context, g_bytes_get_data (svg, NULL),
                                               (gssize) g_bytes_get_size (svg), NULL));
  return g_string_free (words, FALSE);
}

static void
test_svg_text_matches_outlines (void)
{
  static const struct
  {
    const char *example;
    VhExportSize size;
    VhTheme theme;
  } cases[] = {
    { "gause", { 900, 600 }, VH_THEME_LIGHT },
    { "trout", { 150, 100, VH_LENGTH_MILLIMETRES, 300 }, VH_THEME_DARK },
    { NULL, { 900, 600 }, VH_THEME_LIGHT }, /* with raised powers of ten */
  };

  /* A decimal comma would misplace every text. */
  g_assert_nonnull (setlocale (LC_NUMERIC, "de_DE.UTF-8"));
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      VhExportOptions options = { VH_EXPORT_SVG,
                                  cases[i].size,
                                  { .theme = cases[i].theme, .title = "Growth of  N with t" } };
      g_autoptr (VhStudy) study =
          cases[i].example != NULL
              ? vh_test_example_new (cases[i].example)
              : vh_test_study_new ("N (1 - N/3e20)", 1e19, (VhView){ { 0, 9 }, { 0, 4e20 } });
      g_autoptr (GBytes) outlined = vh_export_render (study, &options, NULL, NULL);
      options.svg_text = TRUE;
      g_autoptr (GBytes) editable = vh_export_render (study, &options, NULL, NULL);
      g_autoptr (cairo_surface_t) expected = load_svg (outlined, 900, 600);
      g_autoptr (cairo_surface_t) actual = load_svg (editable, 900, 600);

      g_assert_false (CONTAINS (outlined, "<text"));
      g_assert_false (CONTAINS (editable, "glyph"));
      g_assert_true (cases[i].example != NULL || CONTAINS (editable, " dy="));
      /* Ten pixels, which is less than one digit. */
      g_assert_cmpfloat (vh_image_compare (expected, actual, 110), <, 0.00002);
    }
  setlocale (LC_NUMERIC, "C");
}

static void
test_svg_text_stays_text (void)
{
  g_autofree char *too_long = g_strnfill (500, 'x');
  g_autoptr (VhStudy) study = vh_test_example_new ("gause");
  VhExportOptions options = {
    VH_EXPORT_SVG,
    { 900, 600 },
    { .title = "</text><a> & \"b\" %s\001\xef\xbf\xbf</svg>", .time_label = too_long },
    .embed_study = TRUE,
    .svg_text = TRUE,
  };
  g_autoptr (GBytes) svg = render ("gause", options);
  g_autoptr (GBytes) embedded = vh_embed_extract_study (svg, NULL);
  g_autofree char *words = dup_svg_words (svg);

  cairo_surface_destroy (load_svg (svg, 90, 60));
  g_assert_nonnull (embedded);
  g_assert_nonnull (strstr (words, "</text><a> & \"b\" %s"));
  g_assert_nonnull (strstr (words, "xxx…"));
  g_assert_null (strstr (words, too_long));
  g_assert_null (strchr (words, '\001'));

  options.embed_study = FALSE;
  for (options.format = 0; options.format < VH_N_EXPORT_FORMATS; options.format++)
    g_assert_cmpint (vh_export_check (study, &options, NULL), ==, options.format == VH_EXPORT_SVG);
}

static void
test_layout_ignores_resolution (void)
{
  g_autoptr (GBytes) coarse =
      render ("trout", (VhExportOptions){ VH_EXPORT_PNG, { 6, 4, VH_LENGTH_INCHES, 100 } });
  g_autoptr (GBytes) fine =
      render ("trout", (VhExportOptions){ VH_EXPORT_PNG, { 6, 4, VH_LENGTH_INCHES, 300 } });
  g_autoptr (cairo_surface_t) small = load_png (coarse);
  g_autoptr (cairo_surface_t) large = load_png (fine);
  g_autoptr (cairo_surface_t) shrunk = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 600, 400);
  g_autoptr (cairo_t) cr = cairo_create (shrunk);

  g_assert_cmpint (cairo_image_surface_get_width (large), ==, 1800);
  /* 300 DPI is 11811 pixels to the metre. */
  g_assert_true (CONTAINS (fine, "pHYs\0\0\x2e\x23\0\0\x2e\x23\1"));
  cairo_scale (cr, 1 / 3.0, 1 / 3.0);
  cairo_set_source_surface (cr, large, 0, 0);
  cairo_paint (cr);
  g_assert_cmpfloat (vh_image_compare (small, shrunk, 110), <, 0.002);
}

static void
test_pdf (void)
{
  g_autoptr (GBytes) pdf =
      render ("gause", (VhExportOptions){ VH_EXPORT_PDF, { 127, 76.2, VH_LENGTH_MILLIMETRES } });

  g_assert_cmpmem (g_bytes_get_data (pdf, NULL), 5, "%PDF-", 5);
  g_assert_true (CONTAINS (pdf, "/MediaBox [ 0 0 360 216 ]"));
  g_assert_true (CONTAINS (pdf, "/FontDescriptor"));
  g_assert_false (CONTAINS (pdf, "/Subtype /Image"));
}

static void
test_carries_its_study (void)
{
  g_autoptr (VhStudy) study = vh_test_example_new ("gause");
  g_autofree char *json = vh_study_to_json (study);

  for (VhExportFormat format = VH_EXPORT_PNG; format <= VH_EXPORT_SVG; format++)
    {
      g_autoptr (GBytes) bare = render ("gause", (VhExportOptions){ format, { 300, 200 } });
      g_autoptr (GBytes) laden =
          render ("gause", (VhExportOptions){ format, { 300, 200 }, .embed_study = TRUE });
      g_autoptr (GBytes) cut = g_bytes_new_from_bytes (laden, 0, 400);
      g_autoptr (GBytes) carried = vh_embed_extract_study (laden, NULL);
      g_autoptr (cairo_surface_t) image =
          format == VH_EXPORT_PNG ? load_png (laden) : load_svg (laden, 300, 200);
      g_autoptr (GError) error = NULL;

      g_assert_cmpint (cairo_image_surface_get_width (image), ==, 300);
      g_assert_cmpmem (g_bytes_get_data (carried, NULL), g_bytes_get_size (carried), json,
                       strlen (json));
      g_assert_null (vh_embed_extract_study (bare, &error));
      g_assert_error (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_NO_STUDY);
      g_assert_null (vh_embed_extract_study (cut, NULL));
    }
}

static void
test_sizes (void)
{
  static const char *const faulty[] = { "",        "1200",  "x800",    "-3x4",
                                        "6inx4mm", "6x4ft", "1e9x1e9", "6x4x2" };
  VhExportSize size = { 0 };

  g_assert_true (vh_export_size_parse (&size, "16cmx10.5cm", NULL));
  g_assert_cmpfloat (size.height, ==, 105);
  g_assert_cmpfloat (vh_export_size_to_pixels (&size).width, ==, 1890);
  g_assert_true (vh_export_size_parse (&size, "1200 × 800", NULL));
  g_assert_cmpint (size.unit, ==, VH_LENGTH_PIXELS);
  for (gsize i = 0; i < G_N_ELEMENTS (faulty); i++)
    g_assert_false (vh_export_size_parse (&size, faulty[i], NULL));
}

static void
test_refusals (void)
{
  static const struct
  {
    VhExportOptions options;
    VhExportError code;
  } cases[] = {
    { { VH_EXPORT_PNG, { 100000, 100000 } }, VH_EXPORT_ERROR_SIZE },
    { { VH_EXPORT_PNG, { 16000, 16000 } }, VH_EXPORT_ERROR_SIZE },
    { { VH_EXPORT_SVG, { 0, 100 } }, VH_EXPORT_ERROR_SIZE },
    { { VH_EXPORT_PNG, { 6, 4, VH_LENGTH_INCHES, 1e6 } }, VH_EXPORT_ERROR_SIZE },
    { { VH_EXPORT_PNG, { 64, 64 }, { .scale = 3 } }, VH_EXPORT_ERROR_SIZE },
    { { VH_EXPORT_PDF, { 600, 400 }, .embed_study = TRUE }, VH_EXPORT_ERROR_FORMAT },
    { { VH_EXPORT_PNG, { 600, 400 }, { 1 << VH_PLOT_RESIDUALS } }, VH_EXPORT_ERROR_PLOT },
    { { VH_EXPORT_PNG, { 600, 400 }, { 1 << VH_PLOT_DELAY } }, VH_EXPORT_ERROR_PLOT },
  };
  g_autoptr (VhStudy) study = vh_test_example_new ("trout");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (vh_export_render (study, &cases[i].options, NULL, &error));
      g_assert_error (error, VH_EXPORT_ERROR, (int) cases[i].code);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/svg-matches-png", test_svg_matches_png);
  g_test_add_func ("/export/svg-text-matches-outlines", test_svg_text_matches_outlines);
  g_test_add_func ("/export/svg-text-stays-text", test_svg_text_stays_text);
  g_test_add_func ("/export/layout-ignores-resolution", test_layout_ignores_resolution);
  g_test_add_func ("/export/pdf", test_pdf);
  g_test_add_func ("/export/carries-its-study", test_carries_its_study);
  g_test_add_func ("/export/sizes", test_sizes);
  g_test_add_func ("/export/refusals", test_refusals);
  return g_test_run ();
}
