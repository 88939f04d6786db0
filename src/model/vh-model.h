/* A model dN/dt = f, or a system of such equations: its equations, parameters and description.
 * Immutable, atomically reference-counted and safe to share among threads. An array of `values` has
 * one number for each parameter, in the model's order. */
#pragma once

#include "vh-parameter.h"
#include "vh-parser.h"

#define VH_MODEL_MAX_PARAMETERS VH_EXPR_MAX_PARAMETERS
#define VH_MODEL_MAX_DELAYS VH_EXPR_MAX_DELAYS

typedef struct VhModel VhModel;

/* Starts (at t = 0) and axes that show the model's behaviour at its default values. */
typedef struct
{
  const double *starts; /* the states of the first, then of the second, and so on */
  guint n_starts;
  double t_max;
  double n_max;
} VhModelView;

/* Owned by its model. */
typedef struct
{
  char *id;       /* as in the equations and on the command line: "N1" */
  char *symbol;   /* "N₁" */
  char *name;     /* translated: "Prey"; empty if the model gives none */
  char *start_id; /* of its starting value in a fit: "S0" or "N1_0"; "N0" for an only state */
} VhState;

/* A typed model; fails with a VH_EXPR_ERROR. The built-in ones come from vh-catalogue.h. */
VhModel *vh_model_new_from_equation (const char *text, GError **error);
/* The same, where the names in `given` (may be NULL) have a value and so are parameters. */
VhModel *vh_model_new_from_equation_with_names (const char *text, const char *const *given,
                                                GError **error);
/* The same for a text that was stored with all of its parameters. */
VhModel *vh_model_new_from_stored_equation (const char *text, const char *const *parameters,
                                            GError **error);

VhModel *vh_model_ref (const VhModel *self);
void vh_model_unref (VhModel *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhModel, vh_model_unref)

/* The same id, or both typed with the same text and read the same way. */
gboolean vh_model_equal (const VhModel *a, const VhModel *b);

/* NULL for a typed model. */
const char *vh_model_get_id (const VhModel *self);
/* These three are translated and never NULL. */
const char *vh_model_get_name (const VhModel *self);
const char *vh_model_get_meaning (const VhModel *self);
const char *vh_model_get_group (const VhModel *self);

/* The text as typed; for a built-in model, one that vh_model_new_from_equation accepts. */
const char *vh_model_get_equation (const VhModel *self);
/* How the text was read: what was guessed, and what its closing clauses state. */
const VhEquation *vh_model_get_reading (const VhModel *self);
/* The right side and the name of its first state, which is all that a single equation has. */
const VhExpr *vh_model_get_expr (const VhModel *self);
const char *vh_model_get_state_name (const VhModel *self);
/* The independent variable, which the code calls the time: "t", or the x of dy/dx. */
const char *vh_model_get_time_name (const VhModel *self);
/* Whether that is t. Otherwise words such as "time" do not fit, and the state is no population. */
gboolean vh_model_runs_in_time (const VhModel *self);
const VhModelView *vh_model_get_view (const VhModel *self);
/* Whether it is among the growth models that are fitted and ranked together. */
gboolean vh_model_is_fit_candidate (const VhModel *self);
/* Whether the equation is free of t. It may still have delays. */
gboolean vh_model_is_autonomous (const VhModel *self);
gboolean vh_model_uses_start_time (const VhModel *self);

guint vh_model_get_n_states (const VhModel *self);
/* Whether it has more than one. */
gboolean vh_model_is_system (const VhModel *self);
const VhState *vh_model_get_state (const VhModel *self, guint index);
/* The right side of that state's equation. */
const VhExpr *vh_model_get_rate_expr (const VhModel *self, guint state);
/* The index of the state with that id or symbol; -1 if there is none. */
int vh_model_find_state (const VhModel *self, const char *id);

guint vh_model_get_n_parameters (const VhModel *self);
const VhParameter *vh_model_get_parameter (const VhModel *self, guint index);
/* The index of the parameter with that id or symbol, or with that role; -1 if there is none. */
int vh_model_find_parameter (const VhModel *self, const char *id);
int vh_model_find_role (const VhModel *self, VhRole role);

void vh_model_fill_defaults (const VhModel *self, double *values);
/* The parameter of another model that means the same as this model's `index`, or -1. */
int vh_model_find_counterpart (const VhModel *self, guint index, const VhModel *from);
/* Checks each value against its range, and that no delay is negative. */
gboolean vh_model_check_values (const VhModel *self, const double *values, GError **error);

guint vh_model_get_n_delays (const VhModel *self);
const VhExpr *vh_model_get_delay (const VhModel *self, guint index);
/* The state that this delay looks back at. */
guint vh_model_get_delayed_state (const VhModel *self, guint index);

/* Parses the state before t0: an expression in t, t0 and this model's parameters. */
VhExpr *vh_model_parse_history (const VhModel *self, const char *text, GError **error);

/* The closed form N(t) in t, t0, N0 and the parameters, or NULL. vh-closed-form.h evaluates it, and
 * knows where it holds. */
const VhExpr *vh_model_get_closed_form (const VhModel *self);
