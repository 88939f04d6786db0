/* Finds times at the end of the captions of columns, as in "OD600_2h" and "Count day 7". */
#pragma once

#include "cells/vh-grid.h"

/* Gives the kind of a time to each row of such captions that heads labelled rows of numbers. `mark`
 * is the decimal mark. */
void vh_captions_mark (VhGrid *grid, char mark);

/* The longest end of `text` that is a time; failing that, all of it. */
const char *vh_caption_find_time (const char *text, char mark);

/* What the caption of a time says was measured: "Births" for "Births2010". May be empty. */
char *vh_caption_dup_subject (const char *text);
