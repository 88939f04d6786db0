/* The main plot: N against t. */
#include <glib/gi18n.h>

#include "system/vh-system-plots.h"
#include "vh-placement.h"

void
vh_solutions_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                             VhAxisSpec *y_spec)
{
  *x_spec = vh_scene_dup_time_axis (scene);
  *y_spec = vh_scene_dup_observed_axis (scene, TRUE);
}

void
vh_solutions_plot_fill (const VhScene *scene, VhPanel *panel)
{
  gboolean is_system = vh_model_is_system (scene->model);
  gboolean wants_field =
      !is_system && (scene->options.worksheet || vh_study_get_choices (scene->study)->show_field);
  gboolean has_field = vh_model_get_n_delays (scene->model) == 0;

  /* Where labels compete for room, the earlier layer wins. */
  if (!scene->options.worksheet)
    {
      vh_finding_layer_add_answers (scene, panel);
      if (is_system)
        vh_course_layer_add (scene, panel);
      else
        vh_equilibrium_layer_add (scene, panel);
      vh_fit_layer_add_bands (scene, panel);
      vh_fit_layer_add_window (scene, panel);
      vh_harvest_layer_add (scene, panel);
      vh_observation_layer_add (scene, panel);
      vh_curve_layer_add (scene, panel);
      vh_finding_layer_add_remarks (scene, panel);
    }
  /* An exported figure is complete without the field, but a worksheet would be blank. */
  if (wants_field && !has_field && (scene->options.interactive || scene->options.worksheet))
    vh_panel_add_note (panel, scene, _ ("No direction field: the slope depends on the past"));
  vh_panel_place_labels (panel, scene);
  if (wants_field && has_field)
    vh_field_layer_add (scene, panel);
}
