/* A typed model, with what its parameters are likely to mean. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
#include "vh-model-private.h"
#include "vh-system-likeness.h"
#include "vh-typed-view.h"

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

static void
describe_by_convention (VhParameter *parameter, const Convention *convention)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup (convention->model, NULL);

  vh_parameter_describe_like (
      parameter, &model->parameters[vh_model_find_parameter (model, convention->parameter)]);
}

static void
describe_delays (VhModel *self)
{
  for (guint i = 0; i < vh_model_get_n_delays (self); i++)
    if (vh_model_get_delay (self, i)->kind == VH_EXPR_PARAMETER)
      describe_by_convention (&self->parameters[vh_model_get_delay (self, i)->index], &DELAY);
}

static void
describe_the_rest (VhModel *self)
{
  char nothing[] = "";
  VhParameter unknown = { .name = nothing, .unit = nothing, .default_value = 1, .slider_max = 5 };

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    vh_parameter_describe_like (&self->parameters[i], &unknown);
}

/* The best clue comes first: the shape of the whole equation, a use as a delay, the letter. */
static void
describe_equation (VhModel *self)
{
  const VhExpr *parts[VH_MODEL_MAX_PARAMETERS];
  const VhModel *match = vh_catalogue_match (self->equation, parts);

  for (guint i = 0; match && i < vh_model_get_n_parameters (match); i++)
    if (parts[i]->kind == VH_EXPR_PARAMETER)
      vh_parameter_describe_like (&self->parameters[parts[i]->index], &match->parameters[i]);
  describe_delays (self);

  for (guint i = 0; i < G_N_ELEMENTS (CONVENTIONS); i++)
    {
      int index = vh_model_find_parameter (self, CONVENTIONS[i].id);

      if (index >= 0)
        describe_by_convention (&self->parameters[index], &CONVENTIONS[i]);
    }
  describe_the_rest (self);
  self->view = vh_typed_view_for_equation (self);
}

static void
describe_system (VhModel *self)
{
  VhLikeness likeness;

  describe_delays (self);
  likeness = vh_system_borrow_descriptions (self);
  describe_the_rest (self);
  self->view = vh_typed_view_for_system (self, &likeness);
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

  gboolean is_system = vh_model_is_system (self);
  self->name = g_strdup (is_system ? _ ("Typed system") : _ ("Typed equation"));
  self->meaning = g_strdup (
      is_system ? _ ("Equations of your own; each name without an equation is a parameter.")
                : _ ("An equation of your own; each new name in it is a parameter."));
  self->group = g_strdup (_ ("Your own"));
  if (is_system)
    describe_system (self);
  else
    describe_equation (self);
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
