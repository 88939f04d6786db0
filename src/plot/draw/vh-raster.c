/* An antialiased scanline rasteriser for thick lines and coverage masks.
 *
 * A pixel's coverage by a line is estimated from the distance d of its centre from the segment,
 * as width/2 + 1/2 − d clamped to [0, 1], which gives round ends and joins. The segments of a
 * stroke are combined in a coverage buffer by taking the maximum, and then composited once, by
 * the "over" operator of Porter and Duff (1984) on premultiplied pixels. */
#include "vh-raster.h"

#include <string.h>

/* Pixels are handled four at a time, in the compiler's portable vectors. */
#define LANES 4
/* A segment flatter than this is scanned over its whole width, to avoid dividing by its slope. */
#define HORIZONTAL_SLOPE 1e-6
typedef float Floats __attribute__ ((vector_size (16)));
typedef gint32 Ints __attribute__ ((vector_size (16)));
typedef guint32 Pixels __attribute__ ((vector_size (16)));
typedef guint8 Bytes __attribute__ ((vector_size (4)));
typedef guint16 Channels __attribute__ ((vector_size (16)));

/* Part of a row, whose coverage waits to be painted. */
typedef struct
{
  int y;
  int from;
  int to;
} Span;

struct VhRaster
{
  cairo_surface_t *surface; /* borrowed while attached */
  guint8 *pixels;
  gsize stride;
  int left, top, right, bottom;
  guint32 colour; /* as if opaque */
  guint32 opacity;

  /* A byte for each pixel, and all zero between strokes. */
  guint8 *coverage;
  gsize coverage_stride;
  gsize coverage_size;
  Span *spans;
  gsize n_spans;
  gsize spans_size;
};

VhRaster *
vh_raster_new (void)
{
  return g_new0 (VhRaster, 1);
}

void
vh_raster_free (VhRaster *self)
{
  g_free (self->coverage);
  g_free (self->spans);
  g_free (self);
}

static gboolean
find_clip (VhRaster *self, cairo_t *cr, const cairo_matrix_t *to_pixels)
{
  cairo_rectangle_list_t *list = cairo_copy_clip_rectangle_list (cr);
  gboolean is_simple = list->status == CAIRO_STATUS_SUCCESS && list->num_rectangles == 1;

  if (is_simple)
    {
      cairo_rectangle_t clip = list->rectangles[0];

      cairo_matrix_transform_point (to_pixels, &clip.x, &clip.y);
      cairo_matrix_transform_distance (to_pixels, &clip.width, &clip.height);
      self->left = MAX (0, (int) lround (clip.x));
      self->top = MAX (0, (int) lround (clip.y));
      self->right =
          MIN (cairo_image_surface_get_width (self->surface), (int) lround (clip.x + clip.width));
      self->bottom =
          MIN (cairo_image_surface_get_height (self->surface), (int) lround (clip.y + clip.height));
    }
  cairo_rectangle_list_destroy (list);
  return is_simple && self->right - self->left >= LANES;
}

gboolean
vh_raster_attach (VhRaster *self, cairo_t *cr, cairo_matrix_t *to_pixels)
{
  cairo_surface_t *surface = cairo_get_group_target (cr);
  cairo_matrix_t device = { 0 };

  if (cairo_surface_get_type (surface) != CAIRO_SURFACE_TYPE_IMAGE
      || cairo_get_operator (cr) != CAIRO_OPERATOR_OVER)
    return FALSE;
  cairo_format_t format = cairo_image_surface_get_format (surface);
  if (format != CAIRO_FORMAT_ARGB32 && format != CAIRO_FORMAT_RGB24)
    return FALSE;

  cairo_surface_get_device_scale (surface, &device.xx, &device.yy);
  cairo_surface_get_device_offset (surface, &device.x0, &device.y0);
  cairo_get_matrix (cr, to_pixels);
  cairo_matrix_multiply (to_pixels, to_pixels, &device);
  if (to_pixels->xy != 0 || to_pixels->yx != 0 || to_pixels->xx != to_pixels->yy
      || to_pixels->xx <= 0)
    return FALSE;

  self->surface = surface;
  self->pixels = cairo_image_surface_get_data (surface);
  self->stride = cairo_image_surface_get_stride (surface);
  if (self->pixels == NULL || !find_clip (self, cr, to_pixels))
    return FALSE;

  self->coverage_stride = self->right;
  if (self->coverage_size < self->coverage_stride * self->bottom)
    {
      self->coverage_size = self->coverage_stride * self->bottom;
      g_free (self->coverage);
      self->coverage = g_malloc0 (self->coverage_size);
    }
  return TRUE;
}

static guint32
to_byte (double fraction)
{
  return (guint32) lround (255 * fraction);
}

void
vh_raster_begin (VhRaster *self, VhColour colour)
{
  cairo_surface_flush (self->surface);
  self->colour =
      0xff000000 | to_byte (colour.red) << 16 | to_byte (colour.green) << 8 | to_byte (colour.blue);
  self->opacity = to_byte (colour.alpha);
}

/* Rounded to nearest, by shifts in place of a division. */
static inline Channels
divide_by_255 (Channels value)
{
  value += 128;
  return (value + (value >> 8)) >> 8;
}

static inline Ints
load_coverage (const guint8 *bytes)
{
  Bytes packed;

  memcpy (&packed, bytes, sizeof packed);
  return __builtin_convertvector(packed, Ints);
}

/* Composites the colour over four premultiplied pixels, two channels of each at a time. */
static inline void
blend (guint8 *address, Ints coverage, guint32 colour, guint32 opacity)
{
  Pixels source = { colour, colour, colour, colour };
  Pixels below;

  memcpy (&below, address, sizeof below);
  Channels alpha = divide_by_255 ((Channels) (coverage | coverage << 16) * (guint16) opacity);
  Channels even = ((Channels) source & 0xff) * alpha + ((Channels) below & 0xff) * (255 - alpha);
  Channels odd = ((Channels) source >> 8) * alpha + ((Channels) below >> 8) * (255 - alpha);
  Channels result = divide_by_255 (even) | divide_by_255 (odd) << 8;
  memcpy (address, &result, sizeof result);
}

void
vh_raster_end (VhRaster *self)
{
  for (gsize i = 0; i < self->n_spans; i++)
    {
      Span span = self->spans[i];
      guint8 *coverage = self->coverage + span.y * self->coverage_stride;
      guint8 *row = self->pixels + span.y * self->stride;

      for (int x = span.from; x < span.to; x += LANES)
        {
          /* Where spans overlap, the first has painted these pixels. */
          if (memcmp (coverage + x, (guint8[LANES]){ 0 }, LANES) == 0)
            continue;
          blend (row + x * sizeof (guint32), load_coverage (coverage + x), self->colour,
                 self->opacity);
          memset (coverage + x, 0, LANES);
        }
    }
  self->n_spans = 0;
  cairo_surface_mark_dirty (self->surface);
}

static inline Floats
clamp_floats (Floats value, float greatest)
{
  Floats limit = { greatest, greatest, greatest, greatest };
  Ints is_over = value > limit;

  return (Floats) (((Ints) value & (value > 0) & ~is_over) | ((Ints) limit & is_over));
}

/* A segment, relative to its first end. */
typedef struct
{
  float dx, dy; /* its direction, of length 1 */
  float length;
  float radius;       /* how far from it a pixel's centre is still touched */
  float max_coverage; /* below 1 for a line thinner than a pixel */
} Line;

/* Raises the coverage of four pixels in a row, of which the first has its centre at (x, y) from
 * the line's first end. */
static inline void
cover (guint8 *bytes, const Line *line, float x, float y)
{
  Floats xs = x + (Floats){ 0, 1, 2, 3 };
  Floats along = xs * line->dx + y * line->dy;
  Floats normal = xs * line->dy - y * line->dx;
  Floats beyond = along - clamp_floats (along, line->length);
  Floats distance = normal * normal + beyond * beyond;

  for (int i = 0; i < LANES; i++)
    distance[i] = sqrtf (distance[i]);
  Ints coverage = __builtin_convertvector(
      clamp_floats (line->radius - distance, line->max_coverage) * 255 + 0.5F, Ints);
  Ints earlier = load_coverage (bytes);
  coverage ^= (coverage ^ earlier) & (earlier > coverage); /* the maximum of each pair */
  Bytes packed = __builtin_convertvector(coverage, Bytes);
  memcpy (bytes, &packed, sizeof packed);
}

/* Between its ends, a horizontal line covers all the pixels of a row alike. */
static void
cover_horizontal_span (guint8 *row, Span span, const Line *line, VhPoint start)
{
  float down = (float) (span.y + 0.5 - start.y);
  double length = (double) line->length;
  double left_end = line->dx > 0 ? start.x : start.x - length;
  guint8 coverage =
      (guint8) (CLAMP (line->radius - fabsf (down), 0, line->max_coverage) * 255 + 0.5F);
  int x = span.from;

  for (; x < span.to && x < left_end; x += LANES)
    cover (row + x, line, (float) (x + 0.5 - start.x), down);
  int inner = (int) CLAMP (left_end + length - x, 0, span.to - x) / LANES * LANES;
  for (int i = 0; i < inner; i++)
    row[x + i] = MAX (row[x + i], coverage);
  for (x += inner; x < span.to; x += LANES)
    cover (row + x, line, (float) (x + 0.5 - start.x), down);
}

/* Widens a span to whole groups of pixels that stay inside the clip. */
static inline Span
round_span (const VhRaster *self, int y, int from, int to)
{
  int width = MIN ((to - from + LANES - 1) / LANES, (self->right - self->left) / LANES) * LANES;

  from = MIN (from, self->right - width);
  return (Span){ y, from, from + width };
}

void
vh_raster_add_line (VhRaster *self, VhPoint from, VhPoint to, double width)
{
  double length = vh_point_distance (from, to);
  double dx = length > 0 ? (to.x - from.x) / length : 1;
  double dy = length > 0 ? (to.y - from.y) / length : 0;
  double radius = width / 2 + 0.5;
  Line line = { (float) dx, (float) dy, (float) length, (float) radius, (float) MIN (width, 1) };
  /* Pixel i has its centre at i + 0.5. */
  double left = MAX (self->left, MIN (from.x, to.x) - radius + 0.5);
  double right = MIN (self->right, MAX (from.x, to.x) + radius + 0.5);
  double top = MAX (self->top, MIN (from.y, to.y) - radius + 0.5);
  double bottom = MIN (self->bottom, MAX (from.y, to.y) + radius + 0.5);

  if (!(left < right && top < bottom))
    return;
  if (self->spans_size < self->n_spans + self->bottom)
    {
      self->spans_size = 2 * (self->n_spans + self->bottom);
      self->spans = g_renew (Span, self->spans, self->spans_size);
    }

  gboolean is_horizontal = fabs (dy) < HORIZONTAL_SLOPE;
  double run = is_horizontal ? 0 : dx / dy;
  double half_span = is_horizontal ? HUGE_VAL : radius / fabs (dy);
  for (int y = (int) top; y < (int) bottom; y++)
    {
      double down = y + 0.5 - from.y;
      double middle = from.x + down * run + 0.5;
      double first = MAX (left, middle - half_span);
      double last = MIN (right, middle + half_span);

      if (first >= last)
        continue;
      Span span = round_span (self, y, (int) first, (int) last);
      guint8 *row = self->coverage + y * self->coverage_stride;
      /* Each row misses the cache, so its pixels are fetched well before they are painted. */
      __builtin_prefetch (self->pixels + y * self->stride + span.from * sizeof (guint32), TRUE);
      if (dy == 0)
        cover_horizontal_span (row, span, &line, from);
      else
        for (int x = span.from; x < span.to; x += LANES)
          cover (row + x, &line, (float) (x + 0.5 - from.x), (float) down);
      self->spans[self->n_spans++] = span;
    }
}

/* For the few masks at the edge of the clip: one pixel at a time, through a group of its own. */
static void
add_clipped_mask (VhRaster *self, const VhMask *mask, int left, int top)
{
  for (int y = MAX (top, self->top); y < MIN (top + mask->height, self->bottom); y++)
    for (int x = MAX (left, self->left); x < MIN (left + mask->width, self->right); x++)
      {
        guint8 *pixel = self->pixels + y * self->stride + x * sizeof (guint32);
        guint8 group[sizeof (Pixels)] = { 0 };

        memcpy (group, pixel, sizeof (guint32));
        blend (group, (Ints){ mask->coverage[(y - top) * mask->width + x - left] }, self->colour,
               self->opacity);
        memcpy (pixel, group, sizeof (guint32));
      }
}

void
vh_raster_add_mask (VhRaster *self, const VhMask *mask, int x, int y)
{
  int left = x + mask->left;
  int top = y + mask->top;
  int width = mask->width;
  int height = mask->height;
  guint32 colour = self->colour;
  guint32 opacity = self->opacity;

  if (left < self->left || top < self->top || left + width > self->right
      || top + height > self->bottom)
    {
      add_clipped_mask (self, mask, left, top);
      return;
    }
  for (int row = 0; row < height; row++)
    {
      guint8 *pixels = self->pixels + (top + row) * self->stride + left * sizeof (guint32);

      for (int i = 0; i < width; i += LANES)
        blend (pixels + i * sizeof (guint32), load_coverage (mask->coverage + row * width + i),
               colour, opacity);
    }
}

VhMask *
vh_mask_new (const cairo_path_t *path, VhPoint offset)
{
  VhRect box = { HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL };

  for (int i = 0; i < path->num_data; i += path->data[i].header.length)
    for (int j = i + 1; j < i + path->data[i].header.length; j++)
      {
        VhPoint point = { path->data[j].point.x + offset.x, path->data[j].point.y + offset.y };

        box = (VhRect){ MIN (box.left, point.x), MIN (box.top, point.y), MAX (box.right, point.x),
                        MAX (box.bottom, point.y) };
      }
  if (box.left >= box.right)
    return g_new0 (VhMask, 1);

  int left = (int) floor (box.left);
  int top = (int) floor (box.top);
  /* Whole groups of pixels, which also suits Cairo's rule for the length of a row. */
  int width = ((int) ceil (box.right) - left + LANES - 1) / LANES * LANES;
  int height = (int) ceil (box.bottom) - top;
  VhMask *self = g_malloc0 (sizeof (VhMask) + (gsize) width * height);
  *self = (VhMask){ left, top, width, height };

  cairo_surface_t *surface =
      cairo_image_surface_create_for_data (self->coverage, CAIRO_FORMAT_A8, width, height, width);
  cairo_t *cr = cairo_create (surface);
  cairo_translate (cr, offset.x - left, offset.y - top);
  cairo_append_path (cr, path);
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return self;
}
