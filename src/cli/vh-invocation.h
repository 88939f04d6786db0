/* One run of a command: its arguments, the flags it accepts, and the form of output asked for. */
#pragma once

#include "vh-output.h"

typedef struct VhInvocation VhInvocation;

/* `arguments` start with the command's name. The three texts make up its --help. */
VhInvocation *vh_invocation_new (char **arguments, const char *operands, const char *summary,
                                 const char *example);
void vh_invocation_free (VhInvocation *self);

/* The descriptions are marked with N_(). */
void vh_invocation_add_flags (VhInvocation *self, const GOptionEntry *flags);
/* Offers --csv beside --json, for a result that is a table. */
void vh_invocation_offer_csv (VhInvocation *self);

/* Fills in the flags. On --help it prints the help and exits. */
gboolean vh_invocation_parse (VhInvocation *self, GError **error);

VhFormat vh_invocation_get_format (const VhInvocation *self);
/* The arguments that are not flags, NULL-terminated. */
const char *const *vh_invocation_get_files (const VhInvocation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhInvocation, vh_invocation_free)
