sources = files(
  'vh-csv-writer.c',
  'vh-dataset.c',
  'vh-dataset-arithmetic.c',
  'vh-excerpt.c',
  'vh-import.c',
  'vh-import-async.c',
  'vh-import-error.c',
  'vh-import-job.c',
  'vh-import-options.c',
  'vh-import-source.c',
  'vh-series.c',
  'vh-time-unit.c',
)

subdir('cells')
subdir('layout')
