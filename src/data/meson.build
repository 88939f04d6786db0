sources = files(
  'vh-csv-writer.c',
  'vh-dataset-arithmetic.c',
  'vh-dataset-scale.c',
  'vh-dataset.c',
  'vh-excerpt.c',
  'vh-interpolation.c',
  'vh-log-heading.c',
  'vh-name-labels.c',
  'vh-series.c',
  'vh-time-unit.c',
  'vh-value-scale.c',
  'vh-well.c',
)
