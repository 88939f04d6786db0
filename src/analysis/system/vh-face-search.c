/* A multistart method. A face with linear equations, as all of Lotka and Volterra's are, needs one
 * start. Any other gets starts spread over many decades, and then more from what those find:
 *
 * - along the nullclines through each root, and through the places where a descent was stopped;
 * - towards the other roots, since a saddle lies between two attractors;
 * - in the direction in which a root's equations are weakest, where its partner in a fold lies.
 *
 * That is a heuristic: it does not prove that no root was missed. */
#include "vh-face-search.h"

#include <math.h>

#include "numerics/vh-sample-points.h"
#include "vh-nullcline-scan.h"

/* The starts on a face: this many for each unknown, and twice that with negative states. */
#define STARTS_PER_UNKNOWN 7
#define MAX_STARTS 64
/* With more nonlinear faces than this, they share the starts of so many. */
#define FULL_FACES 32
/* With fewer starts than this on a face, the search counts as partial. */
#define FEW_STARTS 4
/* The starts take these spreads in turn. A periodic function has roots at every distance, so they
 * then stay within the last. */
static const double DECADES[] = { 0.3, 1, 2, 4, 1.5, 8, 14 };
#define PERIODIC_DECADES 2.5
/* More equations than unknowns have a root only by coincidence. Such faces are searched while there
 * are few: up to this many states. */
#define FEW_STATES 4

#define MAX_ROOTS 1024
/* Of an endless row of roots, these are kept: a pendulum's from −4π to 4π. */
#define MAX_PERIODIC_ROOTS 9
/* The roots that are kept of the continua on one face. */
#define MAX_CONTINUUM_ROOTS 6

/* The relative distances of the starts along a root's weakest direction, to either side. */
static const double FOLD_DISTANCES[] = { 0.02, 0.15, 1.2 };
/* A start lies this far towards each of the latest other roots. Halfway is often singular. */
#define TOWARDS_NEIGHBOUR 0.42
#define MAX_NEIGHBOURS 8
/* The first roots, of the smallest faces, are joined in pairs. */
#define MAX_JOINED_ROOTS 12
/* The scans of a face, and of those the ones from places that are no roots. There are twice as many
 * with negative states. */
#define MAX_SCANS 6
#define MAX_BLIND_SCANS 2
/* Each root is scanned with up to this many of its equations left out in turn. */
#define SCANS_PER_ROOT 2

struct VhFaceSearch
{
  VhStateSpace space;
  GArray *faces; /* VhStateSet, searched from the last */
  guint n_listed;
  guint n_nonlinear;
  GArray *roots; /* VhRoot */
  gboolean is_partial;

  VhFace face;
  guint n_starts;
  guint next_start;
  GArray *near_starts; /* VhFacePoint, around the roots of this face */
  guint n_continuum_roots;
  /* VhNullclinePoint. The first two are scanned from the last. */
  GArray *root_scans;
  GArray *blind_scans;
  GArray *visited;
  guint n_scans;
  guint n_blind_scans;
};

VhFaceSearch *
vh_face_search_new (const VhStateSpace *space)
{
  VhFaceSearch *self = g_new0 (VhFaceSearch, 1);

  self->space = *space;
  self->faces = g_array_new (FALSE, FALSE, sizeof (VhStateSet));
  self->roots = g_array_new (FALSE, FALSE, sizeof (VhRoot));
  self->near_starts = g_array_new (FALSE, FALSE, sizeof (VhFacePoint));
  self->root_scans = g_array_new (FALSE, FALSE, sizeof (VhNullclinePoint));
  self->blind_scans = g_array_new (FALSE, FALSE, sizeof (VhNullclinePoint));
  self->visited = g_array_new (FALSE, FALSE, sizeof (VhNullclinePoint));
  /* A curve can also come to rest on a jump, where no rate is zero. */
  self->is_partial = space->terms->has_jump;
  return self;
}

void
vh_face_search_free (VhFaceSearch *self)
{
  g_array_unref (self->faces);
  g_array_unref (self->roots);
  g_array_unref (self->near_starts);
  g_array_unref (self->root_scans);
  g_array_unref (self->blind_scans);
  g_array_unref (self->visited);
  g_free (self);
}

/* Small faces come first, so that their roots can guide the search of the larger. But in case the
 * work runs out, a large system begins with all its states present. */
static int
compare_faces (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const VhFaceSearch *self = user_data;
  int n = (int) self->space.terms->n_states;
  int period = n > FEW_STATES ? n : n + 1;

  return __builtin_popcount (*(const VhStateSet *) b) % period
         - __builtin_popcount (*(const VhStateSet *) a) % period;
}

static void
list_face (VhFaceSearch *self)
{
  guint n_states = self->space.terms->n_states;
  VhStateSet present = self->n_listed++;
  VhFace face;

  if (vh_face_init (&face, &self->space, present)
      && (face.n_rates <= face.n_unknowns || n_states <= FEW_STATES || present == 0))
    {
      g_array_append_val (self->faces, present);
      self->n_nonlinear += !face.is_linear;
    }
  if (self->n_listed == VH_STATE_BIT (n_states))
    g_array_sort_with_data (self->faces, compare_faces, self);
}

/* Weakly coupled parts of a system rest near where each would alone. */
static void
plan_joined_starts (VhFaceSearch *self)
{
  const VhRoot *roots = &g_array_index (self->roots, VhRoot, 0);

  for (guint i = 0; i < MIN (self->roots->len, MAX_JOINED_ROOTS); i++)
    for (guint k = 0; k < i; k++)
      if ((roots[i].present ^ roots[k].present) == self->face.present
          && (roots[i].present & roots[k].present) == 0)
        {
          VhFacePoint start = vh_face_point_move (&roots[i].point, 1, &roots[k].point);

          g_array_append_val (self->near_starts, start);
        }
}

static void
begin_face (VhFaceSearch *self)
{
  VhFace *face = &self->face;

  vh_face_init_reduced (face, &self->space,
                        g_array_index (self->faces, VhStateSet, self->faces->len - 1));
  g_array_set_size (self->faces, self->faces->len - 1);
  g_array_set_size (self->visited, 0);
  self->next_start = self->n_continuum_roots = self->n_scans = self->n_blind_scans = 0;
  self->n_starts = 1;
  if (face->is_linear)
    return;

  guint count = STARTS_PER_UNKNOWN * face->n_unknowns * (self->space.allow_negative ? 2 : 1);
  if (face->n_rates > face->n_unknowns)
    count /= 2;
  count = MIN (count, MAX_STARTS);
  if (self->n_nonlinear > FULL_FACES)
    {
      count = count * FULL_FACES / self->n_nonlinear;
      self->is_partial |= count < FEW_STARTS;
    }
  self->n_starts = MAX (count, 1);
  plan_joined_starts (self);
}

static VhFacePoint
make_start (const VhFaceSearch *self, guint index)
{
  double decades = DECADES[index % G_N_ELEMENTS (DECADES)];
  VhFacePoint point = { 0 };

  if (self->space.terms->is_periodic)
    decades = MIN (decades, PERIODIC_DECADES);
  for (guint j = 0; j < self->face.n_unknowns; j++)
    {
      /* The signs run through every orthant of the first few unknowns. */
      gboolean is_negative = j < FEW_STATES
                                 ? (index >> j) & 1
                                 : index > 0 && vh_sample_uniform (index, VH_MAX_STATES + j) < 0;

      point.at[self->face.unknowns[j]] = vh_sample_magnitude (index, j, decades)
                                         * (is_negative && self->space.allow_negative ? -1 : 1);
    }
  return point;
}

static void
plan_fold_starts (VhFaceSearch *self, const VhFacePoint *root)
{
  const VhFace *face = &self->face;
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;
  double largest = 0;

  vh_face_evaluate (face, root, balances);
  vh_scaled_jacobian_init (&jacobian, face, root, balances, 0);
  vh_matrix_factor (&jacobian.matrix, 0, face->n_unknowns - 1);

  VhFacePoint direction = vh_scaled_jacobian_get_null_vector (&jacobian, face, 0);
  for (guint j = 0; j < face->n_unknowns; j++)
    largest = fmax (largest, fabs (direction.at[face->unknowns[j]] / root->at[face->unknowns[j]]));
  for (guint k = 0; k < 2 * G_N_ELEMENTS (FOLD_DISTANCES); k++)
    {
      double distance = (k % 2 ? -1 : 1) * FOLD_DISTANCES[k / 2] / largest;
      VhFacePoint start = *root;

      for (guint j = 0; j < face->n_unknowns; j++)
        start.at[face->unknowns[j]] *=
            exp (distance * direction.at[face->unknowns[j]] / root->at[face->unknowns[j]]);
      g_array_append_val (self->near_starts, start);
    }
}

static void
plan_start_between (VhFaceSearch *self, const VhFacePoint *from, const VhFacePoint *to)
{
  VhFacePoint start = { 0 };

  for (guint i = 0; i < VH_MAX_STATES; i++)
    start.at[i] = from->at[i] * to->at[i] > 0 && !self->space.terms->is_periodic
                      ? from->at[i] * pow (to->at[i] / from->at[i], TOWARDS_NEIGHBOUR)
                      : from->at[i] + (to->at[i] - from->at[i]) * TOWARDS_NEIGHBOUR;
  g_array_append_val (self->near_starts, start);
}

static void
plan_near_starts (VhFaceSearch *self, const VhRoot *root)
{
  guint n_neighbours = 0;

  plan_fold_starts (self, &root->point);
  for (guint k = 0; k < MIN (SCANS_PER_ROOT, self->face.n_rates); k++)
    g_array_append_val (self->root_scans, ((VhNullclinePoint){ root->point, k }));
  for (guint k = self->roots->len; k-- > 0 && n_neighbours < MAX_NEIGHBOURS;)
    {
      const VhRoot *other = &g_array_index (self->roots, VhRoot, k);

      if (other->dimension == 0 && (other->present & ~root->present) == 0)
        {
          plan_start_between (self, &root->point, &other->point);
          if (other->present == root->present)
            plan_start_between (self, &other->point, &root->point);
          n_neighbours++;
        }
    }
}

static gboolean
is_known (const VhFaceSearch *self, const VhFacePoint *point, VhStateSet present)
{
  VhFace smaller;

  if (present != self->face.present)
    vh_face_init (&smaller, &self->space, present);
  for (guint k = 0; k < self->roots->len; k++)
    {
      const VhRoot *root = &g_array_index (self->roots, VhRoot, k);

      if (root->present == present
          && vh_face_roots_coincide (present == self->face.present ? &self->face : &smaller,
                                     &root->point, point))
        return TRUE;
    }
  return FALSE;
}

static double
measure_distance (const VhRoot *root)
{
  double sum = 0;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    sum += root->point.at[i] * root->point.at[i];
  return sum;
}

/* A full list gives up its farthest root for a nearer one. */
static gboolean
make_room (VhFaceSearch *self, const VhRoot *root)
{
  const VhRateTerms *terms = self->space.terms;
  guint limit = !terms->is_periodic ? MAX_ROOTS : MAX_PERIODIC_ROOTS * (terms->n_states - 1);
  const VhRoot *roots = &g_array_index (self->roots, VhRoot, 0), *farthest = root;

  if (self->roots->len < limit)
    return TRUE;
  self->is_partial = TRUE;
  if (!terms->is_periodic)
    return FALSE;
  for (const VhRoot *other = roots; other < roots + self->roots->len; other++)
    if (measure_distance (other) > measure_distance (farthest) * (1 + VH_ROOT_ERROR))
      farthest = other;
  if (farthest != root)
    g_array_remove_index (self->roots, (guint) (farthest - roots));
  return farthest != root;
}

static void
try_start (VhFaceSearch *self, VhFacePoint point, gboolean is_far)
{
  const VhFace *face = &self->face;
  VhRoot root;

  if (is_far)
    vh_face_approach_root (face, &point);

  VhNullclinePoint stop = { point, self->blind_scans->len, NAN };
  gboolean converges = vh_face_find_root (face, &point, 0);
  if (converges && is_known (self, &point, face->present))
    return;
  if (!converges || !vh_root_init (&root, face, &point))
    {
      if (is_far && !face->is_linear)
        g_array_prepend_val (self->blind_scans, stop);
      return;
    }
  /* A smaller face has a search of its own, which finds any continuum in it. */
  if (root.present != face->present
      && (root.dimension > 0 || is_known (self, &root.point, root.present)))
    return;
  if ((root.dimension > 0 && self->n_continuum_roots++ >= MAX_CONTINUUM_ROOTS)
      || !make_room (self, &root))
    return;
  if (root.nullity == 0 && root.present == face->present && !face->is_linear)
    plan_near_starts (self, &root);
  g_array_append_val (self->roots, root);
}

static gboolean
has_one_solution (const VhFace *face, const VhFacePoint *point)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;

  vh_face_evaluate (face, point, balances);
  vh_scaled_jacobian_init (&jacobian, face, point, balances, 0);
  vh_matrix_factor (&jacobian.matrix, VH_SINGULAR_PIVOT, face->n_unknowns);
  return jacobian.matrix.rank == face->n_unknowns;
}

/* Newton's method may reach a continuum where it is negative, or be thrown by a state many decades
 * from its start. The approach avoids both. */
static void
try_linear_face (VhFaceSearch *self)
{
  const VhFace *face = &self->face;
  VhFacePoint start = make_start (self, 0), point = start;

  if (vh_face_find_root (face, &point, 0) && has_one_solution (face, &point))
    try_start (self, point, FALSE);
  else
    try_start (self, start, TRUE);
}

static void
scan (VhFaceSearch *self)
{
  gboolean is_blind = self->root_scans->len == 0;
  GArray *scans = is_blind ? self->blind_scans : self->root_scans;
  VhNullclinePoint from = g_array_index (scans, VhNullclinePoint, scans->len - 1);
  guint *count = is_blind ? &self->n_blind_scans : &self->n_scans;
  guint limit = (is_blind ? MAX_BLIND_SCANS : MAX_SCANS) * (self->space.allow_negative ? 2 : 1);

  g_array_set_size (scans, scans->len - 1);
  if (self->n_nonlinear > FULL_FACES)
    limit = limit * FULL_FACES / self->n_nonlinear;
  /* An endless row is filled in from its neighbours. */
  if (*count < limit && !self->space.terms->is_periodic)
    *count += vh_face_scan_nullcline (&self->face, from, self->visited, self->near_starts) != FALSE;
}

gboolean
vh_face_search_step (VhFaceSearch *self)
{
  if (self->n_listed < VH_STATE_BIT (self->space.terms->n_states))
    list_face (self);
  else if (self->next_start < self->n_starts)
    {
      guint index = self->next_start++;

      if (self->face.is_linear)
        try_linear_face (self);
      else
        try_start (self, make_start (self, index), TRUE);
    }
  else if (self->near_starts->len > 0)
    {
      VhFacePoint start =
          g_array_index (self->near_starts, VhFacePoint, self->near_starts->len - 1);

      g_array_set_size (self->near_starts, self->near_starts->len - 1);
      try_start (self, start, FALSE);
    }
  else if (self->root_scans->len + self->blind_scans->len > 0)
    scan (self);
  else if (self->faces->len > 0)
    begin_face (self);
  else
    return TRUE;
  return FALSE;
}

gboolean
vh_face_search_is_partial (const VhFaceSearch *self)
{
  return self->is_partial;
}

GArray *
vh_face_search_dup_roots (const VhFaceSearch *self)
{
  GArray *roots = g_array_new (FALSE, FALSE, sizeof (VhRoot));
  g_autoptr (GPtrArray) continua = g_ptr_array_new ();

  /* The first root of a face's continuum is the one of the most ordinary size. */
  for (guint k = 0; k < self->roots->len; k++)
    {
      VhRoot *root = &g_array_index (self->roots, VhRoot, k);

      if (root->dimension > 0
          && (continua->len == 0
              || ((VhRoot *) continua->pdata[continua->len - 1])->present != root->present))
        g_ptr_array_add (continua, root);
    }
  for (guint k = 0; k < self->roots->len; k++)
    {
      const VhRoot *root = &g_array_index (self->roots, VhRoot, k);
      gboolean is_reached = FALSE;

      for (guint i = 0; i < continua->len && !is_reached; i++)
        is_reached = vh_root_reaches (continua->pdata[i], &self->space, root);
      if (!is_reached)
        g_array_append_vals (roots, root, 1);
    }
  return roots;
}
