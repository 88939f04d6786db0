/* What --set, --initial, --t0 and --history do to a study. */
#pragma once

#include "vh-setup.h"

gboolean vh_setup_apply_edits (const VhSetup *self, VhStudy **study, GError **error);
