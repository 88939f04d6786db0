support_sources = files(
  'vh-cli-run.c',
)

names = [
  'analyze-flags',
  'analyze-systems',
  'cases',
  'data',
  'export',
  'fit',
  'setup',
  'solve',
  'stored',
  'summarize',
]
