/* The rules are our own, and their constants are empirical. */
#include "vh-typed-view.h"

#include <math.h>
#include <string.h>

#include "vh-model-private.h"
#include "vh-number.h"

/* The rate is scanned for changes of sign on a logarithmic grid between these powers of ten. The
 * grid is coarse, since it only sets the axes. */
#define SMALLEST_DECADE (-6)
#define LARGEST_DECADE 12
#define POINTS_PER_DECADE 8
/* More changes of sign than this suggest a periodic rate, which has no largest. */
#define MAX_SIGN_CHANGES 6
/* The scale of the population, for a rate that never changes sign. */
#define DEFAULT_SCALE 10
/* For an equation that has the time in it, or shows no time scale. */
#define DEFAULT_DURATION 10
/* The view lasts this factor × scale/|f (scale/2)|: for the logistic model 10/r, its whole
 * S-curve. */
#define DURATION_FACTOR 2.5
/* It lasts at least this many delays: about five cycles of the delayed logistic model. */
#define DELAYS_IN_VIEW 20
/* Beyond these, the duration is more likely an accident of the default values. */
#define MIN_DURATION 1e-12
#define MAX_DURATION 1e12
/* The top of the view, as a multiple of the scale: a little above the highest start. */
#define VIEW_HEIGHT 1.8
/* A system has no natural size of population, and books draw it near the origin. */
#define DEFAULT_SYSTEM_SCALE 2
/* Its view lasts this many times as long as its fastest state takes to cross its scale. */
#define SYSTEM_DURATION_FACTOR 10
/* An epidemic starts with one case in this many people, each case causing this many more. */
#define EPIDEMIC_POPULATION 1000
#define EPIDEMIC_GROWTH 2.5
/* Its view lasts this many times as long as a case does. */
#define EPIDEMIC_DURATION_FACTOR 12

/* A model's rates along the axis of one state, with the others held. */
typedef struct
{
  const VhModel *model;
  double values[VH_MODEL_MAX_PARAMETERS];
  double states[VH_MAX_STATES];
} Probe;

/* The rate of the state `of` when the state `along` is n. */
static double
rate_at (const Probe *self, guint of, guint along, double n)
{
  double states[VH_MAX_STATES], rates[VH_MAX_STATES];

  memcpy (states, self->states, sizeof states);
  states[along] = n;
  vh_program_run (vh_kernel_get_program (self->model->rate),
                  &(VhExprValues){ .n = states[0], .parameters = self->values, .states = states },
                  rates);
  return rates[of];
}

/* `above` is the rate at the next larger state. One that has underflowed there, as e^-N does, has
 * not changed its sign. */
static gboolean
changes_sign (double above, double rate)
{
  if (!isnormal (above))
    return FALSE;
  return rate == 0 || (isnormal (rate) && signbit (rate) != signbit (above));
}

/* The scale of the population: roughly the largest at which the rate changes sign, or NaN. Of many
 * changes, as in sin N, the first above 1 is taken. */
static double
guess_scale (const Probe *self, guint of, guint along)
{
  double above = NAN, largest = NAN, first_above_one = NAN;
  guint n_changes = 0;

  for (int i = LARGEST_DECADE * POINTS_PER_DECADE; i >= SMALLEST_DECADE * POINTS_PER_DECADE; i--)
    {
      double n = pow (10, (double) i / POINTS_PER_DECADE);
      double rate = rate_at (self, of, along, n);

      if (changes_sign (above, rate))
        {
          largest = fmax (largest, n);
          first_above_one = n > 1 || isnan (first_above_one) ? n : first_above_one;
          n_changes++;
        }
      above = rate;
    }
  return n_changes > MAX_SIGN_CHANGES ? first_above_one : largest;
}

static VhModelView
complete_view (const Probe *self, const double *starts, guint n_starts, double duration,
               double scale)
{
  if (!(duration >= MIN_DURATION && duration <= MAX_DURATION)
      || !vh_model_is_autonomous (self->model))
    duration = DEFAULT_DURATION;
  for (guint i = 0; i < vh_model_get_n_delays (self->model); i++)
    {
      double delay = vh_kernel_evaluate (self->model->delays->pdata[i],
                                         &(VhExprValues){ .parameters = self->values });

      duration = CLAMP (fmax (DELAYS_IN_VIEW * delay, 0), duration, MAX_DURATION);
    }
  return (VhModelView){ starts, n_starts, vh_number_round (duration, 1),
                        vh_number_round (VIEW_HEIGHT * scale, 2) };
}

VhModelView
vh_typed_view_for_equation (const VhModel *model)
{
  static const double START_FRACTIONS[] = { 0.1, 0.5, 1.5 };
  double *starts = g_new (double, G_N_ELEMENTS (START_FRACTIONS));
  Probe probe = { model };
  double scale;

  vh_model_fill_defaults (model, probe.values);
  scale = guess_scale (&probe, 0, 0);
  if (isnan (scale))
    scale = DEFAULT_SCALE;
  for (guint i = 0; i < G_N_ELEMENTS (START_FRACTIONS); i++)
    starts[i] = vh_number_round (START_FRACTIONS[i] * scale, 2);
  return complete_view (&probe, starts, G_N_ELEMENTS (START_FRACTIONS),
                        DURATION_FACTOR * scale / fabs (rate_at (&probe, 0, 0, scale / 2)), scale);
}

static VhModelView
borrow_view (const VhModel *model, const VhLikeness *likeness)
{
  VhModelView view = likeness->model->view;
  gsize n_states = vh_model_get_n_states (model);
  double *starts = g_new (double, view.n_starts *n_states);

  for (gsize i = 0; i < view.n_starts * n_states; i++)
    starts[i - i % n_states + likeness->states[i % n_states]] = view.starts[i];
  view.starts = starts;
  return view;
}

/* The constant N of βSI/N, or NaN. */
static double
find_population (const Probe *self, const VhExpr *node, guint infected)
{
  double population = NAN;

  if (node->kind == VH_EXPR_DIVIDE && vh_expr_contains_state (node->args[0], infected)
      && vh_expr_is_constant (node->args[1]))
    return vh_expr_evaluate (node->args[1], &(VhExprValues){ .parameters = self->values });
  for (guint i = 0; i < node->n_args && isnan (population); i++)
    population = find_population (self, node->args[i], infected);
  return population;
}

/* How many one case infects in a unit of time among that many who are susceptible. */
static double
get_incidence (Probe *self, guint susceptible, guint infected, double n)
{
  double cases = n / EPIDEMIC_POPULATION;

  self->states[susceptible] = n;
  return (rate_at (self, susceptible, infected, 0) - rate_at (self, susceptible, infected, cases))
         / cases;
}

/* A few cases among many who are susceptible. Under mass action, βSI, the states are fractions if
 * an epidemic can start so, and otherwise numbers large enough for one. */
static gboolean
choose_epidemic_view (Probe *self, guint susceptible, guint infected, VhModelView *view)
{
  double population =
      find_population (self, vh_model_get_rate_expr (self->model, susceptible), infected);
  double recovery = rate_at (self, infected, infected, 1) - rate_at (self, infected, infected, 2);
  double incidence = get_incidence (self, susceptible, infected, 1);
  gboolean is_mass_action = get_incidence (self, susceptible, infected, 2) > 1.5 * incidence;

  if (isnan (population) && is_mass_action)
    population =
        incidence > recovery ? 1 : vh_number_round (EPIDEMIC_GROWTH * recovery / incidence, 1);
  else if (isnan (population))
    population = EPIDEMIC_POPULATION;
  if (!(incidence > 0 && recovery > 0 && isnormal (population) && population > 0))
    return FALSE;

  double *starts = g_new0 (double, vh_model_get_n_states (self->model));
  starts[infected] = population >= 100 ? 1 : vh_number_round (population / EPIDEMIC_POPULATION, 1);
  starts[susceptible] = vh_number_round (population - starts[infected], 12);
  *view = complete_view (self, starts, 1, EPIDEMIC_DURATION_FACTOR / recovery, population);
  return TRUE;
}

static gboolean
is_in_a_rate (const VhModel *model, guint state)
{
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    if (vh_expr_contains_state (vh_model_get_rate_expr (model, i), state))
      return TRUE;
  return FALSE;
}

/* A state's scale is where its own rate changes sign, or else where another's does, as the prey's
 * is where the predators break even. Sets the start, off any equilibrium or axis of symmetry. */
static double
place_state (Probe *self, guint state)
{
  double scale = guess_scale (self, state, state);
  gboolean breeds = rate_at (self, state, state, 0) == 0;
  gboolean limits_itself = breeds && !isnan (scale);

  for (guint i = 0; i < vh_model_get_n_states (self->model) && isnan (scale); i++)
    if (vh_expr_contains_state (vh_model_get_rate_expr (self->model, i), state))
      scale = guess_scale (self, i, state);
  if (isnan (scale))
    scale = DEFAULT_SYSTEM_SCALE;

  double fraction = limits_itself          ? 0.2 + 0.15 * (state % 4)
                    : breeds && state == 0 ? 1.5
                                           : 0.5 + 0.25 * (state % 2);
  /* A state that only counts what the others lose starts empty. */
  self->states[state] =
      is_in_a_rate (self->model, state) ? vh_number_round (fraction * scale, 1) : 0;
  return scale;
}

static VhModelView
choose_system_view (Probe *self)
{
  guint n_states = vh_model_get_n_states (self->model);
  double scales[VH_MAX_STATES];
  double largest = 0, pace = 0;

  for (guint i = 0; i < n_states; i++)
    self->states[i] = 1;
  for (guint i = 0; i < n_states; i++)
    scales[i] = place_state (self, i);
  for (guint i = 0; i < n_states; i++)
    {
      largest = fmax (largest, fmax (scales[i], self->states[i]));
      pace = fmax (pace, fabs (rate_at (self, i, i, self->states[i])) / scales[i]);
    }
  return complete_view (self, g_memdup2 (self->states, n_states * sizeof (double)), 1,
                        SYSTEM_DURATION_FACTOR / pace, largest);
}

VhModelView
vh_typed_view_for_system (const VhModel *model, const VhLikeness *likeness)
{
  int susceptible = vh_model_find_state (model, "S"), infected = vh_model_find_state (model, "I");
  gboolean has_own_values = FALSE;
  Probe probe = { model };
  VhModelView view;

  vh_model_fill_defaults (model, probe.values);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    if (!isnan (model->equation->values[i]))
      {
        probe.values[i] = model->equation->values[i];
        has_own_values = TRUE;
      }

  if (likeness->is_same && !has_own_values)
    return borrow_view (model, likeness);
  if (susceptible >= 0 && infected >= 0
      && choose_epidemic_view (&probe, susceptible, infected, &view))
    return view;
  return choose_system_view (&probe);
}
