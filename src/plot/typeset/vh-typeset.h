/* A model's equations set as a textbook would print them. */
#pragma once

#include <cairo.h>

#include "vh-model.h"

typedef struct VhTypeset VhTypeset;

/* Breaks lines, and then shrinks the type, to stay within `max_width`. */
VhTypeset *vh_typeset_new (const VhModel *model, double font_size, double max_width);
void vh_typeset_free (VhTypeset *self);

double vh_typeset_get_width (const VhTypeset *self);
double vh_typeset_get_height (const VhTypeset *self);
/* Draws in the current source with the top left corner at the origin. */
void vh_typeset_draw (const VhTypeset *self, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTypeset, vh_typeset_free)
