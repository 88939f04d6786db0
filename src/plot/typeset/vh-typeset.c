/* Sets an equation term by term, with greedy line breaking before a plus or a minus. The
 * equations of a system stand under one another, aligned at their "=". */
#include "vh-typeset.h"

#include "vh-notation.h"

/* In type sizes. */
#define SIGN_GAP 0.23
#define LINE_GAP 0.3
#define INDENT 1.5
#define BORDER 0.06
/* Type may shrink this far to spare a line break. */
#define MIN_SCALE_UNBROKEN 0.82
/* More equations than this would push the sliders out of sight, so they are set smaller, and with
 * a slash in each derivative. */
#define MAX_TALL_EQUATIONS 4
#define COMPACT_SCALE 0.85

struct VhTypeset
{
  VhShaper *shaper;
  VhFormula *formula;
  double border;
  double shrink;
};

/* Terms flowing into lines. */
typedef struct
{
  VhNotation notation;
  double room;
  double indent; /* of a line that continues an equation */
  VhFormula *page;
  VhFormula *line;
} LineBreaker;

static void
end_line (LineBreaker *self)
{
  gboolean is_first = self->page->width == 0;
  double size = self->notation.size;

  vh_formula_place (self->page, self->line, 0,
                    is_first ? 0 : self->page->descent + LINE_GAP * size + self->line->ascent);
  self->line = NULL;
}

static void
add_term (LineBreaker *self, const char *sign, VhFormula *term)
{
  double gap = SIGN_GAP * self->notation.size;
  VhFormula *piece = vh_notation_set_text (&self->notation, sign);

  vh_formula_append (piece, gap, term);
  if (self->line->width + gap + piece->width > self->room
      && self->line->width > self->indent + INDENT * self->notation.size)
    {
      end_line (self);
      self->line = vh_formula_new ();
      self->line->width = self->indent;
    }
  vh_formula_append (self->line, gap, piece);
}

/* The product or quotient without the minus of its first factor; NULL if that has none. */
static VhExpr *
dup_unsigned (const VhExpr *expr)
{
  VhExpr *first;

  if (expr->kind == VH_EXPR_NEGATE)
    return vh_expr_ref (expr->args[0]);
  first = expr->kind == VH_EXPR_MULTIPLY || expr->kind == VH_EXPR_DIVIDE
              ? dup_unsigned (expr->args[0])
              : NULL;
  return first ? vh_expr_new_binary (expr->kind, first, vh_expr_ref (expr->args[1])) : NULL;
}

/* The minus of −βSI/N stands in front of the fraction. */
static VhFormula *
set_first_term (const LineBreaker *self, const VhExpr *expr, VhPrecedence least)
{
  g_autoptr (VhExpr) positive = expr->kind == VH_EXPR_DIVIDE ? dup_unsigned (expr) : NULL;
  g_autoptr (VhExpr) negated = positive ? vh_expr_new_negation (vh_expr_ref (positive)) : NULL;

  return vh_notation_set (&self->notation, negated ? negated : expr, least);
}

static void
add_terms (LineBreaker *self, const VhExpr *expr, VhPrecedence least)
{
  if (expr->kind != VH_EXPR_ADD && expr->kind != VH_EXPR_SUBTRACT)
    {
      add_term (self, "=", set_first_term (self, expr, least));
      return;
    }
  add_terms (self, expr->args[0], VH_PRECEDENCE_SUM);
  add_term (self, expr->kind == VH_EXPR_ADD ? "+" : "−",
            vh_notation_set_term (&self->notation, expr->args[1]));
}

static void
add_equations (LineBreaker *self, const VhModel *model)
{
  guint count = vh_model_get_n_states (model);
  VhFormula *derivatives[VH_MAX_STATES];
  double widest = 0;

  for (guint i = 0; i < count; i++)
    {
      derivatives[i] =
          vh_notation_set_derivative (&self->notation, vh_model_get_state (model, i)->id,
                                      vh_model_get_time_name (model), count > MAX_TALL_EQUATIONS);
      widest = MAX (widest, derivatives[i]->width);
    }
  self->indent = INDENT * self->notation.size;
  if (count > 1)
    self->indent = widest + self->notation.size;
  for (guint i = 0; i < count; i++)
    {
      self->line = vh_formula_new ();
      vh_formula_append (self->line, widest - derivatives[i]->width, derivatives[i]);
      add_terms (self, vh_model_get_rate_expr (model, i), VH_PRECEDENCE_COMPARISON);
      end_line (self);
    }
}

VhTypeset *
vh_typeset_new (const VhModel *model, double font_size, double max_width)
{
  VhTypeset *self = g_new0 (VhTypeset, 1);

  self->shaper = vh_shaper_new ();
  self->border = BORDER * font_size;

  double scale = vh_model_get_n_states (model) > MAX_TALL_EQUATIONS ? COMPACT_SCALE : 1;
  LineBreaker breaker = { { self->shaper, scale * font_size },
                          max_width / MIN_SCALE_UNBROKEN,
                          .page = vh_formula_new () };
  add_equations (&breaker, model);
  self->formula = breaker.page;
  self->shrink = MIN (1, MAX (max_width, 1) / (self->formula->width + 2 * self->border));
  return self;
}

void
vh_typeset_free (VhTypeset *self)
{
  vh_formula_free (self->formula);
  vh_shaper_free (self->shaper);
  g_free (self);
}

double
vh_typeset_get_width (const VhTypeset *self)
{
  return (self->formula->width + 2 * self->border) * self->shrink;
}

double
vh_typeset_get_height (const VhTypeset *self)
{
  return (self->formula->ascent + self->formula->descent + 2 * self->border) * self->shrink;
}

void
vh_typeset_draw (const VhTypeset *self, cairo_t *cr)
{
  cairo_save (cr);
  cairo_scale (cr, self->shrink, self->shrink);
  cairo_translate (cr, self->border, self->border + self->formula->ascent);
  vh_formula_draw (self->formula, cr);
  cairo_restore (cr);
}
