#include "vh-history.h"

#define MAX_STEPS 500

static void
forget (GQueue *studies)
{
  g_queue_clear_full (studies, (GDestroyNotify) vh_study_unref);
}

void
vh_history_clear (VhHistory *self)
{
  forget (&self->past);
  forget (&self->future);
}

void
vh_history_record (VhHistory *self, VhStudy *replaced)
{
  forget (&self->future);
  g_queue_push_head (&self->past, vh_study_ref (replaced));
  if (self->past.length > MAX_STEPS)
    vh_study_unref (g_queue_pop_tail (&self->past));
}

static VhStudy *
step (GQueue *from, GQueue *to, VhStudy *present)
{
  if (g_queue_is_empty (from))
    return NULL;
  g_queue_push_head (to, vh_study_ref (present));
  return g_queue_pop_head (from);
}

VhStudy *
vh_history_undo (VhHistory *self, VhStudy *present)
{
  return step (&self->past, &self->future, present);
}

VhStudy *
vh_history_redo (VhHistory *self, VhStudy *present)
{
  return step (&self->future, &self->past, present);
}
