/* The rules are our own. A series that is called as a state measures it. Failing any such name, a
 * series goes to the state whose default curve has the same shape, and the rest go in order. Two
 * series that cycle are placed so that their path turns the way that the model's orbits do. */
#include "vh-fit-auto-match.h"

#include <math.h>

#include "vh-solver.h"

/* A value within this fraction of a curve's range from its least or greatest is low or high. */
#define END_FRACTION 0.3
/* Enough for a default curve, and quick if it is a wild one. */
#define MAX_STEPS 500
#define TOLERANCE 1e-4
/* A path circles if it encloses more than this fraction of its bounding box, each turn counted.
 * One that only rises or falls encloses at most a half. */
#define CIRCLING_AREA 0.55
/* A shorter word is not taken for a plural, nor sought within a longer name. */
#define MIN_WORD_LENGTH 4

typedef enum
{
  LIKENESS_NONE,
  LIKENESS_WORD,  /* “prey density” */
  LIKENESS_LOOSE, /* “Predator” or “n” */
  LIKENESS_EXACT,
} Likeness;

typedef enum
{
  SHAPE_OTHER,
  SHAPE_RISE,
  SHAPE_FALL,
  SHAPE_HUMP,
} Shape;

/* In lower case, and each without the “s” of a plural. */
static GStrv
dup_words (const char *text)
{
  GStrv words = g_str_tokenize_and_fold (text, NULL, NULL);

  for (char **word = words; *word != NULL; word++)
    if (strlen (*word) >= MIN_WORD_LENGTH && g_str_has_suffix (*word, "s"))
      (*word)[strlen (*word) - 1] = '\0';
  return words;
}

static GStrv
dup_series_words (const VhSeries *series)
{
  g_autofree char *name = vh_series_dup_full_name (series);

  return dup_words (name);
}

static guint
count_shared_words (GStrv words, const char *const *others)
{
  guint count = 0;

  for (char **word = words; *word != NULL; word++)
    count += g_strv_contains (others, *word);
  return count;
}

/* Also in the plural, as “foxes” or “lynxes”. */
static Likeness
compare_words (const char *name, const char *state_name)
{
  g_auto (GStrv) words = dup_words (name);
  g_auto (GStrv) state_words = dup_words (state_name);
  g_autofree char *joined = g_strjoinv ("", words);
  g_autofree char *state_joined = g_strjoinv ("", state_words);
  g_autofree char *plural = g_strconcat (state_joined, "e", NULL);
  gboolean is_long = strlen (plural) >= MIN_WORD_LENGTH;

  if (*state_joined == '\0')
    return LIKENESS_NONE;
  if (g_str_equal (joined, state_joined) || (is_long && g_str_equal (joined, plural)))
    return LIKENESS_LOOSE;
  return is_long
                 && count_shared_words (state_words, (const char *const *) words)
                        == g_strv_length (state_words)
             ? LIKENESS_WORD
             : LIKENESS_NONE;
}

static Likeness
compare_names (const VhSeries *series, const VhState *state)
{
  const char *name = vh_series_get_name (series);
  Likeness by_id = compare_words (name, state->id);
  Likeness by_name = compare_words (name, state->name);

  if (g_str_equal (name, state->id) || g_str_equal (name, state->symbol))
    return LIKENESS_EXACT;
  return MAX (by_id, by_name);
}

gboolean
vh_series_is_from_mixture (const VhSeries *series)
{
  static const char *const signs[] = {
    "together", "mixed",    "mixture",  "mix",   "competition", "competing", "coculture", "with",
    "zusammen", "gemischt", "ensemble", "mixte", "junto",       "junta",     "mixto",     NULL,
  };
  g_auto (GStrv) words = dup_series_words (series);

  return count_shared_words (words, signs) > 0;
}

int
vh_dataset_find_in_mixture (const VhDataset *dataset, guint alone)
{
  g_auto (GStrv) own = dup_series_words (vh_dataset_get_series (dataset, alone));
  guint most = 0;
  int found = -1;

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      g_auto (GStrv) words = dup_series_words (series);
      guint shared = count_shared_words (words, (const char *const *) own);

      if (i == alone || shared < most || shared == 0 || !vh_series_is_from_mixture (series))
        continue;
      found = shared > most ? (int) i : -1;
      most = shared;
    }
  return found;
}

typedef struct
{
  const VhModel *model;
  const VhDataset *dataset;
  guint n_states;
  int series[VH_MAX_STATES]; /* by state, or -1 */
  guint n_matched;
  GArray *candidates; /* guint: the series that may yet be matched */
} Matcher;

static const VhSeries *
get_candidate (const Matcher *self, guint index)
{
  return vh_dataset_get_series (self->dataset, g_array_index (self->candidates, guint, index));
}

static void
assign (Matcher *self, guint state, guint candidate)
{
  self->series[state] = (int) g_array_index (self->candidates, guint, candidate);
  self->n_matched++;
  g_array_remove_index (self->candidates, candidate);
}

/* Where the samples are too many, those from a mixture are the ones that interact. */
static void
list_candidates (Matcher *self)
{
  g_autoptr (GArray) mixed = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < vh_dataset_get_n_series (self->dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (self->dataset, i);

      if (vh_series_get_role (series) != VH_SERIES_SAMPLE)
        continue;
      g_array_append_val (self->candidates, i);
      if (vh_series_is_from_mixture (series))
        g_array_append_val (mixed, i);
    }
  if (mixed->len == self->n_states)
    g_array_append_vals (g_array_set_size (self->candidates, 0), mixed->data, mixed->len);
}

static void
match_names (Matcher *self)
{
  for (Likeness likeness = LIKENESS_EXACT; likeness > LIKENESS_NONE; likeness--)
    for (guint state = 0; state < self->n_states; state++)
      for (guint i = 0; self->series[state] < 0 && i < self->candidates->len; i++)
        if (compare_names (get_candidate (self, i), vh_model_get_state (self->model, state))
            == likeness)
          assign (self, state, i);
}

static Shape
classify (double first, double last, VhInterval range)
{
  double low = range.low + END_FRACTION * (range.high - range.low);
  double high = range.high - END_FRACTION * (range.high - range.low);

  if (first < low && last < low)
    return SHAPE_HUMP;
  if (first < low && last > high)
    return SHAPE_RISE;
  return first > high && last < low ? SHAPE_FALL : SHAPE_OTHER;
}

static Shape
classify_series (const VhSeries *series)
{
  const double *values = vh_series_get_values (series);
  VhInterval range;

  if (!vh_series_get_value_range (series, &range.low, &range.high))
    return SHAPE_OTHER;
  return classify (values[0], values[vh_series_get_n_points (series) - 1], range);
}

static VhRate *
new_default_rate (const VhModel *model)
{
  double values[VH_MODEL_MAX_PARAMETERS];

  vh_model_fill_defaults (model, values);
  return vh_rate_new (model, values, 0);
}

static void
match_shapes (Matcher *self)
{
  const VhModelView *view = vh_model_get_view (self->model);
  g_autoptr (VhRate) rate = new_default_rate (self->model);
  VhSolverOptions options = { .tolerance = TOLERANCE, .max_steps = MAX_STEPS };
  g_autoptr (VhTrajectory) curve =
      vh_solve_states (rate, 0, view->starts, 0, view->t_max, &options);

  for (guint state = 0; state < self->n_states; state++)
    {
      const VhTrajectory *component = vh_trajectory_get_component (curve, state);
      Shape shape = classify (view->starts[state], vh_trajectory_get_value (component, view->t_max),
                              vh_trajectory_get_range (component, 0, view->t_max));

      for (guint i = 0;
           shape != SHAPE_OTHER && self->series[state] < 0 && i < self->candidates->len; i++)
        if (classify_series (get_candidate (self, i)) == shape)
          assign (self, state, i);
    }
}

static void
match_in_order (Matcher *self)
{
  for (guint state = 0; state < self->n_states && self->candidates->len > 0; state++)
    if (self->series[state] < 0)
      assign (self, state, 0);
}

/* 1 if the path of two series circles anticlockwise, −1 if clockwise, and otherwise 0. */
static int
find_sense_of_path (const VhSeries *across, const VhSeries *up)
{
  gsize count = vh_series_get_n_points (across);
  const double *x = vh_series_get_values (across);
  const double *y = vh_series_get_values (up);
  VhInterval width, height;
  double area = 0;

  if (count != vh_series_get_n_points (up)
      || !vh_series_get_value_range (across, &width.low, &width.high)
      || !vh_series_get_value_range (up, &height.low, &height.high))
    return 0;
  for (gsize i = 0; i < count; i++)
    area += (x[i] - x[(i + 1) % count]) / (width.high - width.low)
            * ((y[i] + y[(i + 1) % count]) / 2 - height.low) / (height.high - height.low);
  return (area > CIRCLING_AREA) - (area < -CIRCLING_AREA);
}

/* The same for the orbits of two states: they turn if each state has the opposite effect on the
 * other. */
static int
find_sense_of_orbits (const VhModel *model)
{
  g_autoptr (VhRate) rate = new_default_rate (model);
  VhGradient gradients[2];

  vh_rate_evaluate_gradients (rate, 0, vh_model_get_view (model)->starts, NULL, gradients);
  if (!(gradients[0].by_state[1] * gradients[1].by_state[0] < 0))
    return 0;
  return gradients[1].by_state[0] > 0 ? 1 : -1;
}

/* TRUE if the two states and two series both turn, or neither state feeds on the other. */
static gboolean
match_pair (Matcher *self)
{
  int orbits = find_sense_of_orbits (self->model);
  int path = find_sense_of_path (get_candidate (self, 0), get_candidate (self, 1));

  if (orbits != 0 && path == 0)
    return FALSE;
  assign (self, 0, orbits * path < 0);
  assign (self, 1, 0);
  return TRUE;
}

static void
guess (Matcher *self)
{
  if (vh_model_get_view (self->model)->n_starts > 0
      && !(self->n_states == 2 && self->candidates->len == 2 && match_pair (self)))
    match_shapes (self);
  match_in_order (self);
}

VhMatching *
vh_auto_match (const VhModel *model, const VhDataset *dataset, guint chosen)
{
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (guint));
  Matcher self = { model, dataset, vh_model_get_n_states (model), .candidates = candidates };

  g_assert (vh_model_is_system (model) && chosen < vh_dataset_get_n_series (dataset));

  for (guint i = 0; i < VH_MAX_STATES; i++)
    self.series[i] = -1;
  list_candidates (&self);
  match_names (&self);
  /* Beside named series, others are guessed only if they just fill the states that are left. */
  if (self.n_matched > 0
      && (candidates->len == 0 || self.n_matched + candidates->len != self.n_states))
    return vh_matching_new_for_states (model, self.series, VH_MATCHED_BY_NAME);

  /* More series than states are likelier to be replicates than species. */
  if (candidates->len == 0 || candidates->len > self.n_states)
    g_array_append_val (g_array_set_size (candidates, 0), chosen);
  guess (&self);
  return vh_matching_new_for_states (model, self.series, VH_MATCHED_BY_GUESS);
}
