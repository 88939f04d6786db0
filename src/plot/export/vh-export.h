/* Figures as PNG, SVG and PDF files. */
#pragma once

#include <gio/gio.h>

#include "vh-export-size.h"
#include "vh-figure.h"

#define VH_EXPORT_MIN_TEXT_SCALE 0.5
#define VH_EXPORT_MAX_TEXT_SCALE 3.0

typedef enum
{
  VH_EXPORT_PNG,
  VH_EXPORT_SVG,
  VH_EXPORT_PDF,
  VH_N_EXPORT_FORMATS
} VhExportFormat;

typedef struct
{
  VhExportFormat format;
  VhExportSize size;
  /* With no plots chosen, it has those that the window shows. */
  VhFigureOptions figure;
  /* Opening the file then restores the study. Not for PDF. */
  gboolean embed_study;
  /* Words stay text, for editing, and do not become outlines. Only for SVG. */
  gboolean svg_text;
} VhExportOptions;

/* A copy that owns its texts. */
VhExportOptions *vh_export_options_copy (const VhExportOptions *self);
void vh_export_options_free (VhExportOptions *self);

/* Without the dot, such as "png". */
const char *vh_export_format_get_extension (VhExportFormat format);
gboolean vh_export_format_from_name (const char *file_name, VhExportFormat *format);

/* Fails, with the reason, if the study has nothing to show in that plot. */
gboolean vh_export_check_plot (const VhStudy *study, VhPlot plot, GError **error);
gboolean vh_export_check (const VhStudy *study, const VhExportOptions *options, GError **error);
/* How far results must have come for these options. */
VhStage vh_export_get_stage (const VhExportOptions *options);

/* Draws the figure that options which pass the check would give, scaled to `width` by `height`.
 * Fails if its plots do not fit into its size. */
gboolean vh_export_draw (VhFigure *figure, cairo_t *cr, VhResults *results,
                         const VhExportOptions *options, double width, double height,
                         GError **error);

/* These compute the results themselves, and so may run on any thread. */
GBytes *vh_export_render (VhStudy *study, const VhExportOptions *options, GCancellable *cancellable,
                          GError **error);
/* A failure leaves an existing file as it was. */
gboolean vh_export_save (VhStudy *study, const VhExportOptions *options, GFile *file,
                         GCancellable *cancellable, GError **error);
