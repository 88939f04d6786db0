/* Computes the results of a study, and draws its figure on a PNG, SVG or PDF surface. */
#include "vh-export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <string.h>

#include "draw/vh-svg-text.h"
#include "file/vh-safe-write.h"
#include "file/vh-study-json.h"
#include "summary/vh-experiment-study.h"
#include "vh-embed.h"

#define POINTS_PER_INCH 72
/* In microseconds. */
#define CANCEL_CHECK_INTERVAL 20000

static gboolean
has_any_plot (const VhFigure *figure)
{
  cairo_rectangle_t area;

  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    if (vh_figure_get_area (figure, plot, &area))
      return TRUE;
  return FALSE;
}

gboolean
vh_export_draw (VhFigure *figure, cairo_t *cr, VhResults *results, const VhExportOptions *options,
                double width, double height, GError **error)
{
  VhFigureOptions chosen = options->figure;
  double layout_width;
  double layout_height;

  vh_export_size_get_layout (&options->size, &layout_width, &layout_height);
  if (chosen.plots == 0)
    chosen.plots =
        chosen.worksheet
            ? 1U << (vh_model_is_system (vh_study_get_model (vh_results_get_study (results)))
                         ? VH_PLOT_PHASE
                         : VH_PLOT_SOLUTIONS)
            : vh_figure_get_study_plots (vh_results_get_study (results));

  /* Rounding to whole pixels may have changed the shape a little. The paper covers the rest. */
  double zoom = MIN (width / layout_width, height / layout_height);
  cairo_save (cr);
  cairo_scale (cr, zoom, zoom);
  vh_figure_draw (figure, cr, results, &chosen, width / zoom, height / zoom);
  cairo_restore (cr);

  if (!has_any_plot (figure))
    g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_SIZE,
                         _ ("The plots do not fit into this size. Make it larger, or choose fewer "
                            "plots or smaller text."));
  return has_any_plot (figure);
}

static cairo_status_t
append_cb (void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* The size in the units of the surface, which are pixels or points. */
static cairo_surface_t *
create_surface (const VhExportOptions *options, GByteArray *output, double *width, double *height)
{
  VhExportSize pixels = vh_export_size_to_pixels (&options->size);
  VhExportSize inches = vh_export_size_convert (&options->size, VH_LENGTH_INCHES);
  gboolean in_pixels =
      options->format == VH_EXPORT_PNG
      || (options->format == VH_EXPORT_SVG && options->size.unit == VH_LENGTH_PIXELS);
  cairo_surface_t *surface;

  *width = in_pixels ? pixels.width : inches.width * POINTS_PER_INCH;
  *height = in_pixels ? pixels.height : inches.height * POINTS_PER_INCH;
  if (options->format == VH_EXPORT_PNG)
    return cairo_image_surface_create (
        options->figure.theme == VH_THEME_TRANSPARENT ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
        (int) *width, (int) *height);
  if (options->format == VH_EXPORT_SVG)
    {
      surface = cairo_svg_surface_create_for_stream (append_cb, output, *width, *height);
      cairo_svg_surface_set_document_unit (surface,
                                           in_pixels ? CAIRO_SVG_UNIT_PX : CAIRO_SVG_UNIT_PT);
      return surface;
    }
  surface = cairo_pdf_surface_create_for_stream (append_cb, output, *width, *height);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Verhulst");
  if (options->figure.title != NULL && g_utf8_validate (options->figure.title, -1, NULL))
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, options->figure.title);
  return surface;
}

static GBytes *
render_picture (VhResults *results, const VhExportOptions *options, GError **error)
{
  g_autoptr (GByteArray) output = g_byte_array_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (VhFigure) figure = vh_figure_new ();
  VhExportOptions on_grid = *options;
  double width;
  double height;
  double layout_width;
  double layout_height;
  cairo_surface_t *surface = create_surface (options, output, &width, &height);
  cairo_t *cr = cairo_create (surface);

  if (options->svg_text)
    vh_svg_text_collect (cr, texts);
  /* A vector file sets its rules where a PNG of the same size has them. */
  vh_export_size_get_layout (&options->size, &layout_width, &layout_height);
  if (options->format != VH_EXPORT_PNG)
    on_grid.figure.pixel =
        layout_width / vh_export_size_convert (&options->size, VH_LENGTH_PIXELS).width;
  gboolean fits = vh_export_draw (figure, cr, results, &on_grid, width, height, error);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);

  if (fits && status == CAIRO_STATUS_SUCCESS && options->format == VH_EXPORT_PNG)
    status = cairo_surface_write_to_png_stream (surface, append_cb, output);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (options->svg_text && status == CAIRO_STATUS_SUCCESS)
    vh_svg_text_insert (output, texts);

  if (fits && status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_FAILED,
                 _ ("The figure could not be drawn: %s."), cairo_status_to_string (status));
  return fits && status == CAIRO_STATUS_SUCCESS
             ? g_byte_array_free_to_bytes (g_steal_pointer (&output))
             : NULL;
}

static GBytes *
dup_study_file (const VhStudy *study)
{
  char *text = vh_study_to_json (study);

  return g_bytes_new_take (text, strlen (text));
}

/* Fits are made only where the figure shows them. FALSE if it is cancelled. */
static gboolean
add_summary (VhResults *results, guint plots, GCancellable *cancellable, GError **error)
{
  const VhStudy *study = vh_results_get_study (results);
  const VhChoices *choices = vh_study_get_choices (study);
  gboolean needs_fits =
      plots & 1 << VH_PLOT_SERIES
      || (plots & 1 << VH_PLOT_MEASURE && vh_quantity_id_is_estimate (choices->measure));
  g_autoptr (VhSummary) summary =
      plots & VH_PLOTS_OF_SUMMARY
          ? vh_study_summarize (study, needs_fits && choices->fit_each_series, cancellable)
          : NULL;

  vh_results_set_summary (results, summary);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

GBytes *
vh_export_render (VhStudy *study, const VhExportOptions *options, GCancellable *cancellable,
                  GError **error)
{
  if (!vh_export_check (study, options, error))
    return NULL;

  g_autoptr (VhResults) results = vh_results_new (study, NULL);
  while (!vh_results_advance (results, vh_export_get_stage (options),
                              g_get_monotonic_time () + CANCEL_CHECK_INTERVAL))
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return NULL;
  if (!add_summary (results, options->figure.plots, cancellable, error))
    return NULL;

  g_autoptr (GBytes) picture = render_picture (results, options, error);
  if (picture == NULL || options->format == VH_EXPORT_PDF)
    return g_steal_pointer (&picture);

  g_autoptr (GBytes) embedded = options->embed_study ? dup_study_file (study) : NULL;
  if (options->format == VH_EXPORT_PNG)
    return vh_embed_in_png (picture, vh_export_size_get_dpi (&options->size), embedded);

  /* The description would give a worksheet's answers away. */
  g_autofree char *description =
      options->figure.worksheet ? NULL : vh_figure_dup_description (results, options->figure.plots);
  return vh_embed_in_svg (picture, options->figure.title, description, embedded);
}

gboolean
vh_export_save (VhStudy *study, const VhExportOptions *options, GFile *file,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) contents = vh_export_render (study, options, cancellable, error);

  return contents != NULL
         && vh_safe_write (file, g_bytes_get_data (contents, NULL),
                           (gssize) g_bytes_get_size (contents), error);
}
