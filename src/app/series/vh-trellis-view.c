/* The trellis is drawn in strips, each when it first comes into sight, and kept as textures. So
 * scrolling draws little, and selecting nothing but the frames over them. */
#include "vh-trellis-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "canvas/vh-figure-texture.h"
#include "summary/vh-summary-report.h"
#include "vh-desktop.h"
#include "vh-widgets.h"

/* In pixels. */
#define STRIP_HEIGHT 160
#define BORDER 4
/* The sidebar's divider takes the clicks that are nearer to it. */
#define LEFT_BORDER 13
#define FRAME_WIDTH 2
#define MAX_KEPT_STRIPS 48
#define SELECTED_OPACITY 0.07

/* What the strips depend on, besides the summary. */
typedef struct
{
  int width;
  int height;
  int pixel_ratio;
  VhTheme theme;
  double scale;
  const char *colouring;
  gboolean log_n;
  const char *units[2]; /* interned */
} Look;

struct _VhTrellisView
{
  GtkWidget parent_instance;

  VhDocument *document;
  VhSummary *summary;
  VhTrellis *trellis;
  VhScene scene;
  GHashTable *strips; /* of GdkTexture, by number */
  Look look;

  GByteArray *selection;
  guint cursor;
};

G_DEFINE_FINAL_TYPE (VhTrellisView, vh_trellis_view, GTK_TYPE_WIDGET)

static guint selection_changed_signal;
static guint chosen_signal;

static GtkScrollable *
get_viewport (VhTrellisView *self)
{
  return GTK_SCROLLABLE (gtk_widget_get_parent (GTK_WIDGET (self)));
}

static GtkSizeRequestMode
vh_trellis_view_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
vh_trellis_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  const VhTrellis *trellis = VH_TRELLIS_VIEW (widget)->trellis;
  double scale = vh_desktop_get_text_scale ();
  double size = 0;

  if (trellis != NULL && orientation == GTK_ORIENTATION_HORIZONTAL)
    size = vh_trellis_get_least_width (trellis, scale) + LEFT_BORDER - BORDER;
  else if (trellis != NULL)
    size = vh_trellis_get_least_height (
        trellis, for_size >= 0 ? for_size - LEFT_BORDER - BORDER : G_MAXINT, scale);
  *minimum = *natural = (int) ceil (size) + 2 * BORDER;
}

static void
arrange (VhTrellisView *self, int width, int height)
{
  if (self->trellis != NULL)
    vh_trellis_arrange (
        self->trellis, (VhRect){ LEFT_BORDER, BORDER / 2.0, width - BORDER, height - BORDER / 2.0 },
        vh_desktop_get_text_scale ());
}

static void
vh_trellis_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  arrange (VH_TRELLIS_VIEW (widget), width, height);
}

static void
update_look (VhTrellisView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const VhStudy *study = vh_results_get_study (vh_document_get_results (self->document));
  const Look *old = &self->look;
  Look look = {
    gtk_widget_get_width (widget),
    gtk_widget_get_height (widget),
    gtk_widget_get_scale_factor (widget),
    vh_desktop_get_theme (),
    vh_desktop_get_text_scale (),
    vh_study_get_choices (study)->colouring,
    vh_study_get_view (study)->log_n,
    { g_intern_string (vh_study_get_text (study, VH_TEXT_TIME_UNIT)),
      g_intern_string (vh_study_get_text (study, VH_TEXT_POPULATION_UNIT)) },
  };

  if (look.width != old->width || look.height != old->height || look.pixel_ratio != old->pixel_ratio
      || look.theme != old->theme || look.scale != old->scale || look.colouring != old->colouring
      || look.log_n != old->log_n || look.units[0] != old->units[0]
      || look.units[1] != old->units[1] || g_hash_table_size (self->strips) > MAX_KEPT_STRIPS)
    g_hash_table_remove_all (self->strips);
  self->look = look;
}

/* NULL while the document's results lag behind its summary. */
static GdkTexture *
get_strip (VhTrellisView *self, int number)
{
  GdkTexture *strip = g_hash_table_lookup (self->strips, GINT_TO_POINTER (number));
  VhScene *scene = &self->scene;
  double top = (double) number * STRIP_HEIGHT;

  if (strip != NULL)
    return strip;
  vh_scene_set (scene, vh_document_get_results (self->document),
                &(VhFigureOptions){ 1 << VH_PLOT_SERIES, self->look.theme, self->look.scale });
  if (scene->summary != self->summary)
    return NULL;

  cairo_t *cr = vh_texture_begin (self->look.width, STRIP_HEIGHT, self->look.pixel_ratio);
  cairo_translate (cr, 0, -top);
  vh_painter_begin (scene->painter, cr, 0, scene->palette->paper);
  vh_painter_fill_box (scene->painter, (VhRect){ 0, top, self->look.width, top + STRIP_HEIGHT },
                       scene->palette->paper);
  vh_trellis_paint (self->trellis, scene, (VhInterval){ top, top + STRIP_HEIGHT });
  vh_painter_end (scene->painter);
  strip = vh_texture_end (cr);
  g_hash_table_insert (self->strips, GINT_TO_POINTER (number), strip);
  return strip;
}

/* `widths` are those of the top, right, bottom and left edge. */
static void
append_frame (GtkSnapshot *snapshot, VhRect cell, const float widths[4], VhColour colour,
              double fill)
{
  GdkRGBA edge = { (float) colour.red, (float) colour.green, (float) colour.blue, 1 };
  GdkRGBA inside = { edge.red, edge.green, edge.blue, (float) fill };
  GskRoundedRect box = GSK_ROUNDED_RECT_INIT ((float) round (cell.left), (float) round (cell.top),
                                              (float) (round (cell.right) - round (cell.left)),
                                              (float) (round (cell.bottom) - round (cell.top)));

  gtk_snapshot_append_color (snapshot, &inside, &box.bounds);
  gtk_snapshot_append_border (snapshot, &box, widths, (const GdkRGBA[]){ edge, edge, edge, edge });
}

/* Selected neighbours share one frame. */
static float
get_edge_width (const VhTrellisView *self, double x, double y)
{
  guint beyond = vh_trellis_pick (self->trellis, (VhPoint){ x, y });

  return beyond != VH_NO_SERIES && self->selection->data[beyond] ? 0 : FRAME_WIDTH;
}

static void
append_selection (VhTrellisView *self, GtkSnapshot *snapshot, VhInterval heights)
{
  const VhPalette *palette = vh_theme_get_palette (self->look.theme);

  for (guint i = 0; i < self->selection->len; i++)
    {
      VhRect cell = vh_trellis_get_cell (self->trellis, i);

      if (!self->selection->data[i] || cell.bottom < heights.low || cell.top > heights.high)
        continue;

      const float widths[] = { get_edge_width (self, cell.left + 1, cell.top - 1),
                               get_edge_width (self, cell.right + 1, cell.top + 1),
                               get_edge_width (self, cell.left + 1, cell.bottom + 1),
                               get_edge_width (self, cell.left - 1, cell.top + 1) };
      append_frame (snapshot, cell, widths, palette->ink, SELECTED_OPACITY);
    }
  if (gtk_widget_has_visible_focus (GTK_WIDGET (self)))
    append_frame (snapshot, vh_rect_grow (vh_trellis_get_cell (self->trellis, self->cursor), 1, 1),
                  (const float[]){ FRAME_WIDTH, FRAME_WIDTH, FRAME_WIDTH, FRAME_WIDTH },
                  palette->hues[0], 0);
}

static void
vh_trellis_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  VhTrellisView *self = VH_TRELLIS_VIEW (widget);
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (get_viewport (self));
  double top = gtk_adjustment_get_value (scroll);
  VhInterval heights = { top, top + gtk_adjustment_get_page_size (scroll) };

  if (vh_trellis_view_get_trellis (self) == NULL || gtk_widget_get_width (widget) <= 0)
    return;

  update_look (self);
  for (int number = (int) (top / STRIP_HEIGHT); number * STRIP_HEIGHT < heights.high; number++)
    {
      GdkTexture *strip = get_strip (self, number);

      if (strip != NULL)
        gtk_snapshot_append_texture (
            snapshot, strip,
            &GRAPHENE_RECT_INIT (0, (float) number * STRIP_HEIGHT, self->look.width, STRIP_HEIGHT));
    }
  append_selection (self, snapshot, heights);
}

/* Its name and condition, its measures and its warnings, a line for each. */
static char *
dup_description (VhTrellisView *self, guint series)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const char *place = vh_summary_describe_place (self->summary, series);
  g_autofree char *name = vh_series_dup_full_name (vh_summary_get_series (self->summary, series));
  g_autofree char *warnings = vh_summary_dup_warnings (self->summary, series);
  GString *text = g_string_new (name);

  if (*place != '\0' && !g_str_has_prefix (name, place))
    g_string_append_printf (text, " · %s", place);
  if (!vh_summary_get_growth (self->summary, series)->grows)
    g_string_append_printf (text, "\n%s", _ ("No growth"));
  for (guint i = 0; i < VH_N_MEASURES; i++)
    {
      double value = vh_summary_get_value (self->summary, series, i);
      g_autofree char *unit = vh_summary_dup_unit (self->summary, study, i);

      if (!isnan (value))
        g_string_append_printf (text, "\n%s: %s %s",
                                vh_summary_get_quantity (self->summary, i)->name,
                                vh_summary_format_value (value).text, unit);
    }
  if (warnings != NULL)
    g_string_append_printf (text, "\n\n%s", warnings);
  return g_string_free (text, FALSE);
}

static gboolean
vh_trellis_view_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard,
                               GtkTooltip *tooltip)
{
  VhTrellisView *self = VH_TRELLIS_VIEW (widget);

  if (vh_trellis_view_get_trellis (self) == NULL)
    return FALSE;

  guint series = by_keyboard ? self->cursor : vh_trellis_pick (self->trellis, (VhPoint){ x, y });
  if (series == VH_NO_SERIES)
    return FALSE;

  VhRect cell = vh_trellis_get_cell (self->trellis, series);
  g_autofree char *text = dup_description (self, series);
  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){ (int) cell.left, (int) cell.top,
                                                      (int) ceil (cell.right - cell.left),
                                                      (int) ceil (cell.bottom - cell.top) });
  return TRUE;
}

static void
summary_changed_cb (VhTrellisView *self)
{
  VhSummary *summary = vh_document_get_summary (self->document);

  g_clear_pointer (&self->trellis, vh_trellis_free);
  g_hash_table_remove_all (self->strips);
  /* The trellis holds the reference. */
  self->summary = summary;
  self->trellis = summary != NULL ? vh_trellis_new (summary) : NULL;
  arrange (self, gtk_widget_get_width (GTK_WIDGET (self)),
           gtk_widget_get_height (GTK_WIDGET (self)));
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

/* A selection does not outlast the series that it counts. */
static void
study_changed_cb (VhTrellisView *self)
{
  const VhDataset *readings = vh_study_get_readings (vh_document_get_study (self->document));
  guint count = readings != NULL ? vh_dataset_get_n_series (readings) : 0;

  if (count == self->selection->len)
    return;
  g_byte_array_set_size (self->selection, count);
  self->cursor = 0;
  vh_trellis_view_select (self, NULL);
}

static void
vh_trellis_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (vh_trellis_view_parent_class)->map (widget);
  g_signal_connect_object (gtk_scrollable_get_vadjustment (get_viewport (VH_TRELLIS_VIEW (widget))),
                           "value-changed", G_CALLBACK (gtk_widget_queue_draw), widget,
                           G_CONNECT_SWAPPED);
}

static void
vh_trellis_view_unmap (GtkWidget *widget)
{
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (get_viewport (VH_TRELLIS_VIEW (widget)));

  if (scroll != NULL)
    g_signal_handlers_disconnect_by_data (scroll, widget);
  g_hash_table_remove_all (VH_TRELLIS_VIEW (widget)->strips);
  GTK_WIDGET_CLASS (vh_trellis_view_parent_class)->unmap (widget);
}

static void
vh_trellis_view_finalize (GObject *object)
{
  VhTrellisView *self = VH_TRELLIS_VIEW (object);

  g_clear_pointer (&self->trellis, vh_trellis_free);
  vh_scene_clear (&self->scene);
  g_hash_table_unref (self->strips);
  g_byte_array_unref (self->selection);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_trellis_view_parent_class)->finalize (object);
}

static void
vh_trellis_view_class_init (VhTrellisViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_trellis_view_finalize;
  widget_class->get_request_mode = vh_trellis_view_get_request_mode;
  widget_class->measure = vh_trellis_view_measure;
  widget_class->size_allocate = vh_trellis_view_size_allocate;
  widget_class->snapshot = vh_trellis_view_snapshot;
  widget_class->query_tooltip = vh_trellis_view_query_tooltip;
  widget_class->map = vh_trellis_view_map;
  widget_class->unmap = vh_trellis_view_unmap;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  selection_changed_signal = g_signal_new ("selection-changed", VH_TYPE_TRELLIS_VIEW,
                                           G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  chosen_signal = g_signal_new ("chosen", VH_TYPE_TRELLIS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
vh_trellis_view_init (VhTrellisView *self)
{
  vh_scene_init (&self->scene);
  self->strips = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  self->selection = g_byte_array_new ();
  vh_widget_set_name (GTK_WIDGET (self), _ ("All series"));
  vh_desktop_watch (GTK_WIDGET (self));
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
}

GtkWidget *
vh_trellis_view_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhTrellisView *self =
      g_object_new (VH_TYPE_TRELLIS_VIEW, "focusable", TRUE, "has-tooltip", TRUE, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  vh_document_watch_summary (document, G_CALLBACK (summary_changed_cb), self);
  vh_document_watch_results (document, G_CALLBACK (gtk_widget_queue_draw), self);
  study_changed_cb (self);
  return GTK_WIDGET (self);
}

const VhTrellis *
vh_trellis_view_get_trellis (VhTrellisView *self)
{
  return self->trellis != NULL && vh_summary_get_n_series (self->summary) == self->selection->len
             ? self->trellis
             : NULL;
}

guint
vh_trellis_view_get_n_series (VhTrellisView *self)
{
  return self->selection->len;
}

const guint8 *
vh_trellis_view_get_selection (VhTrellisView *self)
{
  return self->selection->data;
}

guint
vh_trellis_view_count_selected (VhTrellisView *self)
{
  guint count = 0;

  for (guint i = 0; i < self->selection->len; i++)
    count += self->selection->data[i];
  return count;
}

void
vh_trellis_view_select (VhTrellisView *self, const guint8 *selection)
{
  for (guint i = 0; i < self->selection->len; i++)
    self->selection->data[i] = selection != NULL && selection[i];
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, selection_changed_signal, 0);
}

void
vh_trellis_view_select_listed (VhTrellisView *self, const GArray *series)
{
  g_autofree guint8 *selection = g_new0 (guint8, self->selection->len);

  if (vh_trellis_view_get_trellis (self) == NULL || series->len == 0)
    return;
  for (guint i = 0; i < series->len; i++)
    selection[g_array_index (series, guint, i)] = TRUE;
  vh_trellis_view_set_cursor (self, g_array_index (series, guint, 0));
  vh_trellis_view_select (self, selection);
}

void
vh_trellis_view_choose (VhTrellisView *self, guint series)
{
  g_return_if_fail (series < self->selection->len);

  g_autofree guint8 *selection = g_new0 (guint8, self->selection->len);
  selection[series] = TRUE;
  vh_trellis_view_set_cursor (self, series);
  vh_trellis_view_select (self, selection);
  g_signal_emit (self, chosen_signal, 0, series);
}

guint
vh_trellis_view_get_cursor (VhTrellisView *self)
{
  return self->cursor;
}

void
vh_trellis_view_set_cursor (VhTrellisView *self, guint series)
{
  g_return_if_fail (series < self->selection->len);

  self->cursor = series;
  if (vh_trellis_view_get_trellis (self) == NULL)
    return;

  VhRect cell = vh_trellis_get_cell (self->trellis, series);
  g_autofree char *description = dup_description (self, series);
  gtk_adjustment_clamp_page (gtk_scrollable_get_hadjustment (get_viewport (self)), cell.left,
                             cell.right);
  gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (get_viewport (self)), cell.top,
                             cell.bottom);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
