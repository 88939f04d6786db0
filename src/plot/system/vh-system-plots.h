/* The phase plane, and what a system adds to the plot against the time. */
#pragma once

#include "layers/vh-layers.h"
#include "results/system/vh-system-results.h"
#include "vh-pick.h"
#include "vh-readout.h"

/* In ems. */
#define VH_NARROW_PLANE_WIDTH 17.0

/* vh-phase-plane.c: one state against another. */
void vh_phase_plane_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                               VhAxisSpec *y_spec);
void vh_phase_plane_fill (const VhScene *scene, VhPanel *panel);

/* Whether it has room for the chief labels only. */
static inline gboolean
vh_phase_plane_is_narrow (const VhScene *scene, const VhPanel *panel)
{
  return panel->area.right - panel->area.left < VH_NARROW_PLANE_WIDTH * scene->type_size;
}

/* `states` are those of the edited model. */
static inline VhPoint
vh_phase_plane_locate (const VhScene *scene, const VhPanel *panel, const double *states)
{
  return vh_panel_locate (panel, states[scene->phase_states[0]], states[scene->phase_states[1]]);
}

/* vh-nullcline-layer.c. It needs vh_scene_has_plane_field. */
void vh_nullcline_layer_add (const VhScene *scene, VhPanel *panel);

/* vh-steady-state-layer.c: equilibria, drawn by their type. */
void vh_steady_state_layer_add (const VhScene *scene, VhPanel *panel);

/* vh-orbit-layer.c: the curves and the classroom methods; separatrices and limit cycles. */
void vh_orbit_layer_add (const VhScene *scene, VhPanel *panel);
void vh_orbit_layer_add_guides (const VhScene *scene, VhPanel *panel);

/* A curve as the phase plane shows it. */
typedef struct
{
  const VhPanel *panel;
  const VhTrajectory *across;
  const VhTrajectory *up;
} VhOrbit;

/* FALSE if the curve's model lacks one of the plane's states. */
gboolean vh_orbit_init (VhOrbit *self, const VhScene *scene, const VhPanel *panel,
                        const VhTrajectory *curve);
VhPoint vh_orbit_locate (const VhOrbit *self, double t);
/* For a point on an orbit, which in ink would be taken for an equilibrium. */
VhColour vh_orbit_get_mark_colour (const VhScene *scene);

/* vh-course-layer.c: against the time, the states' names, their peaks, and where chaos sets in. */
void vh_course_layer_add (const VhScene *scene, VhPanel *panel);

/* vh-system-readout.c. Reads the moment of a curve that the pointer is on, or failing that the
 * place, and marks it on both plots. Either plot may be NULL; `pointed` is one of them. */
void vh_system_readout_fill (VhReadout *readout, const VhPanel *pointed, const VhPanel *solutions,
                             const VhPanel *plane, VhHit hit, VhItem selected);
