/* Which series measure the same thing, and which share a blank. */
#pragma once

#include "vh-series.h"

/* Whether a label with that key says what was measured, as "channel" and "wavelength" do. */
gboolean vh_label_key_is_channel (const char *key);

/* What the series measures, such as OD600: its group, or else such a label. Empty for neither. */
const char *vh_series_get_channel (const VhSeries *self);
gboolean vh_series_shares_channel (const VhSeries *self, const VhSeries *other);

/* A text that is the same for series of one channel in the same medium and on the same plate, as
 * far as their labels tell. */
char *vh_series_dup_background (const VhSeries *self);
