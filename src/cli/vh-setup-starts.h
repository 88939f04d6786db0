/* The starts that --initial gives. */
#pragma once

#include "vh-setup.h"

/* Replaces the scenario's starts. A negative one may make `study` allow negative values. */
gboolean vh_setup_apply_initial (const VhSetup *self, VhScenario **scenario, VhStudy **study,
                                 GError **error);
