#include "vh-system-diagnosis.h"

#include <glib/gi18n.h>

#include "vh-diagnosis.h"

/* With additive errors, a series that is this many times smaller than another has a hundredth of
 * its weight in the RSS. */
#define UNEQUAL_SIZES 10

static void
diagnose_sizes (const VhFitProblem *problem, char **warning)
{
  const VhRowBlock *least = problem->blocks, *greatest = problem->blocks;

  for (const VhRowBlock *block = problem->blocks; block < problem->blocks + problem->n_blocks;
       block++)
    {
      double largest = vh_fit_problem_get_largest (problem, block);

      if (largest < vh_fit_problem_get_largest (problem, least))
        least = block;
      if (largest > vh_fit_problem_get_largest (problem, greatest))
        greatest = block;
    }
  if (!(vh_fit_problem_get_largest (problem, greatest)
        > UNEQUAL_SIZES * vh_fit_problem_get_largest (problem, least)))
    return;

  g_autofree char *large = vh_series_dup_full_name (greatest->observed->series);
  g_autofree char *small = vh_series_dup_full_name (least->observed->series);
  /* Translators: the names of two series */
  *warning = g_strdup_printf (
      _ ("“%s” is much larger than “%s”, which therefore hardly counts, and the intervals take their errors to be alike: try relative errors."),
      large, small);
}

/* The unit in which such a state is counted can often be traded against the parameters. */
static void
diagnose_hidden_states (const VhFitProblem *problem, const VhEstimate *estimates,
                        const VhUncertainty *uncertainty, char **warning)
{
  const VhFitRequest *request = problem->request;
  g_autoptr (GPtrArray) states = g_ptr_array_new ();
  g_autoptr (GPtrArray) starts = g_ptr_array_new ();

  for (guint i = 0; i < vh_model_get_n_states (request->model); i++)
    {
      guint start = vh_unknown_map_find_start (&request->unknowns, i);

      if (vh_fit_request_observes_state (request, i) || estimates[start].locked
          || vh_uncertainty_is_determined (uncertainty, start))
        continue;
      g_ptr_array_add (states, vh_model_get_state (request->model, i)->symbol);
      g_ptr_array_add (starts, (gpointer) estimates[start].name);
    }
  if (states->len == 0)
    return;

  g_autofree char *state_list = vh_diagnosis_join_names (states);
  g_autofree char *start_list = vh_diagnosis_join_names (starts);
  g_autofree char *sentence = g_strdup_printf (
      /* Translators: a state or a list of them, such as “S and R”; and their starting values, “S₀
         and R₀” */
      ngettext ("No series measures %s, so its size is not known: lock %s if you know it.",
                "No series measures %s, so their sizes are not known: lock %s if you know them.",
                states->len),
      state_list, start_list);
  vh_diagnosis_add_sentence (warning, sentence);
}

void
vh_diagnose_system (const VhFitProblem *problem, const VhEstimate *estimates,
                    const VhUncertainty *uncertainty, char *warnings[VH_N_FIT_WARNINGS])
{
  g_assert (vh_fit_problem_is_system (problem));

  if (!vh_fit_problem_has_log_errors (problem))
    diagnose_sizes (problem, &warnings[VH_FIT_WARNING_UNEQUAL_SERIES]);
  if (warnings[VH_FIT_WARNING_NOT_IDENTIFIABLE] != NULL)
    diagnose_hidden_states (problem, estimates, uncertainty,
                            &warnings[VH_FIT_WARNING_NOT_IDENTIFIABLE]);
}
