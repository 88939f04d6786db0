/* A sweep that finds nothing, and says that its search was cut short. */
#include "vh-system-sweep.h"

struct VhSystemSweep
{
  VhDiagram diagram;
};

VhSystemSweep *
vh_system_sweep_new (const VhRate *rate, gboolean allow_negative, const double *start,
                     const VhSweepRequest *request)
{
  VhSystemSweep *self = g_rc_box_new0 (VhSystemSweep);

  self->diagram = (VhDiagram){ request->parameter,
                               request->state,
                               request->span,
                               { 0, 1 },
                               g_array_new (FALSE, FALSE, sizeof (VhBranch)),
                               g_array_new (FALSE, FALSE, sizeof (VhBifurcation)),
                               TRUE };
  return self;
}

VhSystemSweep *
vh_system_sweep_ref (VhSystemSweep *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhSystemSweep *self = data;

  g_array_unref (self->diagram.branches);
  g_array_unref (self->diagram.bifurcations);
}

void
vh_system_sweep_unref (VhSystemSweep *self)
{
  g_rc_box_release_full (self, clear);
}

gboolean
vh_system_sweep_matches (const VhSystemSweep *self, const VhRate *rate, gboolean allow_negative,
                         const double *start, const VhSweepRequest *request)
{
  return self->diagram.parameter == request->parameter;
}

gboolean
vh_system_sweep_step (VhSystemSweep *self)
{
  return TRUE;
}

const VhDiagram *
vh_system_sweep_get_diagram (const VhSystemSweep *self)
{
  return &self->diagram;
}
