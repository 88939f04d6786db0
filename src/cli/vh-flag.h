/* Refusing a flag or a name in words that help. */
#pragma once

#include "vh-model.h"

/* Sets an error of usage, and returns FALSE. */
gboolean vh_flag_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A sentence that offers the nearest of the NULL-terminated `names` to a mistyped one, or that
 * lists them all when none is near. */
char *vh_flag_dup_suggestion (const char *typed, const char *const *names);

/* Finds the value of `flag`, such as "--method", among the NULL-terminated `names`. */
gboolean vh_flag_parse_choice (const char *flag, const char *text, const char *const *names,
                               guint *index, GError **error);

/* The index of the model's state with that name; or -1, with an error that lists the states. */
int vh_flag_find_state (const char *flag, const VhModel *model, const char *name, GError **error);

/* Sets an error of input for a name that is none of the model's parameters, and returns FALSE. */
gboolean vh_flag_refuse_parameter (const VhModel *model, const char *name, GError **error);
