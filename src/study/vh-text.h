/* The user's texts as a study keeps them. */
#pragma once

#include <glib.h>

/* A GRefString of valid UTF-8, cut to `most` characters. NULL if the text is NULL or empty. */
char *vh_text_new (const char *text, gsize most);

/* These two take NULL. */
char *vh_text_acquire (char *text);
void vh_text_release (char *text);
