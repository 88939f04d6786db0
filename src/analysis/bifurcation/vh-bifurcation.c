/* Tells the local bifurcations of a scalar equation apart by how its steady states merge, as in
 * their normal forms (Strogatz, Nonlinear Dynamics and Chaos, chapter 3):
 *
 *   fold            r + x²    two states merge, and exist on one side only
 *   transcritical   rx − x²   two states merge from both sides
 *   pitchfork       rx − x³   three states merge
 *
 * States merge if their gap shrinks from the outer section to the inner one. No derivative is
 * needed, so cycles are treated like equilibria. If none merge, a delay equation may have a Hopf
 * point, where a complex pair of roots crosses the imaginary axis. */
#include "vh-bifurcation.h"

#include <glib/gi18n.h>

#include "vh-number.h"

/* The extrapolated state is rounded to this many digits, since the rest are error. */
#define N_DIGITS 9
/* A gap is closing if inner gap / outer gap is below this. One that stays open has a ratio near
 * 1. */
#define CLOSING_RATIO 0.5
/* The relative error allowed in the ratio of a gap that closes as a square root. */
#define SQUARE_ROOT_TOLERANCE 0.2
/* States that merge within this fraction of their outer width from 0 merge at 0. */
#define ZERO_STATE 1e-3
/* The result of vh_find_zero_zone () for an equation whose numbers are near 1, and a span of 1 or
 * more. */
#define USUAL_ZERO_ZONE 1e-10
/* Its least result, relative to the span. This bounds the number of bisections. */
#define LEAST_ZERO_ZONE 1e-24

static const struct
{
  const char *id;
  const char *label;
} KINDS[] = {
  /* Translators: the names of bifurcations. */
  [VH_BIFURCATION_FOLD] = { "fold", N_ ("fold") },
  [VH_BIFURCATION_TRANSCRITICAL] = { "transcritical", N_ ("transcritical") },
  [VH_BIFURCATION_PITCHFORK] = { "pitchfork", N_ ("pitchfork") },
  [VH_BIFURCATION_HOPF] = { "hopf", N_ ("Hopf") },
  /* Translators: the point from which a delay makes curves
     swing past their equilibrium. */
  [VH_BIFURCATION_OVERSHOOT] = { "overshoot", N_ ("overshoot") },
};

/* Neighbouring states that merge at the critical value. */
typedef struct
{
  double n;
  double width; /* in the outer section */
  guint n_states;
  gboolean starts_at_zero;
  gboolean closes_as_square_root; /* of the distance to the critical value */
} Merger;

typedef struct
{
  Merger items[VH_MAX_EQUILIBRIA];
  guint count;
} Mergers;

const char *
vh_bifurcation_kind_to_string (VhBifurcationKind kind)
{
  g_return_val_if_fail (kind < G_N_ELEMENTS (KINDS), NULL);

  return KINDS[kind].id;
}

const char *
vh_bifurcation_get_label (const VhBifurcation *self)
{
  g_return_val_if_fail (self->kind < G_N_ELEMENTS (KINDS), NULL);

  /* Translators: the point from which a rare species can spread. */
  return self->is_invasion && self->kind != VH_BIFURCATION_PITCHFORK ? _ ("invasion")
                                                                     : _ (KINDS[self->kind].label);
}

static double
gap_ratio (VhSectionPair pair, guint index)
{
  return vh_section_get_gap (pair.inner, index) / vh_section_get_gap (pair.outer, index);
}

static double
centre (const VhSection *section, guint first, guint last)
{
  return section->states[first].n / 2 + section->states[last].n / 2;
}

static Mergers
find_mergers (VhSectionPair pair)
{
  Mergers mergers = { 0 };

  if (pair.inner->n_states != pair.outer->n_states)
    return mergers;
  for (guint first = 0, last; first < pair.inner->n_states; first = last + 1)
    {
      for (last = first; last + 1 < pair.inner->n_states && gap_ratio (pair, last) < CLOSING_RATIO;
           last++)
        continue;
      if (last == first)
        continue;

      /* The centre moves in proportion to the parameter, so it can be extrapolated. */
      double inner = centre (pair.inner, first, last), outer = centre (pair.outer, first, last);
      double n = inner + (inner - outer) / (VH_OUTER_RATIO - 1);
      double width = pair.outer->states[last].n - pair.outer->states[first].n;
      gboolean starts_at_zero = pair.inner->states[first].n == 0;

      mergers.items[mergers.count++] = (Merger){
        starts_at_zero || fabs (n) < ZERO_STATE * width ? 0 : n,
        width,
        last - first + 1,
        starts_at_zero,
        fabs (gap_ratio (pair, first) * sqrt (VH_OUTER_RATIO) - 1) < SQUARE_ROOT_TOLERANCE,
      };
    }
  return mergers;
}

/* The merger at the same state on the other side of the critical value, or NULL. */
static const Merger *
find_partner (const Merger *merger, const Mergers *others)
{
  for (guint i = 0; i < others->count; i++)
    if (fabs (others->items[i].n - merger->n) < merger->width + others->items[i].width)
      return &others->items[i];
  return NULL;
}

static void
append (GArray *bifurcations, VhBifurcationKind kind, double value, double n)
{
  VhBifurcation bifurcation = { kind, value, vh_number_round (n, N_DIGITS) };

  g_array_append_val (bifurcations, bifurcation);
}

static VhBifurcationKind
classify_merger (const Merger *merger, const Merger *partner, gboolean allow_negative)
{
  if (merger->n_states > 2 || (partner != NULL && partner->n_states > 2))
    return VH_BIFURCATION_PITCHFORK;
  if (partner != NULL)
    return VH_BIFURCATION_TRANSCRITICAL;
  /* The states on the other side are negative, and hidden. The gap closes as a square root at a
   * pitchfork, and linearly at a transcritical point. */
  if (merger->starts_at_zero && !allow_negative)
    return merger->closes_as_square_root ? VH_BIFURCATION_PITCHFORK : VH_BIFURCATION_TRANSCRITICAL;
  return VH_BIFURCATION_FOLD;
}

static void
classify_delay_effects (double value, const VhSection *below, const VhSection *above,
                        GArray *bifurcations)
{
  for (guint i = 0; i < below->n_states; i++)
    {
      const VhSectionState *a = &below->states[i], *b = &above->states[i];

      if (a->is_oscillatory && b->is_oscillatory && a->stability != b->stability)
        append (bifurcations, VH_BIFURCATION_HOPF, value, a->n / 2 + b->n / 2);
      else if (a->is_oscillatory != b->is_oscillatory && a->stability == VH_STABILITY_STABLE
               && b->stability == VH_STABILITY_STABLE)
        append (bifurcations, VH_BIFURCATION_OVERSHOOT, value, a->n / 2 + b->n / 2);
    }
}

void
vh_classify_bifurcations (double value, VhSectionPair below, VhSectionPair above,
                          gboolean allow_negative, GArray *bifurcations)
{
  if (below.inner->is_void || above.inner->is_void)
    return;

  Mergers before = find_mergers (below), after = find_mergers (above);
  for (guint i = 0; i < before.count; i++)
    append (
        bifurcations,
        classify_merger (&before.items[i], find_partner (&before.items[i], &after), allow_negative),
        value, before.items[i].n);
  for (guint i = 0; i < after.count; i++)
    if (find_partner (&after.items[i], &before) == NULL)
      append (bifurcations, classify_merger (&after.items[i], NULL, allow_negative), value,
              after.items[i].n);

  if (before.count + after.count == 0 && below.inner->n_states == above.inner->n_states)
    classify_delay_effects (value, below.inner, above.inner, bifurcations);
}

/* The greatest factor by which a number in `expr`, other than that parameter, differs from 1. */
static double
measure_spread (const VhExpr *expr, const VhRate *rate, guint parameter)
{
  double spread = 1;

  if (expr->kind == VH_EXPR_NUMBER || (expr->kind == VH_EXPR_PARAMETER && expr->index != parameter))
    {
      double magnitude = fabs (vh_rate_evaluate_expr (rate, expr, 0, 0));

      return magnitude > 0 ? MAX (magnitude, 1 / magnitude) : 1;
    }
  for (guint i = 0; i < expr->n_args; i++)
    spread = fmax (spread, measure_spread (expr->args[i], rate, parameter));
  return spread;
}

/* A true critical value may be as small as a product of the equation's numbers, as rK/4 is. */
double
vh_find_zero_zone (const VhRate *rate, guint parameter, double width)
{
  double spread = measure_spread (vh_model_get_expr (vh_rate_get_model (rate)), rate, parameter);

  return MAX (USUAL_ZERO_ZONE * MIN (width, 1) / (spread * spread), LEAST_ZERO_ZONE * width);
}
