/* verhulst-cli fit: estimates and their uncertainty. */
#include "vh-command.h"

#include <glib/gi18n.h>

static gboolean
run (VhInvocation *invocation, GError **error)
{
  return vh_invocation_parse (invocation, error);
}

const VhCommand vh_fit_command = {
  .name = "fit",
  .operands = N_("[FILE…]"), .summary = N_("Fit models to observations"),
                                             .example = "counts.csv --model logistic", .run = run,
  };
