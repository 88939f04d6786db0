/* verhulst-cli: the window's work for scripts. Finds the command, runs it and reports its error. */
#include "config.h"

#include <glib/gi18n.h>

#include "vh-command.h"
#include "vh-flag.h"
#include "vh-output-table.h"
#include "vh-startup.h"

#define PROGRAM "verhulst-cli"

typedef enum
{
  STATUS_DONE,
  STATUS_BAD_INPUT,
  STATUS_BAD_USAGE,
} Status;

static const VhCommand *const commands[] = {
  &vh_models_command,  &vh_examples_command,  &vh_solve_command,
  &vh_analyze_command, &vh_data_command,      &vh_compare_command,
  &vh_fit_command,     &vh_summarize_command, &vh_export_command,
};

static void
print_help (void)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (VH_FORMAT_TEXT);

  vh_output_line ("%s\n  %s %s\n", _ ("Usage:"), PROGRAM, _ ("COMMAND [OPTION…]"));
  vh_output_line ("%s\n", _ ("Solve, analyse, fit and draw population models."));
  vh_output_line ("%s", _ ("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      vh_output_table_add_text (table, NULL);
      vh_output_table_add_text (table, commands[i]->name);
      vh_output_table_add_text (table, _ (commands[i]->summary));
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);
  vh_output_line ("\n%s", _ ("Add --help to a command for its options and an example. --version "
                             "prints the version."));
}

static const VhCommand *
find_command (const char *name, GError **error)
{
  const char *names[G_N_ELEMENTS (commands) + 1] = { NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      if (g_str_equal (name, commands[i]->name))
        return commands[i];
      names[i] = commands[i]->name;
    }

  g_autofree char *suggestion = vh_flag_dup_suggestion (name, names);
  /* Translators: the second placeholder is a sentence that suggests another name. */
  vh_flag_refuse (error, _ ("There is no command “%s”. %s"), name, suggestion);
  return NULL;
}

static gboolean
run_command (char **arguments, GError **error)
{
  const VhCommand *command = find_command (arguments[0], error);

  if (command == NULL)
    return FALSE;

  g_autofree char *name = g_strconcat (PROGRAM " ", command->name, NULL);
  g_set_prgname (name);

  g_autoptr (VhInvocation) invocation =
      vh_invocation_new (arguments, command->operands, _ (command->summary), command->example);
  return command->run (invocation, error);
}

static gboolean
run (char **arguments, GError **error)
{
  static const char *const help_words[] = { "--help", "-h", "help", NULL };
  char help_flag[] = "--help";

  if (arguments[0] == NULL)
    return vh_flag_refuse (error, _ ("Give a command, such as “solve”."));

  /* “help solve” is “solve --help”, which prints and exits. */
  if (g_str_equal (arguments[0], "help") && arguments[1] != NULL
      && find_command (arguments[1], NULL) != NULL)
    return run_command ((char *[]){ arguments[1], help_flag, NULL }, error);

  if (g_strv_contains (help_words, arguments[0]))
    print_help ();
  else if (g_str_equal (arguments[0], "--version"))
    vh_output_line ("%s %s", PROGRAM, VH_VERSION);
  else if (!run_command (arguments, error))
    return FALSE;
  return vh_output_finish (error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_set_prgname (PROGRAM);
  vh_startup_init ();
  /* Only local files are opened, so GIO need not look for other file systems. */
  g_setenv ("GIO_USE_VFS", "local", TRUE);

  if (run (argv + MIN (argc, 1), &error))
    return STATUS_DONE;

  vh_output_notice ("%s", error->message);
  if (error->domain != G_OPTION_ERROR)
    return STATUS_BAD_INPUT;
  vh_output_notice (_ ("See “%s --help”."), g_get_prgname ());
  return STATUS_BAD_USAGE;
}
