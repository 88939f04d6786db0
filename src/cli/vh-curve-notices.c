/* One sentence for each way in which a curve can end or fall short. */
#include "vh-curve-notices.h"

#include <glib/gi18n.h>
#include <math.h>

#include "equilibria/vh-cutoff.h"
#include "results/vh-results.h"
#include "vh-number.h"
#include "vh-table.h"

#define END_DIGITS 5

static char *
dup_time_symbol (const VhScenario *scenario)
{
  return vh_expr_dup_symbol (vh_model_get_time_name (vh_scenario_get_model (scenario)));
}

static char *
dup_end_sentence (const VhStudy *study, const VhScenario *scenario, guint start, const char *name,
                  VhEnd end)
{
  g_autofree char *time = dup_time_symbol (scenario);
  VhNumberText t = vh_number_format (end.t, END_DIGITS);

  switch (end.reason)
    {
    case VH_END_EXTINCT:
      if (end.t < vh_scenario_get_start (scenario, start).t)
        /* Translators: in these sentences, the name of a curve and such as "t = 5". */
        return g_strdup_printf (_ ("%s: followed back, it meets 0 at %s = %s."), name, time,
                                t.text);
      if (vh_study_models_population (study, vh_scenario_get_model (scenario)))
        return g_strdup_printf (_ ("%s: extinct at %s = %s."), name, time, t.text);
      return g_strdup_printf (_ ("%s: reaches 0 at %s = %s."), name, time, t.text);
    case VH_END_BLOW_UP:
      return g_strdup_printf (_ ("%s: blows up at %s = %s."), name, time, t.text);
    case VH_END_UNDEFINED:
      return g_strdup_printf (_ ("%s: the equation is undefined beyond %s = %s."), name, time,
                              t.text);
    case VH_END_OVERFLOW:
      return g_strdup_printf (_ ("%s: too large to compute beyond %s = %s."), name, time, t.text);
    case VH_END_GAVE_UP:
      return g_strdup_printf (_ ("%s: the solver reached its work limit at %s = %s."), name, time,
                              t.text);
    case VH_END_IMPRECISE:
      return g_strdup_printf (
          _ ("%s: nearby curves leave this one so fast that beyond %s = %s the slightest error takes over."),
          name, time, t.text);
    case VH_END_TWO_THRESHOLDS:
      return g_strdup_printf (
          _ ("%s: two thresholds hold the curve at once from %s = %s on, and the solver can follow only one."),
          name, time, t.text);
    case VH_END_REACHED:
      break;
    }
  return NULL;
}

static void
print_sentence (char *text, VhFormat format)
{
  g_autofree char *sentence = text;

  if (sentence != NULL && format == VH_FORMAT_TEXT)
    vh_output_line ("%s", sentence);
  else if (sentence != NULL)
    vh_output_notice ("%s", sentence);
}

void
vh_curve_notices_print_end (const VhStudy *study, const VhScenario *scenario, guint start,
                            VhEnd end, VhFormat format)
{
  g_autofree char *name = vh_table_dup_curve_title (scenario, start);

  print_sentence (dup_end_sentence (study, scenario, start, name, end), format);
}

void
vh_curve_notices_print_ends (const VhStudy *study, const VhSampledCurve *curve, VhFormat format)
{
  guint n_states = vh_model_get_n_states (vh_scenario_get_model (curve->scenario));
  g_autofree char *name = vh_table_dup_state_title (curve->scenario, curve->start, curve->state);
  const VhEnd own[] = { curve->opposite_end, curve->end };
  const VhEnd common[] = { curve->opposite_common_end, curve->common_end };

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    {
      if (own[i].reason == VH_END_EXTINCT)
        print_sentence (dup_end_sentence (study, curve->scenario, curve->start, name, own[i]),
                        format);
      if (common[i].reason != VH_END_EXTINCT && curve->state + 1 == n_states)
        vh_curve_notices_print_end (study, curve->scenario, curve->start, common[i], format);
    }
}

void
vh_curve_notices_print_inexact (const VhScenario *scenario, guint start, double t, double error)
{
  g_autofree char *name = vh_table_dup_curve_title (scenario, start);
  g_autofree char *time = dup_time_symbol (scenario);

  vh_output_notice (_ ("%s: not all digits are sure from %s = %s on, where the error may be %s."),
                    name, time, vh_number_format (t, END_DIGITS).text,
                    vh_number_format (vh_number_round (error, 1), 1).text);
}

/* `states` are the VhSampledCurve of one start. */
static void
print_overdrawn (const VhSampledCurve *states)
{
  const VhModel *model = vh_scenario_get_model (states->scenario);
  VhStart start = vh_scenario_get_start (states->scenario, states->start);
  double times[VH_MAX_STATES];

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    times[i] = states[i].negative_time;

  int state = vh_model_find_overdrawn_state (model, start.states, times);
  if (state < 0)
    return;

  g_autofree char *name = vh_table_dup_curve_title (states->scenario, states->start);
  g_autofree char *time = dup_time_symbol (states->scenario);
  g_autofree char *sentence =
      vh_dup_overdrawn_sentence (name, vh_model_get_state (model, (guint) state)->symbol, time,
                                 vh_number_format (times[state], END_DIGITS).text);
  vh_output_notice ("%s", sentence);
}

void
vh_curve_notices_print_warnings (const GArray *curves)
{
  gboolean is_cut_off = FALSE;
  gboolean is_warned = FALSE;

  for (guint i = 0; i < curves->len; i++)
    {
      const VhSampledCurve *curve = &g_array_index (curves, VhSampledCurve, i);

      if (curve->state == 0)
        print_overdrawn (curve);
      /* One state's warning serves a system, whose errors grow together. */
      is_warned &= curve->state > 0;
      if (!isnan (curve->inexact_time) && !is_warned)
        vh_curve_notices_print_inexact (curve->scenario, curve->start, curve->inexact_time,
                                        curve->inexact_error);
      is_warned |= !isnan (curve->inexact_time);
      is_cut_off |= curve->is_cut_off;
    }
  if (is_cut_off)
    vh_curve_notices_print_cutoff ();
}

void
vh_curve_notices_print_cutoff (void)
{
  vh_output_notice (
      "%s",
      _ ("The answer is cut off at 0, since negative values are not allowed. Add --allow-negative to see all of it."));
}
