/* The flags and files that say what to work on, and the study that they make. */
#pragma once

#include "vh-design-flags.h"
#include "vh-import-flags.h"
#include "vh-study.h"

/* Each flag's text, or NULL. Start from `g_auto (VhSetup) setup = { 0 };` A command that gives a
 * flag a meaning of its own takes the text out before it builds the study. */
typedef struct
{
  char *model;
  char *equation;
  char *example;
  GStrv set;
  GStrv initial;
  char *t0;
  char *history;
  gboolean allow_negative;
  gboolean no_negative;
  char *save;
  VhImportFlags import;
  VhDesignFlags design; /* a command that takes them adds them itself */

  /* The names to which a command's own flags give a value, or NULL; see vh_setup_give_names. */
  GPtrArray *given;
  /* Set by a command that finds the values itself, so that nothing is said of those not given. */
  gboolean values_are_guesses;
  /* Set by a command that works on each series that --series names, not only on the first. */
  gboolean uses_several_series;
  /* Set by vh_setup_build when the flags have left the study with a view not made for it. */
  gboolean view_is_stale;
  /* Set by vh_setup_build when the observations came from a data file, not from a study. */
  gboolean has_new_data;
} VhSetup;

void vh_setup_add_flags (VhSetup *self, VhInvocation *invocation);
void vh_setup_clear (VhSetup *self);

/* Needs vh_invocation_parse. The files are at most one study and one data file. Data with nothing
 * else get the logistic model. */
VhStudy *vh_setup_build (VhSetup *self, const VhInvocation *invocation, GError **error);

/* The VhSeries that --series names, in that order; without the flag, the chosen one, or with `all`
 * every sample. The study must be the one that was built, and have observations. */
GPtrArray *vh_setup_list_series (const VhSetup *self, const VhStudy *study, gboolean all);

/* A new reference to the study, with its view fitted if that was stale. For commands that use it.
 */
VhStudy *vh_setup_fit_view (const VhSetup *self, VhStudy *study);

/* A new reference to the study. With new data it is as the window would open a whole experiment:
 * with a growing series chosen, and a view that holds them all. */
VhStudy *vh_setup_show_experiment (const VhSetup *self, VhStudy *study);

/* Writes the study, its view fitted, if --save asked for that. Call it before printing. */
gboolean vh_setup_save (const VhSetup *self, VhStudy *study, GError **error);

/* The catalogue's model, or an error that suggests the nearest id. */
VhModel *vh_setup_lookup_model (const char *id, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhSetup, vh_setup_clear)
