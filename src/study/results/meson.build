sources += files(
  'vh-analysis-type.c',
  'vh-auto-view.c',
  'vh-cached-solution.c',
  'vh-comparison.c',
  'vh-description.c',
  'vh-finding.c',
  'vh-narrator.c',
  'vh-outcome.c',
  'vh-population.c',
  'vh-results-getters.c',
  'vh-results-json.c',
  'vh-results.c',
  'vh-sweep-choice.c',
  'vh-work-limits.c',
)
subdir('scalar')
subdir('system')
