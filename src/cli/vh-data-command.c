/* verhulst-cli data: how a file was read. */
#include "vh-command.h"

#include <glib/gi18n.h>

static gboolean
run (VhInvocation *invocation, GError **error)
{
  return vh_invocation_parse (invocation, error);
}

const VhCommand vh_data_command = {
  .name = "data",
  .operands = N_("FILE"), .summary = N_("Show how a data file is read"), .example = "counts.csv",
                                          .run = run,
  };
