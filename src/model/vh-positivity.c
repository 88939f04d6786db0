/* The states cannot leave the positive orthant if the field points inward on each of its faces. A
 * rate is bounded on its face by interval arithmetic, first over the whole face and then, where
 * that is too coarse, over halves of it. */
#include "vh-positivity.h"

#include <math.h>

#include "vh-program.h"

/* The other states range between these, so that S I/(S + I) has a value on the face, and products
 * of several states neither overflow nor underflow. */
#define SMALLEST_STATE 1e-30
#define LARGEST_STATE 1e30
/* Beyond this, the phase of a periodic term is lost. */
#define LATEST_TIME 1e9
/* The bounds of 1 + sin t reach this far below 0, relative to their size. */
#define ROUNDING 1e-14
/* The boxes that are tried for one face. A rate such as (y - 1)² + 1, multiplied out, takes dozens.
 */
#define MAX_BOXES 500

typedef struct
{
  const VhExpr *rate;
  const VhProgram *program;
  guint n_states;
  VhInterval states[VH_MAX_STATES];
  VhInterval delayed[VH_MODEL_MAX_DELAYS];
  guint n_boxes;
} Face;

static VhExpr *
zero_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const guint *state = user_data;

  return leaf->kind == VH_EXPR_STATE && leaf->index == *state ? vh_expr_new_number (0) : NULL;
}

/* A delayed state is left as it is: it need not have been 0 then. */
static VhExpr *
dup_rate_on_face (const VhModel *model, guint state, const double *values)
{
  g_autoptr (VhExpr) zeroed =
      vh_expr_replace (vh_model_get_rate_expr (model, state), zero_cb, &state);

  return vh_expr_substitute (zeroed, values, 0, NAN);
}

/* The side of the box that spans the most decades, among those that the rate depends on. */
static VhInterval *
find_widest (Face *face)
{
  VhInterval *widest = NULL;

  for (VhInterval *side = face->states; side < face->states + face->n_states; side++)
    if (vh_expr_contains_state (face->rate, side - face->states)
        && (!widest || side->high / side->low > widest->high / widest->low))
      widest = side;
  return widest;
}

static gboolean
is_never_negative (Face *face)
{
  VhBox box = { .t = { 0, LATEST_TIME }, .delayed = face->delayed, .states = face->states };
  VhInterval *side = find_widest (face);
  VhInterval range, whole;
  gboolean holds;

  vh_program_bound (face->program, &(VhExprValues){ 0 }, &box, &range);
  if (range.low >= 0
      || (!vh_expr_uses_state (face->rate) && isfinite (range.high)
          && range.low >= -ROUNDING * range.high))
    return TRUE;
  if (range.high < 0 || !side || ++face->n_boxes > MAX_BOXES)
    return FALSE;

  whole = *side;
  side->high = sqrt (whole.low * whole.high);
  holds = is_never_negative (face);
  *side = (VhInterval){ side->high, whole.high };
  holds = holds && is_never_negative (face);
  *side = whole;
  return holds;
}

static gboolean
points_inward (const VhModel *model, guint state, const double *values)
{
  const VhInterval positive = { SMALLEST_STATE, LARGEST_STATE };
  g_autoptr (VhExpr) rate = dup_rate_on_face (model, state, values);
  g_autoptr (VhProgram) program = vh_program_new ((const VhExpr *[]){ rate }, 1);
  Face face = { rate, program, vh_model_get_n_states (model) };

  for (guint i = 0; i < G_N_ELEMENTS (face.states); i++)
    face.states[i] = positive;
  for (guint i = 0; i < G_N_ELEMENTS (face.delayed); i++)
    face.delayed[i] = positive;
  return is_never_negative (&face);
}

gboolean
vh_model_keeps_states_positive (const VhModel *self, const double *values)
{
  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    if (!points_inward (self, i, values))
      return FALSE;
  return TRUE;
}
