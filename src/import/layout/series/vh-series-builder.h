/* Collects the points of each series of one table, or of one run of plates. */
#pragma once

#include "cells/vh-label.h"
#include "layout/times/vh-timeline.h"

typedef struct
{
  char *name;
  char *group;
  GArray *times;
  GArray *values;
  char *log_heading; /* a further line of its heading that speaks of logarithms, or NULL */
  GPtrArray *labels; /* a key, its value, the next key and so on */
} VhSeriesBuilder;

typedef struct
{
  GPtrArray *builders;
  char *title;
  char *time_heading;
  char *value_heading;
  VhTimeUnit unit;
  gboolean dated;
  double earliest; /* of its times, whether or not anything was read then */
  guint line;      /* where it starts */
} VhSeriesSet;

VhSeriesSet *vh_series_set_new (const VhTimeline *timeline, guint line);
void vh_series_set_free (VhSeriesSet *self);
/* `group` may be NULL. */
VhSeriesBuilder *vh_series_set_add (VhSeriesSet *self, const char *name, const char *group);

/* Does nothing if `text` is empty. A key that is taken already gets a number. */
void vh_series_builder_add_label (VhSeriesBuilder *self, const char *key, const char *text,
                                  const VhImportJob *job);

/* Adds the cell to the builder if it is a number, and reports it if it is neither that nor missing.
 * Returns what became of it. */
VhCellRole vh_series_builder_take (VhSeriesBuilder *self, double time, const VhGrid *grid,
                                   guint row, guint column, VhImportJob *job);

/* Gives the series of all `sets` one time scale and distinct labels. */
VhDataset *vh_series_sets_combine (GPtrArray *sets, const char *source, VhImportJob *job,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSeriesSet, vh_series_set_free)
