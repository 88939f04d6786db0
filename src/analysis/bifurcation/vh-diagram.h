/* A bifurcation diagram: the long run of an equation as one parameter varies. */
#pragma once

#include "equilibria/vh-phase-line.h"

typedef enum
{
  VH_BIFURCATION_FOLD,
  VH_BIFURCATION_TRANSCRITICAL,
  VH_BIFURCATION_PITCHFORK,
  VH_BIFURCATION_HOPF,
  /* A delay begins to cause overshoot. Stability does not change, so scripts do not see it. */
  VH_BIFURCATION_OVERSHOOT,
} VhBifurcationKind;

/* As scripts see it: "fold", "transcritical", "pitchfork", "hopf" or "overshoot". */
const char *vh_bifurcation_kind_to_string (VhBifurcationKind kind);

typedef struct
{
  VhBifurcationKind kind;
  double value;                 /* of the parameter */
  double n;                     /* of the diagram's state */
  double states[VH_MAX_STATES]; /* of a system */
  /* A population that is absent there can grow from rarity on one side of the value only. */
  gboolean is_invasion;
  guint invader;
  /* Of a system: the side on which the invader, or the swings of a Hopf point, grow. */
  gboolean is_unstable_above;
} VhBifurcation;

/* A translated word or two, to stand beside the point. */
const char *vh_bifurcation_get_label (const VhBifurcation *self);

typedef struct
{
  double value; /* of the parameter */
  double n;
} VhBranchPoint;

typedef struct
{
  VhStability stability;
  /* The least or the greatest value of a cycle, rather than an equilibrium or a cycle's mean. */
  gboolean is_envelope;
  GArray *points; /* VhBranchPoint, ascending in the parameter, to be joined by straight lines */
} VhBranch;

typedef struct
{
  guint parameter;
  guint state; /* the one that N stands for here */
  VhInterval span;
  /* A range of N that holds most of each branch; one that diverges may leave it. */
  VhInterval n;
  GArray *branches;     /* VhBranch */
  GArray *bifurcations; /* VhBifurcation, ascending and strictly inside the span */
  /* The work limit cut the search short, so bifurcations and branches may be missing. */
  gboolean is_partial;
  /* The rule against negative values hides a part of it; see vh-cutoff.h. */
  gboolean is_cut_off;
  /* Of a system: some equilibria are not isolated, and so are left out. */
  gboolean has_continuum;
  /* Of a system: a branch has no eigenvalues, as under forcing, so it shows no bifurcations. */
  gboolean lacks_stability;
  /* Of a system: a Hopf point has no limit cycle. */
  gboolean is_linear;
  /* Of a system: a branch runs off to infinity at the value `pole`, inside the span. */
  gboolean has_pole;
  double pole;
} VhDiagram;
