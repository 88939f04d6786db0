support_sources = files(
  'vh-scratch.c',
)

names = [
  'edits',
  'examples',
  'experiment',
  'file',
  'findings',
  'fit-report',
  'fit-study',
  'matching',
  'results',
  'systems',
  'system-findings',
  'table',
  'time-rescale',
  'typed-systems',
  'view',
]
