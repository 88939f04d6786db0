#include "vh-greek.h"

#include <string.h>

/* A letter's usual form comes before its variants. */
static const struct
{
  gunichar letter;
  const char *name;
} LETTERS[] = {
  { L'α', "alpha" },   { L'β', "beta" },    { L'γ', "gamma" },   { L'δ', "delta" },
  { L'ε', "epsilon" }, { L'ζ', "zeta" },    { L'η', "eta" },     { L'θ', "theta" },
  { L'ι', "iota" },    { L'κ', "kappa" },   { L'λ', "lambda" },  { L'μ', "mu" },
  { L'ν', "nu" },      { L'ξ', "xi" },      { L'π', "pi" },      { L'ρ', "rho" },
  { L'σ', "sigma" },   { L'τ', "tau" },     { L'υ', "upsilon" }, { L'φ', "phi" },
  { L'χ', "chi" },     { L'ψ', "psi" },     { L'ω', "omega" },   { L'Γ', "Gamma" },
  { L'Δ', "Delta" },   { L'Θ', "Theta" },   { L'Λ', "Lambda" },  { L'Ξ', "Xi" },
  { L'Σ', "Sigma" },   { L'Φ', "Phi" },     { L'Ψ', "Psi" },     { L'Ω', "Omega" },
  { L'µ', "mu" },      { L'ϵ', "epsilon" }, { L'ϑ', "theta" },   { L'ϕ', "phi" },
};

const char *
vh_greek_get_name (gunichar letter)
{
  for (guint i = 0; i < G_N_ELEMENTS (LETTERS); i++)
    if (LETTERS[i].letter == letter)
      return LETTERS[i].name;
  return NULL;
}

gunichar
vh_greek_lookup (const char *name, gsize length)
{
  for (guint i = 0; i < G_N_ELEMENTS (LETTERS); i++)
    if (strlen (LETTERS[i].name) == length && strncmp (LETTERS[i].name, name, length) == 0)
      return LETTERS[i].letter;
  return 0;
}
