/* A model with its parameter values and starting populations: an immutable value.
 * Each vh_scenario_with_… returns a new reference to an edited copy. */
#pragma once

#include "vh-model.h"
#include "vh-study-error.h"
#include "vh-view.h"

#define VH_MAX_STARTS 200
/* In characters; a longer name is cut short. */
#define VH_MAX_NAME_LENGTH 200

typedef struct VhScenario VhScenario;

/* `n` is the first state. States that the model lacks are 0. */
typedef struct
{
  double t;
  union
  {
    double n;
    double states[VH_MAX_STATES];
  };
} VhStart;

gboolean vh_start_equal (VhStart a, VhStart b);

/* The state of `other` that means the same as this model's: the one of the same name, or the first
 * if both are first and either model is a single equation. -1 if there is none. */
int vh_model_match_state (const VhModel *self, guint state, const VhModel *other);
/* Whether each state matches the one in the same place. */
gboolean vh_model_has_same_states (const VhModel *self, const VhModel *other);

/* The model with its default values and starts. */
VhScenario *vh_scenario_new (VhModel *model);
VhScenario *vh_scenario_ref (VhScenario *self);
void vh_scenario_unref (VhScenario *self);

/* The name the user gave, or else the model's. */
const char *vh_scenario_get_name (const VhScenario *self);
gboolean vh_scenario_has_own_name (const VhScenario *self);
VhModel *vh_scenario_get_model (const VhScenario *self);
/* One for each parameter of the model, in its order. */
const double *vh_scenario_get_values (const VhScenario *self);
VhInterval vh_scenario_get_slider (const VhScenario *self, guint parameter);
guint vh_scenario_get_n_starts (const VhScenario *self);
VhStart vh_scenario_get_start (const VhScenario *self, guint index);
/* N before the start as an expression in t, or NULL for the starting value. */
const char *vh_scenario_get_history (const VhScenario *self);
/* Chooses colour and line style. It stays with the scenario when the study reorders them. */
guint vh_scenario_get_style (const VhScenario *self);
/* A linked comparison follows the edited scenario's starts and the parameters they share;
 * any other is pinned as it is. */
gboolean vh_scenario_is_linked (const VhScenario *self);

/* NULL or empty goes back to the model's name. */
VhScenario *vh_scenario_with_name (const VhScenario *self, const char *name);
/* Keeps the starts, and the values and sliders of the parameters that carry over. New parameters
 * get defaults scaled to those, so that the picture stays meaningful. A system with other states
 * gets its own starts, unless it is typed and shares a state with the old model. */
VhScenario *vh_scenario_with_model (const VhScenario *self, VhModel *model);
/* The same, but where no parameter gives the scale of time or of population, the view does. */
VhScenario *vh_scenario_with_model_in_view (const VhScenario *self, VhModel *model,
                                            const VhView *view);
/* Widens the slider to hold the value. NULL if the value is not valid for the parameter. */
VhScenario *vh_scenario_with_value (const VhScenario *self, guint parameter, double value,
                                    GError **error);
/* The same for all the values at once, where only together they are valid. */
VhScenario *vh_scenario_with_values (const VhScenario *self, const double *values, GError **error);
/* The slider is kept within the valid range, and around the value. */
VhScenario *vh_scenario_with_slider (const VhScenario *self, guint parameter, VhInterval slider);
VhScenario *vh_scenario_with_starts (const VhScenario *self, const VhStart *starts, guint n_starts);
/* An index one past the last adds a start. NULL if that passes VH_MAX_STARTS. */
VhScenario *vh_scenario_with_start (const VhScenario *self, guint index, VhStart start,
                                    GError **error);
VhScenario *vh_scenario_without_start (const VhScenario *self, guint index);
VhScenario *vh_scenario_with_history (const VhScenario *self, const char *history, GError **error);
VhScenario *vh_scenario_with_linked (const VhScenario *self, gboolean linked);
VhScenario *vh_scenario_with_style (const VhScenario *self, guint style);
/* With the starts and shared parameters of `leader`. If it has them already, `self` again. */
VhScenario *vh_scenario_follow (VhScenario *self, const VhScenario *leader);

/* For a run of edits: drops the reference in `*self` and puts `edited` in its place. If that is
 * NULL, from an edit that failed, it changes nothing and returns FALSE. */
gboolean vh_scenario_replace (VhScenario **self, VhScenario *edited);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhScenario, vh_scenario_unref)
