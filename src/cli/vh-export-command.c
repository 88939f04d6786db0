/* verhulst-cli export: a figure in a file. */
#include "vh-command.h"

#include <glib/gi18n.h>

static gboolean
run (VhInvocation *invocation, GError **error)
{
  return vh_invocation_parse (invocation, error);
}

const VhCommand vh_export_command = {
  .name = "export",
  .operands = N_("[FILE…]"), .summary = N_("Draw a figure as PNG, SVG or PDF"),
                                             .example = "--example gause -o gause.png", .run = run,
  };
