/* The parts of vh_system_narrate, and the phrases that they share. Private to this folder. */
#pragma once

#include "vh-epidemic.h"

const char *vh_narrator_symbol (const VhOutcome *outcome, guint state);
/* With what it stands for, if the series that measures it or the model says: "P (lynx)". */
const char *vh_narrator_name_state (VhNarrator *self, guint state);
/* Such as "N₁ and N₂", for a set that is not empty. */
const char *vh_narrator_list_symbols (VhNarrator *self, const VhOutcome *outcome, VhStateSet set);
/* Such as "N₁ = 75 and N₂ = 50". */
const char *vh_narrator_list_values (VhNarrator *self, VhStateSet set, const double *states);
/* Such as "N between 1 and 2, and P between 3 and 4", for the states that vary. */
const char *vh_narrator_list_ranges (VhNarrator *self, const VhOutcome *outcome,
                                     const VhInterval *ranges, int digits);
/* Such as "25%". */
const char *vh_narrator_percentage (VhNarrator *self, double fraction);

void vh_narrate_epidemic (VhNarrator *self, const VhEpidemic *epidemic);
void vh_narrate_community (VhNarrator *self, const VhCommunity *community);
void vh_narrate_endings (VhNarrator *self, const VhCommunity *community);
void vh_narrate_system_equilibria (VhNarrator *self);
void vh_narrate_system_cycles (VhNarrator *self, const VhCommunity *community);
/* Peaks of the states in `known` have been told already. */
void vh_narrate_orbits (VhNarrator *self, VhStateSet known);
