#include "vh-data-actions.h"

void
vh_data_actions_attach (VhWindow *window)
{
}

void
vh_data_import_file (VhWindow *window, GFile *file)
{
}
