#include "vh-theme.h"

#define CURVE_WIDTH 2.25

#define RGBA(hex, alpha)                                                                           \
  {                                                                                                \
    ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex) &0xff) / 255.0, alpha               \
  }
#define RGB(hex) RGBA (hex, 1)

/* The hues follow Okabe and Ito's colour-blind-safe set, deepened or lightened to suit the paper.
 */
#define LIGHT_HUES                                                                                 \
  {                                                                                                \
    RGB (0x0072b2), RGB (0xd55e00), RGB (0x009e73), RGB (0xb8579a), RGB (0xc48a00), RGB (0x3a9fd8) \
  }
#define DARK_HUES                                                                                  \
  {                                                                                                \
    RGB (0x56b4e9), RGB (0xf58a3c), RGB (0x2fcb9f), RGB (0xe595c2), RGB (0xf5c04a), RGB (0xa9b4ff) \
  }
#define LIGHT_INKS                                                                                 \
  .ink = RGB (0x22262b), .soft_ink = RGB (0x596069), .grid = RGBA (0x1c2b3a, 0.06),                \
  .field = RGBA (0x46596e, 0.4), .cloud = RGB (0x8a939e), .danger = RGB (0xc01c28),                \
  .hues = LIGHT_HUES, .weight = 1

static const VhPalette palettes[] = {
  [VH_THEME_LIGHT] = { .paper = RGB (0xffffff), LIGHT_INKS },
  [VH_THEME_TRANSPARENT] = { .paper = RGBA (0xffffff, 0), LIGHT_INKS },
  [VH_THEME_DARK] = {
    .paper = RGB (0x1e1e1e), .ink = RGB (0xeeeeec), .soft_ink = RGB (0xa9aeb5), .grid = RGBA (0xffffff, 0.055),
    .field = RGBA (0xb4c3d4, 0.34), .cloud = RGB (0x858c95), .danger = RGB (0xff7b73), .hues = DARK_HUES, .weight = 1,
  },
  [VH_THEME_HIGH_CONTRAST_LIGHT] = {
    .paper = RGB (0xffffff), .ink = RGB (0x000000), .soft_ink = RGB (0x000000), .grid = RGBA (0x000000, 0.14),
    .field = RGBA (0x000000, 0.55), .cloud = RGB (0x888888), .danger = RGB (0xa00010),
    .hues = { RGB (0x004f8f), RGB (0xa83f00), RGB (0x00664a), RGB (0x8e2f72), RGB (0x7a5500), RGB (0x3d3d9e) },
    .weight = 1.25,
  },
  [VH_THEME_HIGH_CONTRAST_DARK] = {
    .paper = RGB (0x1e1e1e), .ink = RGB (0xffffff), .soft_ink = RGB (0xffffff), .grid = RGBA (0xffffff, 0.16),
    .field = RGBA (0xffffff, 0.55), .cloud = RGB (0x999999), .danger = RGB (0xff9d96),
    .hues = { RGB (0x85d0ff), RGB (0xffab6b), RGB (0x5fe8c0), RGB (0xffb5de), RGB (0xffd666), RGB (0xc5ccff) },
    .weight = 1.25,
  },
  [VH_THEME_BLACK_AND_WHITE] = {
    .paper = RGB (0xffffff), .ink = RGB (0x000000), .soft_ink = RGB (0x000000), .grid = RGBA (0x000000, 0.08),
    .field = RGBA (0x000000, 0.42), .cloud = RGB (0x888888), .danger = RGB (0x000000),
    .hues = { RGB (0x000000), RGB (0x000000), RGB (0x000000), RGB (0x000000), RGB (0x000000), RGB (0x000000) },
    .weight = 0.9,
  },
};

const VhPalette *
vh_theme_get_palette (VhTheme theme)
{
  g_assert (theme < G_N_ELEMENTS (palettes));

  return &palettes[theme];
}

VhPen
vh_palette_get_curve_pen (const VhPalette *self, guint style)
{
  /* The second round of hues is thinner, and takes the dashes in another order. */
  guint round = style / VH_N_HUES;

  return (VhPen){
    .colour = self->hues[style % VH_N_HUES],
    .width = CURVE_WIDTH * self->weight * (round == 0 ? 1 : 0.7),
    .dash = (style + round) % VH_N_DASHES,
  };
}

void
vh_theme_draw_swatch (VhTheme theme, cairo_t *cr, guint style, gboolean is_grey, double width,
                      double height)
{
  VhPen pen = vh_palette_get_curve_pen (vh_theme_get_palette (theme), style);

  if (is_grey)
    pen.colour = vh_theme_get_palette (theme)->soft_ink;
  /* Dashes grow with the width, and a swatch must have room for two. */
  pen.width = MIN (pen.width, CURVE_WIDTH);
  cairo_save (cr);
  vh_pen_apply (&pen, cr);
  cairo_move_to (cr, pen.width / 2, height / 2);
  cairo_line_to (cr, width - pen.width / 2, height / 2);
  cairo_stroke (cr);
  cairo_restore (cr);
}
