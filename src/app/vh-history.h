/* The studies that undo and redo lead to. */
#pragma once

#include "vh-study.h"

typedef struct
{
  GQueue past;
  GQueue future;
} VhHistory;

void vh_history_clear (VhHistory *self);
/* Remembers the study that an edit is about to replace. */
void vh_history_record (VhHistory *self, VhStudy *replaced);

/* Each returns a reference to the study to show instead of `present`, or NULL if there is none. */
VhStudy *vh_history_undo (VhHistory *self, VhStudy *present);
VhStudy *vh_history_redo (VhHistory *self, VhStudy *present);
