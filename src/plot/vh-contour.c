/* Marching squares (after Lorensen and Cline, Marching Cubes, 1987). Each edge of a grid along
 * which the sign changes is bisected, the crossings are paired within each cell, and the pairs are
 * chained into lines, so that dashes run on from cell to cell. */
#include "vh-contour.h"

/* They place a crossing to 1/64 of a cell. */
#define N_BISECTIONS 5
#define MAX_CELLS_IN_LINE 400
#define NONE G_MAXUINT

typedef struct
{
  VhPoint ends[2]; /* of its bracket; the function is positive at the first only */
  double values[2];
  double size; /* the larger magnitude at the two ends of its edge */
  guint neighbours[2];
  gboolean is_traced;
} Crossing;

typedef struct
{
  guint columns; /* of nodes */
  VhPoint *nodes;
  double *values;
  /* For each node, the crossings on the edges to its right and below it, or NONE. */
  guint *edges;
  GArray *crossings;
} Grid;

static Crossing *
get_crossing (const Grid *self, guint index)
{
  return &g_array_index (self->crossings, Crossing, index);
}

static guint
find_crossing (Grid *self, guint a, guint b)
{
  const double *values = self->values;

  if ((values[a] > 0) == (values[b] > 0) || isnan (values[a]) || isnan (values[b]))
    return NONE;

  guint high = values[a] > 0 ? a : b;
  guint low = a + b - high;
  Crossing crossing = { { self->nodes[high], self->nodes[low] },
                        { values[high], values[low] },
                        MAX (values[high], -values[low]),
                        { NONE, NONE } };
  g_array_append_val (self->crossings, crossing);
  return self->crossings->len - 1;
}

static void
bisect (Grid *self, VhContourFunc func, gconstpointer user_data)
{
  guint count = self->crossings->len;
  g_autofree VhPoint *middles = g_new (VhPoint, count);
  g_autofree double *values = g_new (double, count);

  for (guint round = 0; round < N_BISECTIONS && count > 0; round++)
    {
      for (guint i = 0; i < count; i++)
        middles[i] = vh_point_between (get_crossing (self, i)->ends[0],
                                       get_crossing (self, i)->ends[1], 0.5);
      func (middles, count, values, user_data);
      for (guint i = 0; i < count; i++)
        {
          guint side = values[i] > 0 ? 0 : 1;

          get_crossing (self, i)->ends[side] = middles[i];
          get_crossing (self, i)->values[side] = values[i];
        }
    }
}

/* Toward a pole the function grows on both sides. */
static gboolean
is_pole (const Crossing *self)
{
  return !(MIN (self->values[0], -self->values[1]) <= self->size)
         || !isfinite (self->values[0] - self->values[1]);
}

static void
join (const Grid *self, guint a, guint b)
{
  Crossing *first = get_crossing (self, a);
  Crossing *second = get_crossing (self, b);

  if (is_pole (first) || is_pole (second))
    return;
  first->neighbours[first->neighbours[0] != NONE] = b;
  second->neighbours[second->neighbours[0] != NONE] = a;
}

static void
join_cell (const Grid *self, gsize corner)
{
  gsize below = corner + self->columns;
  /* Clockwise from the top. */
  guint sides[] = { self->edges[2 * corner], self->edges[2 * (corner + 1) + 1],
                    self->edges[2 * below], self->edges[2 * corner + 1] };
  guint found[G_N_ELEMENTS (sides)];
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    if (sides[i] != NONE)
      found[count++] = sides[i];
  if (count == 2)
    join (self, found[0], found[1]);
  if (count < 4)
    return;

  /* Two lines pass through. The mean tells which pair of opposite corners they leave connected. */
  const double *values = self->values;
  double mean = values[corner] + values[corner + 1] + values[below] + values[below + 1];
  gboolean keeps_diagonal = (mean > 0) == (values[corner] > 0);
  join (self, found[0], found[keeps_diagonal ? 1 : 3]);
  join (self, found[2], found[keeps_diagonal ? 3 : 1]);
}

static void
append_crossing (GArray *line, const Crossing *crossing)
{
  VhPoint point =
      vh_point_between (crossing->ends[0], crossing->ends[1],
                        crossing->values[0] / (crossing->values[0] - crossing->values[1]));

  g_array_append_val (line, point);
}

static void
follow (const Grid *self, guint first, GArray *line)
{
  guint previous = NONE;
  guint index = first;

  while (index != NONE && !get_crossing (self, index)->is_traced)
    {
      Crossing *crossing = get_crossing (self, index);
      guint next = crossing->neighbours[crossing->neighbours[0] == previous];

      crossing->is_traced = TRUE;
      append_crossing (line, crossing);
      previous = index;
      index = next;
    }
  if (index == first)
    append_crossing (line, get_crossing (self, first));
  g_array_append_val (line, VH_POINT_BREAK);
}

static guint
count_nodes (double length, double cell_size)
{
  return 1 + (guint) CLAMP (ceil (length / cell_size), 1, MAX_CELLS_IN_LINE);
}

void
vh_contour_trace (GArray *line, VhRect box, double cell_size, VhContourFunc func,
                  gconstpointer user_data)
{
  guint columns = count_nodes (box.right - box.left, cell_size);
  guint rows = count_nodes (box.bottom - box.top, cell_size);
  guint count = columns * rows;
  g_autofree VhPoint *nodes = g_new (VhPoint, count);
  g_autofree double *values = g_new (double, count);
  g_autofree guint *edges = g_new (guint, 2 * (gsize) count);
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (Crossing));
  Grid grid = { columns, nodes, values, edges, crossings };

  for (guint row = 0, i = 0; row < rows; row++)
    for (guint column = 0; column < columns; column++)
      nodes[i++] = (VhPoint){ box.left + (box.right - box.left) / (columns - 1) * column,
                              box.top + (box.bottom - box.top) / (rows - 1) * row };
  func (nodes, count, values, user_data);
  for (guint row = 0, i = 0; row < rows; row++)
    for (guint column = 0; column < columns; column++, i++)
      {
        edges[2 * (gsize) i] = column + 1 < columns ? find_crossing (&grid, i, i + 1) : NONE;
        edges[2 * (gsize) i + 1] = row + 1 < rows ? find_crossing (&grid, i, i + columns) : NONE;
      }
  bisect (&grid, func, user_data);
  for (gsize row = 0; row + 1 < rows; row++)
    for (gsize column = 0; column + 1 < columns; column++)
      join_cell (&grid, row * columns + column);

  /* Lines are followed from one of their ends; what is left then are loops. */
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < crossings->len; i++)
      {
        const Crossing *crossing = get_crossing (&grid, i);

        if (!crossing->is_traced && crossing->neighbours[0] != NONE
            && (pass > 0 || crossing->neighbours[1] == NONE))
          follow (&grid, i, line);
      }
}
