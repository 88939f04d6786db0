sources += files(
  'vh-experiment-study.c',
  'vh-summary-json.c',
  'vh-summary-notes.c',
  'vh-summary-report.c',
  'vh-summary-table.c',
)
