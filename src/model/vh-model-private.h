/* The inside of a model, for the code in this folder. */
#pragma once

#include "vh-piecewise-rate.h"

/* A closed form; all NULL when there is none. Past a pole or an extinction, the programs give a
 * result that is negative or not finite. */
typedef struct
{
  VhExpr *formula;
  VhProgram *value;
  VhProgram *gradient; /* the value, then its derivatives by each parameter and by N0 */
} VhSolution;

/* The highest derivative of the rate by N that is kept. */
#define VH_MODEL_MAX_ORDER 2

struct VhModel
{
  char *id;
  char *name;
  char *meaning;
  char *group;
  int order; /* in the catalogue */
  gboolean is_fit_candidate;
  VhEquation *equation;
  VhState states[VH_MAX_STATES];
  VhParameter *parameters;
  VhModelView view;
  VhExpr *stated_solution; /* the closed form in a model's file, or NULL */
  VhExpr *stable_solution; /* the same in a form that does not overflow, or NULL */

  VhKernel *rate;    /* an expression for each state */
  GPtrArray *delays; /* VhKernel */
  VhPiecewiseRate *piecewise;

  /* These are made on first use. */
  VhKernel *undelayed[VH_MODEL_MAX_ORDER + 1];
  GPtrArray *standalone_switches;
  VhPiecewiseRate *undelayed_piecewise;
  VhSolution *solution;
};

/* A model with no description, whose parameters have only their ids and symbols and take any
 * value. Takes over the equation; NULL, from a parse that failed, gives NULL. */
VhModel *vh_model_new_bare (VhEquation *equation, GError **error);

/* Parses an expression in t, t0, the parameters and (unless it is NULL) `start_name`. */
VhExpr *vh_model_parse_in_time (const VhModel *self, const char *text, const char *start_name,
                                GError **error);

/* The rate with the delayed states equal to N (order 0), or a derivative of that by N. */
VhKernel *vh_model_get_undelayed (const VhModel *self, guint order);
/* A switching function in terms of the model's own parameters. */
VhKernel *vh_model_get_standalone_switch (const VhModel *self, guint index);

/* The first description wins. The valid range is not copied, as it need not hold for this model. */
void vh_parameter_describe_like (VhParameter *self, const VhParameter *like);

/* Reads a model's file. */
VhModel *vh_model_new_from_json (const char *id, GBytes *json, GError **error);

/* The first built-in model whose equations become these when constant expressions are put for its
 * parameters, or NULL. `parts` borrows those expressions from `equation`. */
const VhModel *vh_catalogue_match (const VhEquation *equation,
                                   const VhExpr *parts[VH_MODEL_MAX_PARAMETERS]);
