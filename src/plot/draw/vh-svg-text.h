/* Collects the words of a picture as SVG text elements, since Cairo writes only their outlines. */
#pragma once

#include "vh-pen.h"
#include "vh-shaped-text.h"

/* From now on a painter on `cr` appends its texts to `elements` and does not draw them. `cr`
 * borrows the string. */
void vh_svg_text_collect (cairo_t *cr, GString *elements);

/* The arguments are those of vh_painter_write. FALSE if `cr` does not collect texts. Its
 * transformation may move and enlarge, but not turn or stretch. */
gboolean vh_svg_text_add (cairo_t *cr, const VhShapedText *shaped, VhPoint origin, double size,
                          gboolean rotated, VhColour colour);

/* Puts the elements above everything else in a whole SVG file. */
void vh_svg_text_insert (GByteArray *svg, const GString *elements);
