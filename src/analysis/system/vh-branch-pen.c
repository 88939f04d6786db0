#include "vh-branch-pen.h"

#include "bifurcation/vh-branches.h"

/* The range of N is judged at this many values of the parameter. */
#define N_COLUMNS 60

void
vh_branch_pen_draw (VhBranchPen *self, VhBranchPoint to, VhStability stability)
{
  int direction = to.value < self->point.value ? -1 : 1;

  if (self->points == NULL || stability != self->stability || direction != self->direction)
    {
      VhBranch branch = { stability, self->is_envelope,
                          g_array_new (FALSE, FALSE, sizeof (VhBranchPoint)) };

      g_array_append_val (self->diagram->branches, branch);
      g_array_append_val (branch.points, self->point);
      self->points = branch.points;
      self->stability = stability;
      self->direction = direction;
    }
  g_array_insert_val (self->points, direction > 0 ? self->points->len : 0, to);
  self->point = to;
}

static const VhBranchPoint *
get_point (const VhBranch *branch, guint index)
{
  return &g_array_index (branch->points, VhBranchPoint, index);
}

static gboolean
continues (const VhBranch *later, const VhBranch *earlier)
{
  const VhBranchPoint *end = get_point (earlier, earlier->points->len - 1);

  return later != earlier && later->stability == earlier->stability
         && later->is_envelope == earlier->is_envelope && get_point (later, 0)->value == end->value
         && get_point (later, 0)->n == end->n;
}

static void
join_branches (GArray *branches)
{
  for (guint k = branches->len; k-- > 0;)
    for (guint i = 0; i < branches->len; i++)
      {
        const VhBranch *later = &g_array_index (branches, VhBranch, k);
        VhBranch *earlier = &g_array_index (branches, VhBranch, i);

        if (continues (later, earlier))
          {
            g_array_append_vals (earlier->points, get_point (later, 1), later->points->len - 1);
            g_array_remove_index (branches, k);
            break;
          }
      }
}

/* At its first point from `value` on; NaN if it does not pass there. */
static double
read_branch (const VhBranch *branch, double value)
{
  for (guint i = 1; i < branch->points->len && get_point (branch, 0)->value <= value; i++)
    if (get_point (branch, i)->value >= value)
      return get_point (branch, i)->n;
  return NAN;
}

static double
find_extent (const VhDiagram *self, int side)
{
  g_autoptr (GArray) extents = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint k = 0; k < N_COLUMNS; k++)
    {
      double value = self->span.low + (self->span.high - self->span.low) * (k + 0.5) / N_COLUMNS;
      double extent = 0;

      for (guint i = 0; i < self->branches->len; i++)
        extent =
            fmax (extent, side * read_branch (&g_array_index (self->branches, VhBranch, i), value));
      if (extent > 0)
        g_array_append_val (extents, extent);
    }

  double extent = vh_choose_extent (extents);
  for (guint i = 0; i < self->bifurcations->len; i++)
    extent = fmax (extent, side * g_array_index (self->bifurcations, VhBifurcation, i).n);
  return extent;
}

static int
compare_stabilities (gconstpointer a, gconstpointer b)
{
  return (((const VhBranch *) a)->stability == VH_STABILITY_STABLE)
         - (((const VhBranch *) b)->stability == VH_STABILITY_STABLE);
}

void
vh_diagram_finish_branches (VhDiagram *self)
{
  join_branches (self->branches);
  vh_diagram_drop_short_branches (self);
  g_array_sort (self->branches, compare_stabilities);
  self->n = (VhInterval){ 0 - find_extent (self, -1), find_extent (self, 1) };
  if (!(self->n.high > self->n.low))
    self->n = (VhInterval){ 0, 1 };
}
