support_sources = files(
  'vh-scratch.c',
)

names = [
  'edits',
  'examples',
  'file',
  'findings',
  'fit-report',
  'fit-study',
  'results',
  'table',
  'time-rescale',
  'view',
]
