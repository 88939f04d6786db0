sources += files(
  'vh-back-transform.c',
  'vh-gradient-matching.c',
  'vh-initial-guess.c',
  'vh-limits.c',
  'vh-multistart.c',
  'vh-multistart-periodic.c',
  'vh-multistart-rounds.c',
  'vh-multistart-system.c',
  'vh-nudging.c',
  'vh-scales.c',
  'vh-smoothed-data.c',
)
