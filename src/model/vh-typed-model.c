/* Describes a typed equation: what its parameters are likely to mean, and a view that suits it. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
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

typedef struct
{
  const char *id;
  const char *model; /* the built-in model, and its parameter, that lend a description */
  const char *parameter;
} Convention;

static const Convention DELAY = { NULL, "hutchinson", "tau" };

/* Letters that nearly always mean the same in a population model. */
static const Convention CONVENTIONS[] = {
  { "r", "logistic", "r" },         { "K", "logistic", "K" },
  { "h", "logistic-harvest", "h" }, { "H", "logistic-harvest", "h" },
  { "E", "logistic-effort", "E" },  { "period", "harvest-periodic", "period" },
  { "lag", "baranyi", "lag" },
};

/* The first description wins. The valid range is not copied, as it need not hold for this equation.
 */
static void
describe_like (VhParameter *parameter, const VhParameter *like)
{
  if (parameter->name)
    return;
  parameter->name = g_strdup (like->name);
  parameter->unit = g_strdup (like->unit);
  parameter->role = like->role;
  parameter->population_power = like->population_power;
  parameter->rate_power = like->rate_power;
  parameter->default_value = like->default_value;
  parameter->slider_min = like->slider_min;
  parameter->slider_max = like->slider_max;
}

static void
describe_by_convention (VhParameter *parameter, const Convention *convention)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup (convention->model, NULL);

  describe_like (parameter,
                 &model->parameters[vh_model_find_parameter (model, convention->parameter)]);
}

/* The best clue comes first: the shape of the whole equation, a use as a delay, the letter. */
static void
describe_parameters (VhModel *self)
{
  char nothing[] = "";
  VhParameter unknown = { .name = nothing, .unit = nothing, .default_value = 1, .slider_max = 5 };
  const VhExpr *parts[VH_MODEL_MAX_PARAMETERS];
  const VhModel *match = vh_catalogue_match (self->equation, parts);

  for (guint i = 0; match && i < vh_model_get_n_parameters (match); i++)
    if (parts[i]->kind == VH_EXPR_PARAMETER)
      describe_like (&self->parameters[parts[i]->index], &match->parameters[i]);

  for (guint i = 0; i < vh_model_get_n_delays (self); i++)
    if (vh_model_get_delay (self, i)->kind == VH_EXPR_PARAMETER)
      describe_by_convention (&self->parameters[vh_model_get_delay (self, i)->index], &DELAY);

  for (guint i = 0; i < G_N_ELEMENTS (CONVENTIONS); i++)
    {
      int index = vh_model_find_parameter (self, CONVENTIONS[i].id);

      if (index >= 0)
        describe_by_convention (&self->parameters[index], &CONVENTIONS[i]);
    }

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    describe_like (&self->parameters[i], &unknown);
}

static double
rate_at (const VhModel *self, const double *values, double n)
{
  return vh_kernel_evaluate (self->rate, &(VhExprValues){ .n = n, .parameters = values });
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

/* The scale of the population: roughly the largest at which the rate changes sign, if any. Of many
 * changes, as in sin N, the first above 1 is taken. */
static double
guess_scale (const VhModel *self, const double *values)
{
  double above = NAN, largest = NAN, first_above_one = NAN;
  guint n_changes = 0;

  for (int i = LARGEST_DECADE * POINTS_PER_DECADE; i >= SMALLEST_DECADE * POINTS_PER_DECADE; i--)
    {
      double n = pow (10, (double) i / POINTS_PER_DECADE);
      double rate = rate_at (self, values, n);

      if (changes_sign (above, rate))
        {
          largest = fmax (largest, n);
          first_above_one = n > 1 || isnan (first_above_one) ? n : first_above_one;
          n_changes++;
        }
      above = rate;
    }
  if (n_changes == 0)
    return DEFAULT_SCALE;
  return n_changes > MAX_SIGN_CHANGES ? first_above_one : largest;
}

static void
choose_view (VhModel *self)
{
  static const double START_FRACTIONS[] = { 0.1, 0.5, 1.5 };
  double values[VH_MODEL_MAX_PARAMETERS];
  double *starts = g_new (double, G_N_ELEMENTS (START_FRACTIONS));
  double scale;
  double duration;

  vh_model_fill_defaults (self, values);
  scale = guess_scale (self, values);
  duration = DURATION_FACTOR * scale / fabs (rate_at (self, values, scale / 2));
  if (!(duration >= MIN_DURATION && duration <= MAX_DURATION) || !vh_model_is_autonomous (self))
    duration = DEFAULT_DURATION;
  for (guint i = 0; i < vh_model_get_n_delays (self); i++)
    {
      double delay =
          vh_kernel_evaluate (self->delays->pdata[i], &(VhExprValues){ .parameters = values });

      duration = CLAMP (fmax (DELAYS_IN_VIEW * delay, 0), duration, MAX_DURATION);
    }

  for (guint i = 0; i < G_N_ELEMENTS (START_FRACTIONS); i++)
    starts[i] = vh_number_round (START_FRACTIONS[i] * scale, 2);
  self->view = (VhModelView){ starts, G_N_ELEMENTS (START_FRACTIONS), vh_number_round (duration, 1),
                              vh_number_round (VIEW_HEIGHT * scale, 2) };
}

static void
choose_system_view (VhModel *self)
{
  double *starts = g_new (double, vh_model_get_n_states (self));

  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    starts[i] = i == 0 ? 2 : 1;
  self->view = (VhModelView){ starts, 1, DEFAULT_DURATION, DEFAULT_SCALE };
}

/* A clause such as "tau = -1" must be refused, or the default would stand in for it unseen. */
static gboolean
check_stated_values (const VhModel *self, GError **error)
{
  double values[VH_MODEL_MAX_PARAMETERS];
  gboolean states_any = FALSE;

  vh_model_fill_defaults (self, values);
  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    if (!isnan (self->equation->values[i]))
      {
        values[i] = self->equation->values[i];
        states_any = TRUE;
      }
  return !states_any || vh_model_check_values (self, values, error);
}

static VhModel *
new_typed (VhEquation *equation, GError **error)
{
  g_autoptr (VhModel) self = vh_model_new_bare (equation, error);

  if (!self)
    return NULL;

  self->name = g_strdup (_ ("Typed equation"));
  self->meaning = g_strdup (_ ("An equation of your own; each new name in it is a parameter."));
  self->group = g_strdup (_ ("Your own"));
  describe_parameters (self);
  if (vh_model_is_system (self))
    choose_system_view (self);
  else
    choose_view (self);
  return check_stated_values (self, error) ? g_steal_pointer (&self) : NULL;
}

VhModel *
vh_model_new_from_equation (const char *text, GError **error)
{
  return vh_model_new_from_equation_with_names (text, NULL, error);
}

VhModel *
vh_model_new_from_equation_with_names (const char *text, const char *const *given, GError **error)
{
  return new_typed (vh_equation_parse_typed (text, given, error), error);
}

VhModel *
vh_model_new_from_stored_equation (const char *text, const char *const *parameters, GError **error)
{
  return new_typed (vh_equation_parse_stored (text, parameters, error), error);
}
