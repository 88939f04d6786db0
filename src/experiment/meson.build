sources = files(
  'vh-conditions.c',
  'vh-factors.c',
  'vh-growth.c',
  'vh-mean-curve.c',
  'vh-oddities.c',
  'vh-readings.c',
  'vh-statistics.c',
  'vh-summary.c',
)
