/* Paints through Cairo, or on an image surface through vh-raster.h. There, each glyph and marker
 * symbol is rasterised once for each subpixel offset, and its coverage mask is cached, as in a
 * font renderer's glyph cache. */
#include "vh-painter.h"

#include "vh-raster.h"
#include "vh-svg-text.h"

/* Subpixel offsets in each direction: a shape is placed to within an eighth of a pixel. */
#define SUBPIXELS 4
#define MAX_CACHED_SHAPES 2000
/* In pixels. Larger shapes are too rare for caching to pay, and go through Cairo. */
#define MAX_MASK_SIZE 96

/* A glyph, or a symbol if there is no font. */
typedef struct
{
  cairo_scaled_font_t *font;
  double size; /* in pixels */
  guint32 index;
  guint32 variant; /* a rotated glyph or a hollow symbol */
} ShapeKey;

typedef struct
{
  ShapeKey key;
  cairo_path_t *path;
  VhMask *masks[SUBPIXELS * SUBPIXELS]; /* each made when first needed */
} Shape;

struct VhPainter
{
  cairo_t *cr;
  VhColour paper;
  double pixel;
  VhRaster *raster;
  gboolean is_raster;
  cairo_matrix_t to_pixels;
  GHashTable *shapes;
};

static guint
hash_shape (gconstpointer data)
{
  const ShapeKey *key = data;

  return g_direct_hash (key->font) + 31 * key->index + 8191 * (guint) (16 * key->size)
         + key->variant;
}

static gboolean
shapes_equal (gconstpointer first, gconstpointer second)
{
  const ShapeKey *a = first;
  const ShapeKey *b = second;

  return a->font == b->font && a->size == b->size && a->index == b->index
         && a->variant == b->variant;
}

static void
free_shape (gpointer data)
{
  Shape *shape = data;

  for (gsize i = 0; i < G_N_ELEMENTS (shape->masks); i++)
    g_free (shape->masks[i]);
  cairo_path_destroy (shape->path);
  cairo_scaled_font_destroy (shape->key.font);
  g_free (shape);
}

VhPainter *
vh_painter_new (void)
{
  VhPainter *self = g_new0 (VhPainter, 1);

  self->raster = vh_raster_new ();
  self->shapes = g_hash_table_new_full (hash_shape, shapes_equal, free_shape, NULL);
  return self;
}

void
vh_painter_free (VhPainter *self)
{
  g_hash_table_unref (self->shapes);
  vh_raster_free (self->raster);
  g_free (self);
}

void
vh_painter_begin (VhPainter *self, cairo_t *cr, double pixel, VhColour paper)
{
  g_return_if_fail (self->cr == NULL);

  self->cr = cr;
  self->paper = paper;
  self->is_raster = vh_raster_attach (self->raster, cr, &self->to_pixels);
  if (pixel > 0)
    self->pixel = pixel;
  else
    self->pixel = self->is_raster ? 1 / self->to_pixels.xx : 1;
  if (g_hash_table_size (self->shapes) > MAX_CACHED_SHAPES)
    g_hash_table_remove_all (self->shapes);
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_WINDING);
}

void
vh_painter_end (VhPainter *self)
{
  g_return_if_fail (self->cr != NULL);

  cairo_restore (self->cr);
  self->cr = NULL;
}

static inline VhPoint
to_pixels (const VhPainter *self, VhPoint point)
{
  return (VhPoint){ point.x * self->to_pixels.xx + self->to_pixels.x0,
                    point.y * self->to_pixels.yy + self->to_pixels.y0 };
}

static void
set_colour (VhPainter *self, VhColour colour)
{
  cairo_set_source_rgba (self->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static void
add_path (VhPainter *self, const VhPoint *points, gsize n_points)
{
  for (gsize i = 0; i < n_points; i++)
    if (vh_point_is_break (points[i]))
      cairo_new_sub_path (self->cr);
    else
      cairo_line_to (self->cr, points[i].x, points[i].y);
}

/* How far a line has come in its pattern of dashes. */
typedef struct
{
  double lengths[VH_MAX_DASH_LENGTHS];
  int count;
  int index;
  double used;
} Dashing;

static void
raster_dashes (VhPainter *self, VhPoint from, VhPoint to, double width, Dashing *dashing)
{
  double length = vh_point_distance (from, to);
  double done = 0;

  while (done < length)
    {
      double rest = dashing->lengths[dashing->index] * self->to_pixels.xx - dashing->used;
      double end = MIN (done + rest, length);

      if (dashing->index % 2 == 0)
        vh_raster_add_line (self->raster, vh_point_between (from, to, done / length),
                            vh_point_between (from, to, end / length), width);
      dashing->used += end - done;
      if (done + rest <= length)
        {
          dashing->index = (dashing->index + 1) % dashing->count;
          dashing->used = 0;
        }
      done = end;
    }
}

static void
stroke (VhPainter *self, const VhPoint *points, gsize n_points, const VhPen *pen)
{
  Dashing dashing = { .index = 0 };

  if (!self->is_raster)
    {
      vh_pen_apply (pen, self->cr);
      add_path (self, points, n_points);
      cairo_stroke (self->cr);
      return;
    }

  double width = pen->width * self->to_pixels.xx;
  dashing.count = vh_pen_get_dashes (pen, dashing.lengths);
  vh_raster_begin (self->raster, pen->colour);
  for (gsize i = 1; i < n_points; i++)
    {
      VhPoint from = to_pixels (self, points[i - 1]);
      VhPoint to = to_pixels (self, points[i]);

      if (vh_point_is_break (from) || vh_point_is_break (to))
        {
          dashing.index = 0;
          dashing.used = 0;
        }
      else if (dashing.count == 0)
        vh_raster_add_line (self->raster, from, to, width);
      else
        raster_dashes (self, from, to, width, &dashing);
    }
  vh_raster_end (self->raster);
}

static double
snap (const VhPainter *self, double position)
{
  return round (position / self->pixel) * self->pixel;
}

void
vh_painter_stroke (VhPainter *self, const VhPoint *points, gsize n_points, const VhPen *pen)
{
  if (n_points != 2 || (points[0].x != points[1].x && points[0].y != points[1].y))
    {
      stroke (self, points, n_points, pen);
      return;
    }

  /* A horizontal or vertical line snaps to the pixel grid, or it would be sharp in one place and
   * blurred in the next. */
  double whole = MAX (self->pixel, snap (self, pen->width - self->pixel / 4));
  VhPoint rule[] = { points[0], points[1] };
  if (rule[0].y == rule[1].y)
    rule[0].y = rule[1].y = snap (self, rule[0].y - whole / 2) + whole / 2;
  else
    rule[0].x = rule[1].x = snap (self, rule[0].x - whole / 2) + whole / 2;
  stroke (self, rule, G_N_ELEMENTS (rule), pen);
}

void
vh_painter_fill (VhPainter *self, const VhPoint *points, gsize n_points, VhColour colour)
{
  set_colour (self, colour);
  add_path (self, points, n_points);
  cairo_fill (self->cr);
}

void
vh_painter_fill_box (VhPainter *self, VhRect box, VhColour colour)
{
  double width = MAX (self->pixel, snap (self, box.right - box.left));
  double height = MAX (self->pixel, snap (self, box.bottom - box.top));

  if (colour.alpha == 0)
    return;
  set_colour (self, colour);
  cairo_rectangle (self->cr, snap (self, (box.left + box.right - width) / 2),
                   snap (self, (box.top + box.bottom - height) / 2), width, height);
  cairo_fill (self->cr);
}

void
vh_painter_fill_rounded_box (VhPainter *self, VhRect box, double radius, VhColour colour)
{
  VhRect inner = vh_rect_grow (box, -radius, -radius);

  set_colour (self, colour);
  cairo_arc (self->cr, inner.right, inner.top, radius, -G_PI_2, 0);
  cairo_arc (self->cr, inner.right, inner.bottom, radius, 0, G_PI_2);
  cairo_arc (self->cr, inner.left, inner.bottom, radius, G_PI_2, G_PI);
  cairo_arc (self->cr, inner.left, inner.top, radius, G_PI, 3 * G_PI_2);
  cairo_fill (self->cr);
}

static cairo_path_t *
trace_shape (const ShapeKey *key)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);

  if (key->font == NULL)
    vh_symbol_add_path (key->index, cr, (VhPoint){ 0, 0 }, key->size, key->variant);
  else
    {
      cairo_rotate (cr, key->variant ? -G_PI_2 : 0);
      cairo_scale (cr, key->size / VH_TEXT_SHAPING_SIZE, key->size / VH_TEXT_SHAPING_SIZE);
      cairo_set_scaled_font (cr, key->font);
      cairo_glyph_path (cr, &(cairo_glyph_t){ key->index, 0, 0 }, 1);
      cairo_identity_matrix (cr);
    }

  cairo_path_t *path = cairo_copy_path_flat (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return path;
}

static Shape *
get_shape (VhPainter *self, ShapeKey key)
{
  Shape *shape = g_hash_table_lookup (self->shapes, &key);

  if (shape == NULL)
    {
      shape = g_new0 (Shape, 1);
      shape->key = key;
      cairo_scaled_font_reference (key.font);
      shape->path = trace_shape (&key);
      g_hash_table_add (self->shapes, shape);
    }
  return shape;
}

static inline void
paint_mask (VhPainter *self, Shape *shape, VhPoint origin)
{
  VhPoint position = to_pixels (self, origin);
  /* Shifted to be positive wherever it can be seen, so that truncation rounds down. */
  double x = (position.x + MAX_MASK_SIZE) * SUBPIXELS + 0.5;
  double y = (position.y + MAX_MASK_SIZE) * SUBPIXELS + 0.5;

  if (!(x > 0 && y > 0 && x < G_MAXINT && y < G_MAXINT))
    return;

  guint column = (guint) x % SUBPIXELS;
  guint row = (guint) y % SUBPIXELS;
  VhMask **slot = &shape->masks[row * SUBPIXELS + column];
  if (*slot == NULL)
    *slot = vh_mask_new (shape->path,
                         (VhPoint){ (double) column / SUBPIXELS, (double) row / SUBPIXELS });
  vh_raster_add_mask (self->raster, *slot, (int) x / SUBPIXELS - MAX_MASK_SIZE,
                      (int) y / SUBPIXELS - MAX_MASK_SIZE);
}

static gboolean
can_use_masks (const VhPainter *self, double size)
{
  return self->is_raster && size * self->to_pixels.xx <= MAX_MASK_SIZE;
}

static void
fill_symbols (VhPainter *self, const VhPoint *points, gsize n_points, const VhMarker *marker)
{
  if (!can_use_masks (self, 2 * marker->radius))
    {
      set_colour (self, marker->colour);
      for (gsize i = 0; i < n_points; i++)
        {
          vh_symbol_add_path (marker->symbol, self->cr, points[i], marker->radius, marker->hollow);
          cairo_fill (self->cr);
        }
      return;
    }

  Shape *shape = get_shape (self, (ShapeKey){ NULL, marker->radius * self->to_pixels.xx,
                                              marker->symbol, marker->hollow });
  vh_raster_begin (self->raster, marker->colour);
  for (gsize i = 0; i < n_points; i++)
    paint_mask (self, shape, points[i]);
  vh_raster_end (self->raster);
}

void
vh_painter_mark (VhPainter *self, const VhPoint *points, gsize n_points, const VhMarker *marker)
{
  if (marker->rim == 0 || self->paper.alpha == 0)
    {
      fill_symbols (self, points, n_points, marker);
      return;
    }

  VhMarker rim = { marker->symbol, marker->radius + marker->rim, self->paper };
  for (gsize i = 0; i < n_points; i++)
    {
      fill_symbols (self, &points[i], 1, &rim);
      fill_symbols (self, &points[i], 1, marker);
    }
}

void
vh_painter_write (VhPainter *self, const VhShapedText *shaped, VhPoint origin, double size,
                  gboolean rotated, VhColour colour)
{
  /* A baseline on the edge of a pixel keeps small type sharp. */
  origin = (VhPoint){ snap (self, origin.x), snap (self, origin.y) };

  if (vh_svg_text_add (self->cr, shaped, origin, size, rotated, colour))
    return;
  if (!can_use_masks (self, size) || shaped->glyphs == NULL)
    {
      cairo_save (self->cr);
      set_colour (self, colour);
      cairo_translate (self->cr, origin.x, origin.y);
      cairo_rotate (self->cr, rotated ? -G_PI_2 : 0);
      vh_shaped_text_show (shaped, self->cr, (VhPoint){ 0, 0 }, size);
      cairo_restore (self->cr);
      return;
    }

  vh_raster_begin (self->raster, colour);
  for (guint i = 0; i < shaped->glyphs->len; i++)
    {
      const VhGlyph *glyph = &g_array_index (shaped->glyphs, VhGlyph, i);
      VhPoint offset = rotated ? (VhPoint){ glyph->offset.y, -glyph->offset.x } : glyph->offset;
      ShapeKey key = { glyph->font, size * self->to_pixels.xx, glyph->index, rotated };

      paint_mask (self, get_shape (self, key),
                  (VhPoint){ origin.x + size * offset.x, origin.y + size * offset.y });
    }
  vh_raster_end (self->raster);
}
