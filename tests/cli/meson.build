support_sources = files(
  'vh-cli-run.c',
)

names = [
  'analyze-flags',
  'cases',
  'data',
  'export',
  'fit',
  'setup',
  'solve',
  'stored',
  'summarize',
]
