/* File choosers, questions and the About window. Their GTK classes are deprecated after 4.8 and
 * libadwaita 1.2, so only this file names them. All text is plain, never markup. */
#pragma once

#include <adwaita.h>

/* Callbacks run only while `owner` is alive, and not when the user cancels. */
typedef void (*VhFileChosenFunc) (GObject *owner, GFile *file);
typedef void (*VhAnsweredFunc) (GObject *owner, const char *answer);

typedef struct
{
  const char *name;
  /* Separated by spaces, such as "csv tsv"; NULL for all files. */
  const char *suffixes;
} VhFileKind;

typedef struct
{
  const char *id;
  /* With a mnemonic. */
  const char *label;
  AdwResponseAppearance appearance;
} VhAnswer;

/* `kinds` ends with an entry whose name is NULL. */
void vh_dialog_open_file (GtkWidget *parent, const char *title, const VhFileKind *kinds,
                          VhFileChosenFunc chosen, GObject *owner);
void vh_dialog_save_file (GtkWidget *parent, const char *title, const char *suggested_name,
                          const VhFileKind *kinds, VhFileChosenFunc chosen, GObject *owner);

void vh_dialog_show_error (GtkWidget *parent, const char *heading, const char *reason);

/* `answers` ends with an entry whose id is NULL. Escape gives the first, Return the last. */
void vh_dialog_ask (GtkWidget *parent, const char *heading, const char *body,
                    const VhAnswer *answers, VhAnsweredFunc answered, GObject *owner);

void vh_dialog_show_about (GtkWindow *parent);
