/* The axes that several plots have. */
#include <glib/gi18n.h>

#include "vh-layers.h"

/* The axis of more states than this has a word for its title. */
#define MAX_LISTED_STATES 4

static VhAxisSpec
make_axis_spec (const VhScene *scene, VhInterval span, const char *label, const char *symbol,
                VhText unit_text)
{
  const char *unit = vh_study_get_text (scene->study, unit_text);
  VhAxisSpec spec = { span };

  if (label != NULL && label[0] != '\0')
    spec.title = vh_markup_dup_words (label, scene->state);
  else if (unit[0] == '\0' || g_str_equal (unit, scene->state))
    {
      spec.title = g_strdup (symbol);
      spec.title_is_symbol = g_utf8_strlen (scene->state, -1) <= 2;
    }
  else
    {
      g_autofree char *escaped = g_markup_escape_text (unit, -1);

      spec.title = g_strdup_printf ("%s\u200a (%s)", symbol, escaped);
    }
  return spec;
}

VhAxisSpec
vh_scene_dup_time_axis (const VhScene *self)
{
  return make_axis_spec (self, vh_study_get_view (self->study)->t, self->options.time_label,
                         self->time_markup, VH_TEXT_TIME_UNIT);
}

static gboolean
is_symbol (const VhObservable *observable, const VhModel *model, const char *word)
{
  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    if (g_str_equal (word, vh_observable_get_name (observable, i)))
      return TRUE;
  return g_str_equal (word, vh_model_get_state_name (model))
         || g_str_equal (word, vh_model_get_time_name (model));
}

char *
vh_markup_dup_observable (const VhObservable *observable, const VhModel *model)
{
  g_autofree char *text = vh_observable_dup_text (observable, model);
  g_auto (GStrv) pieces = g_regex_split_simple ("(\\pL\\w*)", text, 0, 0);

  for (char **piece = pieces; *piece != NULL; piece++)
    {
      g_autofree char *word = *piece;
      g_autofree char *symbol =
          is_symbol (observable, model, word) ? vh_expr_dup_symbol (word) : NULL;

      *piece = symbol != NULL ? vh_markup_dup_symbol (symbol) : g_markup_escape_text (word, -1);
    }
  return g_strjoinv (NULL, pieces);
}

static VhAxisSpec
make_amount_axis (const VhScene *scene, const char *symbol)
{
  const VhView *view = vh_study_get_view (scene->study);
  VhAxisSpec spec = make_axis_spec (scene, view->n, scene->options.population_label, symbol,
                                    VH_TEXT_POPULATION_UNIT);

  spec.is_log = view->log_n;
  return spec;
}

VhAxisSpec
vh_scene_dup_population_axis (const VhScene *self)
{
  return make_amount_axis (self, self->state_markup);
}

static char *
dup_state_markup (const VhScene *scene, guint state)
{
  return vh_markup_dup_symbol (vh_model_get_state (scene->model, state)->symbol);
}

VhAxisSpec
vh_scene_dup_state_axis (const VhScene *self, guint state)
{
  const VhView *view = vh_study_get_view (self->study);
  const VhState *about = vh_model_get_state (self->model, state);
  g_autofree char *symbol = dup_state_markup (self, state);
  g_autofree char *name = g_markup_escape_text (about->name, -1);
  VhAxisSpec spec = { vh_view_get_state_span (view, state), view->log_n };

  spec.title = *name != '\0' ? g_strconcat (name, ",\u2002", symbol, NULL) : g_strdup (symbol);
  spec.title_is_symbol = *name == '\0' && g_utf8_strlen (about->symbol, -1) <= 2;
  return spec;
}

char *
vh_scene_dup_magnified_markup (const VhScene *self, guint state)
{
  const VhView *view = vh_study_get_view (self->study);
  g_autofree char *symbol = dup_state_markup (self, state);

  if (vh_view_get_magnification (view, state) == 1)
    return g_steal_pointer (&symbol);
  if (view->decades[state] == 1)
    return g_strconcat (symbol, "\u2009×\u200910", NULL);
  return g_strdup_printf ("%s\u2009×\u200910<sup>%s</sup>", symbol,
                          vh_markup_number (view->decades[state], VH_LABEL_DIGITS).text);
}

static VhAxisSpec
dup_system_axis (const VhScene *scene)
{
  guint n_states = vh_model_get_n_states (scene->model);
  g_auto (GStrv) symbols = g_new0 (char *, n_states + 1);

  for (guint i = 0; i < n_states; i++)
    symbols[i] = vh_scene_dup_magnified_markup (scene, i);

  g_autofree char *title =
      n_states <= MAX_LISTED_STATES
          ? g_strjoinv (",\u2002", symbols)
          : g_markup_escape_text (scene->is_population ? _ ("Population") : _ ("Value"), -1);
  VhAxisSpec spec = make_amount_axis (scene, title);

  spec.title_is_symbol = FALSE;
  return spec;
}

VhAxisSpec
vh_scene_dup_observed_axis (const VhScene *self, gboolean with_state)
{
  if (vh_model_is_system (self->model) && with_state)
    return dup_system_axis (self);
  if (self->measurement.observable == NULL)
    return vh_scene_dup_population_axis (self);

  g_autofree char *measured = vh_markup_dup_observable (self->measurement.observable, self->model);
  g_autofree char *both = g_strconcat (self->state_markup, ",\u2002", measured, NULL);
  VhAxisSpec spec = make_amount_axis (self, with_state ? both : measured);

  spec.title_is_symbol = FALSE;
  return spec;
}

char *
vh_scene_dup_state_rate_markup (const VhScene *self, guint state)
{
  g_autofree char *symbol = dup_state_markup (self, state);

  return g_strconcat (VH_ITALIC ("d"), symbol, VH_ITALIC ("\u200a/\u200ad"), self->time_markup,
                      NULL);
}

char *
vh_scene_dup_rate_markup (const VhScene *self, gboolean per_capita)
{
  g_autofree char *rate = vh_scene_dup_state_rate_markup (self, 0);

  if (!per_capita)
    return g_steal_pointer (&rate);
  return g_strconcat (VH_UPRIGHT ("(1/"), self->state_markup, VH_UPRIGHT ("\u200a) "), rate, NULL);
}

int
vh_scene_count_time_digits (const VhScene *self, const VhAxis *axis, double t)
{
  return vh_axis_count_solved_digits (
      axis, t, vh_rate_get_start_time (vh_results_get_rate (self->results, 0)));
}
