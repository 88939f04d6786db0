/* Says in a paragraph what a plot shows, for screen readers and for the terminal. */
#include <glib/gi18n.h>

#include "vh-narrator.h"
#include "vh-number.h"

#define TIME_DIGITS 6
#define MAX_BIFURCATIONS 8
#define MAX_NAMED_STATES 4

static char *
dup_state_names (const VhModel *model)
{
  char *names = g_strdup (vh_model_get_state_name (model));

  for (guint i = 1; i < vh_model_get_n_states (model); i++)
    {
      g_autofree char *earlier = names;

      names = g_strdup_printf (i + 1 < vh_model_get_n_states (model) ? C_ ("list", "%s, %s")
                                                                     : C_ ("list", "%s and %s"),
                               earlier, vh_model_get_state (model, i)->id);
    }
  return names;
}

static void
describe_phase_plane (GString *text, const VhStudy *study)
{
  const VhModel *model = vh_study_get_model (study);
  const VhChoices *choices = vh_study_get_choices (study);

  if (!vh_model_is_system (model) || choices->side_plot == VH_SIDE_PLOT_NONE)
    return;
  g_string_append_c (text, ' ');
  /* Translators: the placeholders are two states, such as P and N. */
  g_string_append_printf (text, _ ("The phase plane has %s against %s."),
                          vh_model_get_state (model, choices->phase_states[1])->id,
                          vh_model_get_state (model, choices->phase_states[0])->id);
}

char *
vh_results_dup_description (const VhResults *self)
{
  const VhView *view = vh_study_get_view (self->study);
  const VhOutcome *edited = &self->outcomes[0];
  const VhModel *model = vh_rate_get_model (edited->rate);
  const VhSeries *series = vh_study_get_series (self->study);
  g_autofree char *states = dup_state_names (model);
  GString *text = g_string_new (NULL);
  guint n_findings;
  const VhFinding *findings = vh_results_get_findings (self, &n_findings);

  /* Translators: describes the plot to a screen reader. The first two are the model's name and the
   * symbol of its state, N; the fifth is the symbol t. */
  g_string_printf (text, _ ("%s: %s from %s to %s, against %s from %s to %s."),
                   vh_scenario_get_name (edited->scenario), states,
                   vh_number_format (view->n.low, VH_USUAL_DIGITS).text,
                   vh_number_format (view->n.high, VH_USUAL_DIGITS).text,
                   vh_model_get_time_name (model), vh_number_format (view->t.low, TIME_DIGITS).text,
                   vh_number_format (view->t.high, TIME_DIGITS).text);
  describe_phase_plane (text, self->study);
  g_string_append_c (text, ' ');
  g_string_append_printf (text, ngettext ("%u curve.", "%u curves.", edited->n_curves),
                          edited->n_curves);
  if (series != NULL)
    {
      guint n_points = (guint) vh_series_get_n_points (series);

      g_string_append_c (text, ' ');
      g_string_append_printf (text, ngettext ("%u observation.", "%u observations.", n_points),
                              n_points);
    }
  for (guint i = 0; i < n_findings; i++)
    if (findings[i].topic <= VH_TOPIC_CURVES || findings[i].topic == VH_TOPIC_COMPARISON)
      g_string_append_printf (text, " %s", findings[i].text);
  return g_string_free (text, FALSE);
}

/* A number; or for a system, such as "N = 2, P = 0". Of many states it names only the diagram's. */
static char *
dup_place (const VhBifurcation *point, const VhModel *model, guint shown_state)
{
  guint n_states = vh_model_get_n_states (model);
  char *place = NULL;

  if (n_states == 1)
    return g_strdup (vh_number_format (point->n, VH_USUAL_DIGITS).text);
  for (guint i = 0; i < n_states; i++)
    if (n_states <= MAX_NAMED_STATES || i == shown_state)
      {
        g_autofree char *earlier = place;
        g_autofree char *item =
            g_strdup_printf ("%s = %s", vh_model_get_state (model, i)->symbol,
                             vh_number_format (point->states[i], VH_USUAL_DIGITS).text);

        place = earlier != NULL ? g_strdup_printf (C_ ("list", "%s, %s"), earlier, item)
                                : g_strdup (item);
      }
  return place;
}

static void
describe_invasion (GString *text, const VhBifurcation *point, const VhModel *model,
                   const char *symbol, const char *place)
{
  g_string_append_printf (
      text,
      point->is_unstable_above
          /* Translators: a parameter, its value, a species, and a list such as "N = 2, P = 0". */
          ? _ ("At %s = %s, an invasion threshold: above it, %s can spread from rarity at %s.")
          : _ ("At %s = %s, an invasion threshold: below it, %s can spread from rarity at %s."),
      symbol, vh_number_format (point->value, VH_USUAL_DIGITS).text,
      vh_model_get_state (model, point->invader)->symbol, place);
}

static void
describe_bifurcation (GString *text, const VhBifurcation *point, const VhDiagram *diagram,
                      const VhModel *model)
{
  const char *symbol = vh_model_get_parameter (model, diagram->parameter)->symbol;
  VhNumberText value = vh_number_format (point->value, VH_USUAL_DIGITS);
  g_autofree char *place = dup_place (point, model, diagram->state);

  if (point->is_invasion)
    {
      describe_invasion (text, point, model, symbol, place);
      if (point->kind != VH_BIFURCATION_PITCHFORK)
        return;
      g_string_append_c (text, ' ');
    }
  if (point->kind == VH_BIFURCATION_HOPF && vh_model_is_system (model))
    {
      g_string_append_printf (
          text,
          point->is_unstable_above
              /* Translators: a parameter, its value, and a list such as "N = 2, P = 1". */
              ? _ (
                  "At %s = %s, a Hopf point: above it, the equilibrium at %s is unstable, and swings about it grow.")
              : _ (
                  "At %s = %s, a Hopf point: below it, the equilibrium at %s is unstable, and swings about it grow."),
          symbol, value.text, place);
      if (diagram->is_linear)
        g_string_append_printf (text, " %s",
                                _ ("The system is linear, so there is no limit cycle."));
      return;
    }
  switch (point->kind)
    {
    case VH_BIFURCATION_FOLD:
      /* Translators: in these sentences the placeholders are a parameter, its value, and a
       * population. */
      g_string_append_printf (text,
                              _ ("At %s = %s, a fold: two steady states meet at %s and vanish."),
                              symbol, value.text, place);
      break;
    case VH_BIFURCATION_TRANSCRITICAL:
      g_string_append_printf (text,
                              _ ("At %s = %s, a transcritical point: two steady states cross at %s "
                                 "and swap stability."),
                              symbol, value.text, place);
      break;
    case VH_BIFURCATION_PITCHFORK:
      g_string_append_printf (text, _ ("At %s = %s, a pitchfork: the steady state at %s branches."),
                              symbol, value.text, place);
      break;
    case VH_BIFURCATION_HOPF:
      g_string_append_printf (
          text, _ ("At %s = %s, a Hopf point: the equilibrium at %s gives way to swings."), symbol,
          value.text, place);
      break;
    default:
      g_string_append_printf (text, _ ("At %s = %s, curves begin to overshoot %s."), symbol,
                              value.text, place);
    }
}

static double
get_value_at (const VhBranch *branch, guint index)
{
  return g_array_index (branch->points, VhBranchPoint, index).value;
}

/* As where a growth rate passes through 0: one branch ends before another of other stability. */
static gboolean
changes_stability (const VhDiagram *diagram)
{
  for (guint i = 0; i < diagram->branches->len; i++)
    for (guint j = 0; j < diagram->branches->len; j++)
      {
        const VhBranch *earlier = &g_array_index (diagram->branches, VhBranch, i);
        const VhBranch *later = &g_array_index (diagram->branches, VhBranch, j);

        if (earlier->stability != later->stability && earlier->points->len > 1
            && later->points->len > 1
            && get_value_at (earlier, earlier->points->len - 1) <= get_value_at (later, 0))
          return TRUE;
      }
  return FALSE;
}

static void
append_line (GString *text, const char *line)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", line);
}

char *
vh_diagram_dup_description (const VhDiagram *diagram, const VhModel *model)
{
  const char *symbol = vh_model_get_parameter (model, diagram->parameter)->symbol;
  guint count = diagram->bifurcations->len;
  gboolean has_none =
      count == 0 && !diagram->is_partial && !diagram->has_continuum && !diagram->lacks_stability;
  GString *text = g_string_new (NULL);

  if (has_none && changes_stability (diagram))
    g_string_printf (text, _ ("Stability changes along %s, though no branches meet."), symbol);
  else if (has_none)
    g_string_printf (text, _ ("There is no bifurcation for %s between %s and %s."), symbol,
                     vh_number_format (diagram->span.low, VH_USUAL_DIGITS).text,
                     vh_number_format (diagram->span.high, VH_USUAL_DIGITS).text);
  for (guint i = 0; i < MIN (count, MAX_BIFURCATIONS); i++)
    {
      if (i > 0)
        g_string_append_c (text, '\n');
      describe_bifurcation (text, &g_array_index (diagram->bifurcations, VhBifurcation, i), diagram,
                            model);
    }
  if (count > MAX_BIFURCATIONS)
    append_line (text, _ ("There are more bifurcations after these."));
  if (diagram->has_pole)
    {
      /* Translators: a parameter and its value. */
      g_autofree char *line =
          g_strdup_printf (_ ("At %s = %s, a steady state runs off to infinity."), symbol,
                           vh_number_format (diagram->pole, VH_USUAL_DIGITS).text);

      append_line (text, line);
    }
  if (diagram->is_partial)
    append_line (text, _ ("The search reached its work limit, so bifurcations may be missing. "
                          "Try a narrower span."));
  if (diagram->has_continuum)
    append_line (
        text,
        _ ("Lines and surfaces of equilibria are left out, and their bifurcations with them."));
  if (diagram->lacks_stability)
    append_line (
        text,
        _ ("The stability of some equilibria cannot be told, so bifurcations may be missing."));
  if (diagram->is_cut_off)
    append_line (text, _ ("Steady states below 0 are left out, and their bifurcations with them."));
  return g_string_free (text, FALSE);
}
