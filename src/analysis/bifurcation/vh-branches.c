/* Joins the states of neighbouring sections: in order if there are equally many, and otherwise
 * each to its mutual nearest neighbour. A new branch starts where the stability changes. This is
 * done three times: for the states, and for the minima and the maxima of the cycles. */
#include "vh-branches.h"

#include <gsl/gsl_sort_double.h>

#define MAX_STATES (VH_MAX_EQUILIBRIA + VH_MAX_CYCLES)
/* The range of N ends at this many times the upper quartile, so that a diverging branch does not
 * flatten the others. */
#define MAX_EXTENT_RATIO 3
/* A change by more than this fraction of the range of N may be a jump, which is not drawn. */
#define JUMP_HEIGHT 0.2
/* It is one if it happens within this fraction of the span, about a pixel. */
#define JUMP_WIDTH 1e-3
/* A section this near to a Hopf point, relatively, may be on either side of it, since the point
 * is rounded to eight digits or more. */
#define AT_HOPF_POINT 1e-7
/* A branch shorter than this fraction of the span could not be seen. */
#define MIN_BRANCH_LENGTH 1e-6

typedef enum
{
  QUANTITY_STATE,
  QUANTITY_MIN,
  QUANTITY_MAX,
} Quantity;

/* The points of one section for one quantity, and the branch that each has joined. */
typedef struct
{
  double value;
  guint count;
  double n[MAX_STATES];
  VhStability stability[MAX_STATES];
  guint branch[MAX_STATES];
} Column;

double
vh_choose_extent (GArray *extents)
{
  if (extents->len == 0)
    return 0;

  gsl_sort (&g_array_index (extents, double, 0), 1, extents->len);
  return MIN (g_array_index (extents, double, extents->len - 1),
              MAX_EXTENT_RATIO * g_array_index (extents, double, extents->len * 3 / 4));
}

/* On one side of zero. */
static double
find_extent (const GPtrArray *sections, int side)
{
  g_autoptr (GArray) extents = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < sections->len; i++)
    {
      const VhSection *section = sections->pdata[i];
      double extent = 0;

      for (guint k = 0; section->is_on_grid && k < section->n_states; k++)
        extent = fmax (extent, fmax (side * section->states[k].n,
                                     side > 0 ? section->states[k].oscillation.max
                                              : -section->states[k].oscillation.min));
      if (extent > 0)
        g_array_append_val (extents, extent);
    }
  return vh_choose_extent (extents);
}

VhInterval
vh_find_diagram_range (const GPtrArray *sections)
{
  VhInterval range = { 0 - find_extent (sections, -1), find_extent (sections, 1) };

  return range.high > range.low ? range : (VhInterval){ 0, 1 };
}

static Column
read_column (const VhSection *section, Quantity quantity)
{
  Column column = { .value = section->value };

  for (guint i = 0; i < section->n_states; i++)
    {
      const VhSectionState *state = &section->states[i];
      double n = quantity == QUANTITY_STATE ? state->n
                 : quantity == QUANTITY_MIN ? state->oscillation.min
                                            : state->oscillation.max;

      if (isnan (n))
        continue;
      column.n[column.count] = n;
      /* The cycle around an equilibrium was found by following a curve to it, so it is stable. */
      column.stability[column.count++] = quantity != QUANTITY_STATE && state->is_oscillatory
                                             ? VH_STABILITY_STABLE
                                             : state->stability;
    }
  return column;
}

static guint
find_nearest (const Column *column, double n)
{
  guint nearest = 0;

  for (guint i = 1; i < column->count; i++)
    if (fabs (column->n[i] - n) < fabs (column->n[nearest] - n))
      nearest = i;
  return nearest;
}

/* The point of the last column that leads to point `index` of this one, or -1. */
static int
find_predecessor (const VhDiagram *diagram, const Column *last, const Column *column, guint index)
{
  if (last->count == 0)
    return -1;

  guint other = last->count == column->count ? index : find_nearest (last, column->n[index]);
  gboolean jumps =
      fabs (last->n[other] - column->n[index]) > JUMP_HEIGHT * (diagram->n.high - diagram->n.low);
  gboolean is_near =
      column->value - last->value < JUMP_WIDTH * (diagram->span.high - diagram->span.low);

  if (last->count != column->count && find_nearest (column, last->n[other]) != index)
    return -1;
  return jumps && is_near ? -1 : (int) other;
}

static void
add_point (VhDiagram *diagram, guint branch, double value, double n)
{
  VhBranchPoint point = { value, n };

  g_array_append_val (g_array_index (diagram->branches, VhBranch, branch).points, point);
}

static void
join (VhDiagram *diagram, const Column *last, Column *column, Quantity quantity)
{
  for (guint i = 0; i < column->count; i++)
    {
      int other = find_predecessor (diagram, last, column, i);

      if (other >= 0 && last->stability[other] == column->stability[i])
        {
          column->branch[i] = last->branch[other];
        }
      else
        {
          VhBranch branch = { column->stability[i], quantity != QUANTITY_STATE,
                              g_array_new (FALSE, FALSE, sizeof (VhBranchPoint)) };

          column->branch[i] = diagram->branches->len;
          g_array_append_val (diagram->branches, branch);
          if (other >= 0)
            add_point (diagram, column->branch[i], last->value, last->n[other]);
        }
      add_point (diagram, column->branch[i], column->value, column->n[i]);
    }
}

/* The Hopf point in (from, to], or NULL. The minima and maxima of the cycle born there meet in
 * it. */
static const VhBifurcation *
find_hopf (const VhDiagram *diagram, double from, double to)
{
  for (guint i = 0; i < diagram->bifurcations->len; i++)
    {
      const VhBifurcation *point = &g_array_index (diagram->bifurcations, VhBifurcation, i);

      if (point->kind == VH_BIFURCATION_HOPF && point->value > from && point->value <= to)
        return point;
    }
  return NULL;
}

static void
trace_quantity (const GPtrArray *sections, VhDiagram *diagram, Quantity quantity)
{
  Column last = { .value = diagram->span.low };

  for (guint i = 0; i < sections->len; i++)
    {
      const VhSection *section = sections->pdata[i];

      if (!vh_interval_contains (diagram->span, section->value)
          || (quantity != QUANTITY_STATE && vh_section_lacks_its_cycle (section)))
        continue;

      const VhBifurcation *hopf =
          quantity != QUANTITY_STATE ? find_hopf (diagram, last.value, section->value) : NULL;
      if (hopf != NULL)
        {
          Column birth = { hopf->value, 1, { hopf->n }, { VH_STABILITY_STABLE } };
          join (diagram, &last, &birth, quantity);
          last = birth;
        }

      Column column = read_column (section, quantity);
      if (hopf != NULL && column.count == 0
          && section->value - hopf->value < AT_HOPF_POINT * fabs (hopf->value))
        continue;
      join (diagram, &last, &column, quantity);
      last = column;
    }
}

static void
clear_branch (gpointer data)
{
  VhBranch *branch = data;

  g_array_unref (branch->points);
}

GArray *
vh_branch_array_new (void)
{
  GArray *branches = g_array_new (FALSE, FALSE, sizeof (VhBranch));

  g_array_set_clear_func (branches, clear_branch);
  return branches;
}

void
vh_diagram_drop_short_branches (VhDiagram *diagram)
{
  for (guint i = diagram->branches->len; i-- > 0;)
    {
      const GArray *points = g_array_index (diagram->branches, VhBranch, i).points;
      double length = g_array_index (points, VhBranchPoint, points->len - 1).value
                      - g_array_index (points, VhBranchPoint, 0).value;

      if (length < MIN_BRANCH_LENGTH * (diagram->span.high - diagram->span.low))
        g_array_remove_index (diagram->branches, i);
    }
}

void
vh_trace_branches (const GPtrArray *sections, VhDiagram *diagram)
{
  g_return_if_fail (diagram->branches == NULL);

  diagram->n = vh_find_diagram_range (sections);
  for (guint i = 0; i < diagram->bifurcations->len; i++)
    {
      double n = g_array_index (diagram->bifurcations, VhBifurcation, i).n;
      diagram->n = (VhInterval){ MIN (diagram->n.low, n), MAX (diagram->n.high, n) };
    }

  diagram->branches = vh_branch_array_new ();
  for (Quantity quantity = QUANTITY_STATE; quantity <= QUANTITY_MAX; quantity++)
    trace_quantity (sections, diagram, quantity);
  vh_diagram_drop_short_branches (diagram);
}
