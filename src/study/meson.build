sources = files(
  'vh-examples.c',
  'vh-fit-auto-match.c',
  'vh-fit-competition.c',
  'vh-fit-csv.c',
  'vh-fit-matching.c',
  'vh-fit-observable.c',
  'vh-fit-report.c',
  'vh-fit-study.c',
  'vh-per-capita.c',
  'vh-scenario.c',
  'vh-sliders.c',
  'vh-startup.c',
  'vh-study.c',
  'vh-study-data.c',
  'vh-study-error.c',
  'vh-surviving-start.c',
  'vh-table.c',
  'vh-text.c',
  'vh-time-grid.c',
  'vh-time-rescale.c',
  'vh-typed-study.c',
  'vh-view.c',
)

subdir('file')
subdir('results')
subdir('summary')
