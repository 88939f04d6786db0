/* Pango markup for the numbers and symbols of figures. */
#pragma once

#include "vh-number.h"

/* Returned by value so that it can stand in a format call. */
typedef struct
{
  char text[96];
} VhNumberMarkup;

/* As vh_number_format, with the power of ten raised by markup: few fonts have every raised digit.
 */
VhNumberMarkup vh_markup_number (double value, int digits);

/* The part of vh_number_format's text before its power of ten; `exponent` is 0 without one. */
VhNumberText vh_markup_split_number (double value, int digits, int *exponent);
/* K and 0 from K₀, or r and max from r_max. The caller owns both; the subscript may be empty. */
char *vh_markup_split_symbol (const char *symbol, char **subscript);

/* A symbol such as K₀, italic in the mathematical typeface, with its subscript upright. */
char *vh_markup_dup_symbol (const char *symbol);
/* `left`, which is markup, an equals sign and the value. */
char *vh_markup_dup_equation (const char *left, double value, int digits);
/* The user's words, escaped. Those that are just t or the `state` are set as symbols. */
char *vh_markup_dup_words (const char *text, const char *state);
