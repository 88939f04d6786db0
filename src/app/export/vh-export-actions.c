#include "vh-export-actions.h"

void
vh_export_actions_attach (VhWindow *window)
{
}
