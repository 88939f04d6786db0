/* The inside of a study, for the files that implement vh-study.h. */
#pragma once

#include "vh-fit-matching.h"
#include "vh-study.h"

struct VhStudy
{
  char *texts[VH_N_TEXTS]; /* from vh_text_new */
  VhView view;
  VhChoices choices;

  VhScenario *scenarios[VH_MAX_SCENARIOS];
  guint n_scenarios;

  VhDataset *readings;
  double blank;
  VhDataset *dataset; /* follows from those two */
  VhSummarySettings summary_settings;
  guint series_index;
  /* A flag for each series that is shown besides the chosen one. It may be NULL or end early. */
  GBytes *shown;

  VhFitSettings fit_settings;
  /* What the series measure, or NULL; and a value for each of its names that a model may lack. */
  VhObservable *observable;
  double observable_values[VH_OBSERVABLE_MAX_NAMES];
  /* In place of those, if the edited model is a system and there are observations. */
  VhMatching *matching;
  VhFit *fit;
};

/* A copy that may be changed until it is handed out. */
VhStudy *vh_study_copy (const VhStudy *self);

void vh_study_set_text (VhStudy *self, VhText which, const char *text);

/* Takes over `matching`. If that is NULL and the study needs one, it is made afresh. */
void vh_study_take_matching (VhStudy *self, VhMatching *matching);
/* Makes a matched series the chosen one, unless it is one already. */
void vh_study_choose_matched_series (VhStudy *self);
