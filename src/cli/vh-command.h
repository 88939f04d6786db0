/* The commands of verhulst-cli. main.c lists them. */
#pragma once

#include "vh-invocation.h"

/* Declares its flags, calls vh_invocation_parse, and prints its result. A G_OPTION_ERROR is bad
 * usage (exit status 2), and any other error bad input (1). */
typedef gboolean (*VhCommandFunc) (VhInvocation *invocation, GError **error);

typedef struct
{
  const char *name;
  const char *operands; /* such as N_("[FILE]"), or NULL if it takes none */
  const char *summary;  /* marked with N_() */
  const char *example;  /* what follows the command's name */
  VhCommandFunc run;
} VhCommand;

extern const VhCommand vh_models_command;
extern const VhCommand vh_examples_command;
extern const VhCommand vh_solve_command;
extern const VhCommand vh_analyze_command;
extern const VhCommand vh_data_command;
extern const VhCommand vh_compare_command;
extern const VhCommand vh_fit_command;
extern const VhCommand vh_summarize_command;
extern const VhCommand vh_export_command;
