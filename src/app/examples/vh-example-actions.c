#include "vh-example-actions.h"

void
vh_example_actions_attach (VhWindow *window)
{
}
