/* verhulst-cli fit: estimates and their uncertainty. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-command.h"
#include "vh-fit-batch.h"
#include "vh-fit-observe.h"
#include "vh-fit-output.h"
#include "vh-fit-study.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-output.h"
#include "vh-setup-equation.h"
#include "vh-setup.h"

#define MAX_THREADS 256

typedef struct
{
  GStrv fix;
  GStrv bounds;
  GStrv observe;
  char *errors;
  char *window;
  gboolean profile;
  gboolean all_series;
  int threads;

  /* Set-up flags that mean something else here. */
  char *models;
  GStrv guesses;
  char *t0;
} Flags;

static void
flags_clear (Flags *self)
{
  g_strfreev (self->fix);
  g_strfreev (self->bounds);
  g_strfreev (self->observe);
  g_free (self->errors);
  g_free (self->window);
  g_free (self->models);
  g_strfreev (self->guesses);
  g_free (self->t0);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

static void
add_flags (Flags *self, VhInvocation *invocation)
{
  const GOptionEntry entries[] = {
    { "fix", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->fix, N_ ("Lock parameters or starting values"),
      "K=64,N0=2" },
    { "bound", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->bounds,
      N_ ("Keep unknowns within ranges; either end may be left out"), "K=0:600,r=:2" },
    { "observe", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->observe,
      N_ ("What a series measures, such as “lynx=P” or “B2=N + b”; repeat it to fit several together"),
      N_ ("[SERIES=]EXPRESSION") },
    { "profile", 0, 0, G_OPTION_ARG_NONE, &self->profile,
      N_ ("Give each estimate its profile-likelihood interval") },
    { "errors", 0, 0, G_OPTION_ARG_STRING, &self->errors,
      N_ ("Minimise differences, or differences of logarithms"), "additive|log" },
    { "window", 0, 0, G_OPTION_ARG_STRING, &self->window,
      N_ ("Fit only the observations between these times"), N_ ("FROM:TO") },
    { "all-series", 0, 0, G_OPTION_ARG_NONE, &self->all_series,
      N_ ("Fit each series of the file") },
    { "threads", 0, 0, G_OPTION_ARG_INT, &self->threads,
      N_ ("Fit this many at a time, rather than one to a core"), N_ ("COUNT") },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, entries);
}

/* The study is built on the first of the models, and the guesses wait for the requests. */
static void
take_over_flags (Flags *self, VhSetup *setup)
{
  self->models = g_steal_pointer (&setup->model);
  self->guesses = g_steal_pointer (&setup->set);
  self->t0 = g_steal_pointer (&setup->t0);
  setup->values_are_guesses = TRUE;
  vh_setup_give_names (setup, self->guesses);
  vh_setup_give_names (setup, self->fix);
  vh_setup_give_names (setup, self->bounds);
  setup->uses_several_series = TRUE;
  if (g_strcmp0 (self->models, "all") == 0)
    setup->model = g_strdup ("logistic");
  else if (self->models != NULL)
    setup->model = g_strstrip (g_strndup (self->models, strcspn (self->models, ",")));
}

static gboolean
read_settings (const Flags *self, VhFitSettings *settings, GError **error)
{
  guint errors = settings->errors;
  VhInterval window = { settings->from, settings->to };

  if (self->threads < 0 || self->threads > MAX_THREADS)
    return vh_flag_refuse (error, _ ("--threads takes a number from 1 to %d."), MAX_THREADS);
  if ((self->errors != NULL
       && !vh_flag_parse_choice ("--errors", self->errors, vh_fit_errors_get_names (), &errors,
                                 error))
      || (self->window != NULL && !vh_flag_parse_span ("--window", self->window, &window, error))
      || (self->t0 != NULL && !vh_flag_parse_number ("--t0", self->t0, &settings->t0, error)))
    return FALSE;

  settings->errors = errors;
  settings->from = window.low;
  settings->to = window.high;
  return TRUE;
}

/* A request for each model. */
static GPtrArray *
dup_model_requests (const Flags *self, const VhFitRequest *request, GError **error)
{
  g_autoptr (GPtrArray) requests = NULL;
  g_auto (GStrv) ids = NULL;

  if (g_strcmp0 (self->models, "all") == 0)
    return vh_fit_batch_for_growth_models (request);

  requests = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);
  g_ptr_array_add (requests, vh_fit_request_copy (request));
  ids = g_strsplit (self->models != NULL ? self->models : "", ",", -1);
  for (guint i = 1; i < g_strv_length (ids); i++)
    {
      g_autoptr (VhModel) model = vh_setup_lookup_model (g_strstrip (ids[i]), error);
      gboolean is_new = TRUE;

      if (model == NULL)
        return NULL;
      if (!vh_model_has_same_states (model, request->model))
        {
          vh_flag_refuse (
              error, _ ("“%s” and “%s” have different states, so they cannot be fitted together."),
              ids[0], ids[i]);
          return NULL;
        }
      for (guint j = 0; j < requests->len; j++)
        is_new &= !vh_model_equal (((VhFitRequest *) requests->pdata[j])->model, model);
      if (is_new)
        g_ptr_array_add (requests, vh_fit_request_with_model (request, model));
    }
  return g_steal_pointer (&requests);
}

static gboolean
refuse_name (GPtrArray *requests, const char *flag, const char *name, GError **error)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  g_autofree char *suggestion = NULL;

  for (guint i = 0; i < requests->len; i++)
    for (guint j = 0; j < vh_fit_request_get_n_unknowns (requests->pdata[i]); j++)
      {
        const char *id = vh_fit_request_get_id (requests->pdata[i], j);

        if (!g_ptr_array_find_with_equal_func (ids, id, g_str_equal, NULL))
          g_ptr_array_add (ids, (gpointer) id);
      }
  g_ptr_array_add (ids, NULL);
  suggestion = vh_flag_dup_suggestion (name, (const char *const *) ids->pdata);
  /* Translators: a flag, a name, and a sentence that suggests another name */
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN,
               _ ("%s: there is no parameter “%s” to fit. %s"), flag, name, suggestion);
  return FALSE;
}

static gboolean
check_value (const VhFitRequest *request, guint unknown, double value, GError **error)
{
  const VhParameter *parameter = vh_fit_request_get_parameter (request, unknown);

  if (parameter != NULL)
    return vh_parameter_check (parameter, value, error);
  if (value >= 0 || vh_unknown_map_is_extra (&request->unknowns, unknown)
      || vh_fit_request_allows_negative (request))
    return TRUE;
  g_set_error_literal (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE,
                       _ ("A population cannot start below zero. Add --allow-negative if it is not "
                          "a population."));
  return FALSE;
}

/* Applies the item at `index` of a flag's list to one unknown. */
typedef gboolean (*ApplyFunc) (VhFitRequest *request, guint unknown, GArray *items, guint index,
                               GError **error);

static gboolean
set_value_cb (VhFitRequest *request, guint unknown, GArray *assignments, guint index,
              GError **error)
{
  double value = g_array_index (assignments, VhAssignment, index).value;

  if (!check_value (request, unknown, value, error))
    return FALSE;
  request->values[unknown] = value;
  return TRUE;
}

static gboolean
lock_value_cb (VhFitRequest *request, guint unknown, GArray *assignments, guint index,
               GError **error)
{
  vh_fit_settings_set_locked (&request->settings, vh_fit_request_get_id (request, unknown), TRUE);
  return set_value_cb (request, unknown, assignments, index, error);
}

static gboolean
set_bound_cb (VhFitRequest *request, guint unknown, GArray *bounds, guint index, GError **error)
{
  const VhNamedInterval *named = &g_array_index (bounds, VhNamedInterval, index);

  /* An unknown may go by several names, as τ does by “tau”. */
  for (guint i = 0; i < index; i++)
    if (vh_fit_request_find_unknown (request, g_array_index (bounds, VhNamedInterval, i).name)
        == (int) unknown)
      return vh_flag_refuse (
          error, _ ("--bound names %s twice. Give both ends at once, as in K=0:600."), named->name);
  vh_fit_settings_set_bound (&request->settings, vh_fit_request_get_id (request, unknown),
                             named->span.low, named->span.high);
  return vh_fit_request_check_bound (request, unknown, error);
}

G_STATIC_ASSERT (offsetof (VhAssignment, name) == 0 && offsetof (VhNamedInterval, name) == 0);

/* Applies each item to every model that has an unknown of its name. Takes `items`, which are
 * VhAssignment or VhNamedInterval, or NULL if the flag could not be read. */
static gboolean
apply_by_name (GPtrArray *requests, const char *flag, GArray *items, ApplyFunc apply,
               GError **error)
{
  g_autoptr (GArray) owned = items;

  for (guint i = 0; owned != NULL && i < owned->len; i++)
    {
      const char *name = *(char **) (owned->data + (gsize) i * g_array_get_element_size (owned));
      gboolean is_known = FALSE;

      for (guint j = 0; j < requests->len; j++)
        {
          int unknown = vh_fit_request_find_unknown (requests->pdata[j], name);

          if (unknown >= 0 && !apply (requests->pdata[j], unknown, owned, i, error))
            return FALSE;
          is_known |= unknown >= 0;
        }
      if (!is_known)
        return refuse_name (requests, flag, name, error);
    }
  return owned != NULL;
}

/* The bounds come last, as they are checked against the locks. */
static gboolean
read_unknowns (const Flags *self, GPtrArray *requests, GError **error)
{
  return apply_by_name (requests, "--set",
                        vh_flag_parse_assignments ("--set", self->guesses, error), set_value_cb,
                        error)
         && apply_by_name (requests, "--fix", vh_flag_parse_assignments ("--fix", self->fix, error),
                           lock_value_cb, error)
         && apply_by_name (requests, "--bound",
                           vh_flag_parse_bounds ("--bound", self->bounds, error), set_bound_cb,
                           error);
}

static void
note_other_series (const VhStudy *study)
{
  guint count = vh_dataset_get_n_series (vh_study_get_dataset (study));
  g_autofree char *label = vh_series_dup_full_name (vh_study_get_series (study));

  if (count > 1)
    vh_output_notice (
        ngettext ("Only “%s” is fitted, of %u series. Choose with --series, or add --all-series.",
                  "Only “%s” is fitted, of %u series. Choose with --series, or add --all-series.",
                  count),
        label, count);
}

/* Series by series, a request for each model. */
static GPtrArray *
dup_requests (const Flags *self, const VhSetup *setup, VhStudy **study, GError **error)
{
  g_autoptr (VhFitRequest) request = NULL;
  g_autoptr (GPtrArray) for_models = NULL;
  g_autoptr (GPtrArray) series = NULL;
  GPtrArray *requests;
  gboolean names_series;

  if (vh_study_get_dataset (*study) == NULL)
    {
      vh_flag_refuse (error, _ ("There are no observations to fit. Name a data file."));
      return NULL;
    }
  request = vh_fit_observe_dup_request (study, self->observe, &names_series, error);
  if (request == NULL)
    return NULL;
  if (names_series && self->all_series && vh_model_is_system (request->model))
    {
      vh_flag_refuse (
          error,
          _ ("With --all-series, each series is fitted by itself: say what they all measure, as in --observe %s."),
          vh_model_get_state_name (request->model));
      return NULL;
    }
  if (names_series && self->all_series)
    {
      vh_flag_refuse (error,
                      _ ("With --all-series, --observe names no series, as in --observe 'N + b'."));
      return NULL;
    }
  /* Of the study's values only the locked ones count, and one given with --initial. */
  for (guint i = 0; i < vh_fit_request_get_n_unknowns (request); i++)
    if (!vh_fit_request_is_locked (request, i)
        && !(setup->initial != NULL && vh_unknown_map_is_start (&request->unknowns, i)))
      request->values[i] = NAN;

  if (!read_settings (self, &request->settings, error)
      || (for_models = dup_model_requests (self, request, error)) == NULL
      || !read_unknowns (self, for_models, error))
    return NULL;
  if (names_series
      || (vh_model_is_system (request->model) && !self->all_series
          && setup->import.options.series == NULL))
    return g_steal_pointer (&for_models);

  series = vh_setup_list_series (setup, *study, self->all_series);
  if (!self->all_series && setup->import.options.series == NULL)
    note_other_series (*study);
  requests = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);
  for (guint i = 0; i < series->len; i++)
    for (guint j = 0; j < for_models->len; j++)
      {
        VhFitRequest *one = vh_fit_request_with_series (for_models->pdata[j], series->pdata[i]);

        if (self->errors != NULL)
          one->settings.errors = request->settings.errors;
        g_ptr_array_add (requests, one);
      }
  return requests;
}

/* One short series among others is a result; nothing but short ones is bad input. */
static gboolean
check_points (GPtrArray *fits, GError **error)
{
  const char *left_out = vh_fit_get_warning (fits->pdata[0], VH_FIT_WARNING_NOT_POSITIVE);

  for (guint i = 0; i < fits->len; i++)
    if (vh_fit_get_status (fits->pdata[i]) != VH_FIT_TOO_FEW_POINTS)
      return TRUE;
  g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE, "%s%s%s",
               vh_fit_get_reason (fits->pdata[0]), left_out ? " " : "", left_out ? left_out : "");
  return FALSE;
}

/* Saves the study with the best fit of its chosen series. */
static gboolean
save (const VhSetup *setup, const VhStudy *study, GPtrArray *fits, GError **error)
{
  g_autoptr (VhStudy) fitted = NULL;
  guint best = 0;

  if (setup->save == NULL)
    return TRUE;
  for (guint i = fits->len; i-- > 0;)
    if (vh_fit_request_get_first_series (vh_fit_get_request (fits->pdata[i]))
        == vh_study_get_series (study))
      best = i;
  if (vh_fit_get_request (fits->pdata[best])->n_observed > 1
      && vh_study_get_matching (study) == NULL)
    vh_output_notice (_ (
        "A study holds the fit of one series. This one is saved with the curve, but without the errors and bands."));
  fitted = vh_study_with_fit_applied (study, fits->pdata[best]);
  return vh_setup_save (setup, fitted, error);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { 0 };
  g_auto (Flags) flags = { 0 };
  g_autoptr (VhStudy) study = NULL;
  g_autoptr (GPtrArray) requests = NULL;
  g_autoptr (GPtrArray) fits = NULL;

  vh_setup_add_flags (&setup, invocation);
  add_flags (&flags, invocation);
  vh_design_flags_add (&setup.design, invocation, FALSE);
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;

  take_over_flags (&flags, &setup);
  if ((study = vh_setup_build (&setup, invocation, error)) == NULL
      || (requests = dup_requests (&flags, &setup, &study, error)) == NULL)
    return FALSE;

  fits = vh_fit_batch_run (requests, flags.threads, NULL, NULL);
  vh_fit_batch_rank (fits);
  if (!check_points (fits, error) || !save (&setup, study, fits, error))
    return FALSE;
  if (flags.profile)
    vh_fit_batch_profile (fits, flags.threads);
  vh_fit_output_print (fits, vh_invocation_get_format (invocation));
  return TRUE;
}

const VhCommand vh_fit_command = {
  .name = "fit",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Fit models to observations; --model also takes a list, or “all”"),
  .example = "counts.csv --model logistic,gompertz --fix N0=2",
  .run = run,
};
