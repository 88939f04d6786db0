/* Sees that one window's work is not lost: saves it, keeps its draft, and asks before it goes. */
#pragma once

#include "vh-draft.h"
#include "vh-window.h"

#define VH_TYPE_KEEPER (vh_keeper_get_type ())
G_DECLARE_FINAL_TYPE (VhKeeper, vh_keeper, VH, KEEPER, GObject)

typedef void (*VhClosedFunc) (GtkApplication *application);

/* The window owns its keeper. */
void vh_keeper_attach (VhWindow *window);
VhKeeper *vh_keeper_get (VhWindow *window);
/* The most recently used window on a study from there, or with a NULL origin on any study. */
VhWindow *vh_keeper_find_window (GtkApplication *application, const char *origin);

/* NULL once the window is gone. */
VhWindow *vh_keeper_get_window (VhKeeper *self);
/* As in vh-origin.h. */
void vh_keeper_set_origin (VhKeeper *self, const char *origin);
/* Carries on with the draft that the window's study was restored from. */
void vh_keeper_adopt_draft (VhKeeper *self, VhDraft *draft);

void vh_keeper_save (VhKeeper *self);
void vh_keeper_save_as (VhKeeper *self);

/* These two first ask about unsaved work, and do nothing if the user cancels or saving fails. */

void vh_keeper_replace (VhKeeper *self, VhStudy *study, const char *origin);
/* Closes the window so that it comes back at the next launch, and calls `closed`. */
void vh_keeper_close_for_now (VhKeeper *self, VhClosedFunc closed);
