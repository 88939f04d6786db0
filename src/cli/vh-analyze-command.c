/* verhulst-cli analyze: what the curves mean. */
#include "vh-command.h"

#include <glib/gi18n.h>

static gboolean
run (VhInvocation *invocation, GError **error)
{
  return vh_invocation_parse (invocation, error);
}

const VhCommand vh_analyze_command = {
  .name = "analyze",
  .operands = N_("[FILE…]"),
      .summary = N_("Find equilibria, fates and bifurcations"),
                     .example = "--model logistic-harvest --set r=2.5,K=10,h=2.25 --initial 0.9",
                     .run = run,
      };
