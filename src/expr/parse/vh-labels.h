/* The numbers that books print beside the equations of a system: (3), (2.1), (4a). */
#pragma once

#include "vh-scope.h"

/* Takes them off both ends of each VhTokens, and drops one that holds nothing else. */
void vh_remove_labels (GPtrArray *statements, VhScope *scope);
