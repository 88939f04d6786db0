/* Sentences about a system's equilibria: each with its type and eigenvalues, and the lines and
 * planes of them. */
#include <glib/gi18n.h>

#include "vh-system-narrate.h"

/* Three species that each can live alone have eight. */
#define MAX_POINTS 8
#define MAX_SETS 3
/* Of more eigenvalues than this, only the leading one or pair is told. */
#define MAX_EIGENVALUES 4
/* A set is flat if its points leave a straight line by less than this fraction of their values. */
#define STRAIGHTNESS 1e-6

static const char *
name_eigenvalue (VhNarrator *self, VhEigenvalue value)
{
  const char *real = vh_narrator_number (self, value.re);
  const char *imaginary = vh_narrator_number (self, value.im);

  if (value.im == 0)
    return real;
  if (g_str_equal (imaginary, "1"))
    imaginary = "";
  return value.re == 0 ? vh_narrator_print (self, "±%si", imaginary)
                       : vh_narrator_print (self, "%s ± %si", real, imaginary);
}

static void
narrate_point (VhNarrator *self, const VhSteadyState *point)
{
  const char *place = vh_narrator_point (self, self->edited, point->states);
  const char *label = vh_steady_state_get_label (point), *items[VH_MAX_STATES];
  guint count = 0;

  for (guint i = 0; i < point->n_eigenvalues; i++)
    if (point->eigenvalues[i].im >= 0)
      items[count++] = name_eigenvalue (self, point->eigenvalues[i]);
  if (count == 0)
    /* Translators: in these sentences the first two are such as "(75, 50)" and "stable node". */
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA, _ ("At %s: %s."), place, label);
  else if (point->n_eigenvalues > MAX_EIGENVALUES
           || vh_system_get_form (self->edited)->longest_delay > 0)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA, _ ("At %s: %s, leading eigenvalue %s."), place,
                     label, items[0]);
  else
    vh_narrator_say (
        self, VH_TOPIC_EQUILIBRIA,
        ngettext ("At %s: %s, eigenvalue %s.", "At %s: %s, eigenvalues %s.", point->n_eigenvalues),
        place, label, vh_narrator_list (self, items, count));
  if (point->type == VH_EQUILIBRIUM_CENTRE && point->stability == VH_STABILITY_UNKNOWN)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     _ ("A linear centre does not tell whether curves close or spiral."));
}

static double
measure_size (const VhSteadyState *point, guint n_states)
{
  double size = 0;

  for (guint i = 0; i < n_states; i++)
    size = fmax (size, fabs (point->states[i]));
  return size;
}

/* Of a long list, the stable ones come first, and of those the nearest to the origin. */
static int
compare_interest_cb (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const VhSteadyState *first = a, *second = b;
  const VhSystemForm *form = user_data;
  int order =
      (first->stability == VH_STABILITY_UNSTABLE) - (second->stability == VH_STABILITY_UNSTABLE);
  double difference = measure_size (first, form->n_states) - measure_size (second, form->n_states);

  return order != 0 ? order : (difference > 0) - (difference < 0);
}

static void
narrate_points (VhNarrator *self, const GArray *points)
{
  VhSystemForm form = *vh_system_get_form (self->edited);
  g_autoptr (GArray) sorted = g_array_new (FALSE, FALSE, sizeof (VhSteadyState));
  guint n_told = points->len, n_lasting = 0;

  g_array_append_vals (sorted, points->data, points->len);
  for (guint i = 0; i < points->len; i++)
    n_lasting += g_array_index (points, VhSteadyState, i).stability != VH_STABILITY_UNSTABLE;
  if (points->len > MAX_POINTS)
    {
      g_array_sort_with_data (sorted, compare_interest_cb, &form);
      n_told = MIN (n_lasting, MAX_POINTS / 2);
    }
  for (guint i = 0; i < n_told; i++)
    narrate_point (self, &g_array_index (sorted, VhSteadyState, i));

  guint n_left = points->len - n_told, n_unstable = points->len - n_lasting;
  if (n_told == 0)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA, _ ("All of them are unstable."));
  else if (n_left > 0 && n_unstable == n_left)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     ngettext ("The other %u is unstable.", "The other %u are unstable.", n_left),
                     n_left);
  else if (n_left > 0)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     ngettext ("Of the other %u, %u is unstable.",
                               "Of the other %u, %u are unstable.", n_unstable),
                     n_left, n_unstable);
}

static gboolean
is_straight (const GArray *points, guint n_states)
{
  const double *first = g_array_index (points, VhSteadyState, 0).states;
  const double *last = g_array_index (points, VhSteadyState, points->len - 1).states;

  for (guint k = 1; k + 1 < points->len; k++)
    for (guint i = 0; i < n_states; i++)
      for (guint j = 0; j < i; j++)
        {
          const double *own = g_array_index (points, VhSteadyState, k).states;
          double cross = (own[i] - first[i]) * (last[j] - first[j])
                         - (own[j] - first[j]) * (last[i] - first[i]);

          if (fabs (cross) > STRAIGHTNESS * (fabs (first[i]) + fabs (last[i]))
                                 * (fabs (first[j]) + fabs (last[j])))
            return FALSE;
        }
  return TRUE;
}

/* An end that is on no axis is only where the curve was followed to, perhaps very far off. */
static const char *
name_landmark (VhNarrator *self, const GArray *points, guint end)
{
  guint n_states = vh_system_get_form (self->edited)->n_states, middle = points->len / 2;
  const double *states = g_array_index (points, VhSteadyState, end).states;
  const double *inner = g_array_index (points, VhSteadyState, middle).states;

  if (vh_find_nonzero_states (states, n_states) == vh_find_nonzero_states (inner, n_states))
    states = g_array_index (points, VhSteadyState, end > 0 ? middle : middle - 1).states;
  return vh_narrator_point (self, self->edited, states);
}

static void
narrate_curve (VhNarrator *self, const GArray *points)
{
  vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                   is_straight (points, vh_system_get_form (self->edited)->n_states)
                       ? _ ("There is a line of equilibria, through %s and %s.")
                       : _ ("There is a curve of equilibria, through %s and %s."),
                   name_landmark (self, points, 0), name_landmark (self, points, points->len - 1));
}

static void
narrate_set (VhNarrator *self, const VhEquilibriumSet *set)
{
  guint n_states = vh_system_get_form (self->edited)->n_states, fixed = 0;
  double values[VH_MAX_STATES];

  for (guint i = 0; i < n_states; i++)
    fixed |= isnan (values[i] = vh_system_get_fixed_value (set, i)) ? 0 : VH_STATE_BIT (i);

  const char *where = fixed != 0 ? vh_narrator_list_values (self, fixed, values) : NULL;
  gboolean is_flat = where != NULL && vh_states_count (fixed) + set->dimension == n_states;

  if (is_flat && set->dimension <= 2)
    /* Translators: the placeholder is such as "I = 0". */
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     set->dimension == 1 ? _ ("There is a line of equilibria, where %s.")
                                         : _ ("There is a plane of equilibria, where %s."),
                     where);
  else if (is_flat)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA, _ ("There is a continuum of equilibria, where %s."),
                     where);
  else if (set->dimension == 1 && set->points->len > 1)
    narrate_curve (self, set->points);
  else
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA, _ ("There is a continuum of equilibria."));
}

static const char *
name_coordinates (VhNarrator *self)
{
  const char *symbols[VH_MAX_STATES];
  guint n_states = vh_system_get_form (self->edited)->n_states;

  for (guint i = 0; i < n_states; i++)
    symbols[i] = vh_narrator_symbol (self->edited, i);
  return vh_narrator_tuple (self, symbols, n_states);
}

/* With the time in the equations, their stability is not known. */
static void
narrate_constant_solutions (VhNarrator *self, const GArray *points)
{
  const char *places[MAX_POINTS];

  for (guint i = 0; i < points->len; i++)
    places[i] =
        vh_narrator_point (self, self->edited, g_array_index (points, VhSteadyState, i).states);
  vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                   ngettext ("The constant solution is %s = %s.",
                             "The constant solutions are %s = %s.", points->len),
                   name_coordinates (self), vh_narrator_list (self, places, points->len));
}

static void
narrate_isolated (VhNarrator *self, const GArray *points)
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (self->edited);

  /* Translators: the last placeholder names the states, as "(N, P)". A list follows. */
  vh_narrator_say (
      self, VH_TOPIC_EQUILIBRIA,
      points == equilibria->on_level
          ? ngettext ("For the first start’s total there is %u equilibrium %s.",
                      "For the first start’s total there are %u equilibria %s.", points->len)
      : equilibria->sets->len > 0
          ? ngettext ("There is also %u isolated equilibrium %s.",
                      "There are also %u isolated equilibria %s.", points->len)
          : ngettext ("There is %u equilibrium %s.", "There are %u equilibria %s.", points->len),
      points->len, name_coordinates (self));
  narrate_points (self, points);
}

static gboolean
may_have_negative_ones (const VhOutcome *outcome)
{
  const VhEquilibriumSearch *search = vh_system_of (outcome)->long_run->unrestricted;
  const VhEquilibria *all = search != NULL ? vh_equilibrium_search_get_equilibria (search) : NULL;

  return !outcome->allow_negative
         && (all == NULL || all->is_partial || all->points->len + all->sets->len > 0);
}

void
vh_narrate_system_equilibria (VhNarrator *self)
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (self->edited);
  const VhSystemForm *form = vh_system_get_form (self->edited);
  const GArray *points = vh_system_get_isolated (self->edited);

  for (guint i = 0; points != equilibria->on_level && i < MIN (equilibria->sets->len, MAX_SETS);
       i++)
    narrate_set (self, &g_array_index (equilibria->sets, VhEquilibriumSet, i));
  if (points->len > 0 && points->len <= MAX_POINTS && form->time.kind != VH_TIME_AUTONOMOUS)
    narrate_constant_solutions (self, points);
  else if (points->len > 0)
    narrate_isolated (self, points);

  if (equilibria->is_partial)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     points->len + equilibria->sets->len > 0
                         ? _ ("There may be more equilibria than these.")
                         : _ ("No equilibrium was found, though there may be one."));
  else if (points->len + equilibria->sets->len == 0 && form->time.kind == VH_TIME_AUTONOMOUS)
    vh_narrator_say (self, VH_TOPIC_EQUILIBRIA,
                     may_have_negative_ones (self->edited)
                         ? _ ("There is no equilibrium without negative values.")
                         : _ ("There is no equilibrium."));
}
