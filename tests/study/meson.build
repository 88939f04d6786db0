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
  'results',
  'systems',
  'table',
  'time-rescale',
  'typed-systems',
  'view',
]
