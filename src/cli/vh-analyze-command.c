/* verhulst-cli analyze: what the curves mean. */
#include <glib/gi18n.h>
#include <string.h>

#include "results/vh-results-json.h"
#include "vh-command.h"
#include "vh-curve-notices.h"
#include "vh-flag-numbers.h"
#include "vh-setup-equation.h"
#include "vh-setup.h"

static gboolean
parse_target (const char *text, VhChoices *choices, GError **error)
{
  g_autofree char *number = g_strstrip (g_strdup (text));

  choices->asked_value_is_percentage = g_str_has_suffix (number, "%");
  if (choices->asked_value_is_percentage)
    number[strlen (number) - 1] = '\0';
  return vh_flag_parse_number ("--target", number, &choices->asked_value, error);
}

static void
print_findings (const VhResults *results)
{
  guint count;
  const VhFinding *findings = vh_results_get_findings (results, &count);

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *text = vh_output_dup_printable (findings[i].text);

      if (i == 0 || findings[i].topic != findings[i - 1].topic)
        vh_output_line ("%s", vh_topic_get_label (findings[i].topic));
      vh_output_line ("  %s", text);
    }
}

static void
print_bifurcations (const VhResults *results, const VhDiagram *diagram)
{
  g_autofree char *text =
      vh_diagram_dup_description (diagram, vh_rate_get_model (vh_results_get_rate (results, 0)));
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  vh_output_line ("%s", _ ("Bifurcations"));
  for (guint i = 0; lines[i] != NULL; i++)
    vh_output_line ("  %s", lines[i]);
}

static void
print (VhStudy *study, gboolean sweeps, VhFormat format)
{
  g_autoptr (VhResults) results = vh_results_new (study, NULL);

  vh_results_advance (results, sweeps ? VH_STAGE_BIFURCATION : VH_STAGE_FINDINGS, G_MAXINT64);

  const VhDiagram *diagram = vh_results_get_diagram (results);
  if (format == VH_FORMAT_JSON)
    {
      g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

      vh_results_write_json (results, diagram, writer);
      vh_output_json (writer);
    }
  else
    {
      print_findings (results);
      if (diagram != NULL)
        print_bifurcations (results, diagram);
    }
  if (vh_results_cuts_off_findings (results))
    vh_curve_notices_print_cutoff ();
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { 0 };
  g_autofree char *target = NULL;
  g_autofree char *at = NULL;
  g_autofree char *sweep = NULL;
  const GOptionEntry flags[] = {
    { "target", 0, 0, G_OPTION_ARG_STRING, &target,
      N_ ("Find when each curve reaches this value, or a percentage of the capacity"), N_ ("N") },
    { "at", 0, 0, G_OPTION_ARG_STRING, &at, N_ ("Find each curve’s value at this time"), N_ ("T") },
    { "sweep", 0, 0, G_OPTION_ARG_STRING, &sweep,
      N_ ("Find the bifurcations as a parameter varies"), N_ ("NAME=FROM:TO") },
    G_OPTION_ENTRY_NULL,
  };

  vh_setup_add_flags (&setup, invocation);
  vh_invocation_add_flags (invocation, flags);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;

  vh_setup_give_names (&setup, (char *[]){ sweep, NULL });
  g_autoptr (VhStudy) study = vh_setup_build (&setup, invocation, error);
  if (study == NULL)
    return FALSE;

  VhChoices choices = *vh_study_get_choices (study);
  if ((target != NULL && !parse_target (target, &choices, error))
      || (at != NULL && !vh_flag_parse_number ("--at", at, &choices.asked_time, error))
      || (sweep != NULL
          && !vh_flag_parse_sweep (sweep, vh_study_get_model (study), &choices, error)))
    return FALSE;

  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  if (!vh_setup_save (&setup, study, error))
    return FALSE;
  print (study, sweep != NULL, vh_invocation_get_format (invocation));
  return TRUE;
}

const VhCommand vh_analyze_command = {
  .name = "analyze",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Find equilibria, fates and bifurcations"),
  .example = "--model logistic-harvest --set r=2.5,K=10,h=2.25 --initial 0.9 --sweep h=0:10",
  .run = run,
};
