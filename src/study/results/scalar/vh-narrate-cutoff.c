/* The sentences that say what the rule against negative values has changed. */
#include <glib/gi18n.h>

#include "vh-scalar.h"

void
vh_narrate_cutoff (VhNarrator *self)
{
  VhEquilibrium hidden = vh_scalar_of (self->edited)->cut_equilibrium;

  vh_narrate_cut_curves (self);
  if (hidden.n_high < 0)
    /* Translators: the second placeholder is such as "stable". */
    vh_narrator_say (self, VH_TOPIC_CUTOFF, _ ("The equilibrium at %s (%s) is left out."),
                     vh_narrator_number (self, hidden.n_high),
                     vh_stability_get_label (hidden.stability));
  else if (hidden.n == 0)
    /* Translators: the placeholder is such as "semi-stable". */
    vh_narrator_say (
        self, VH_TOPIC_CUTOFF,
        _ ("The equilibrium at 0 is judged from above only. From both sides it is %s."),
        vh_stability_get_label (hidden.stability));
}
