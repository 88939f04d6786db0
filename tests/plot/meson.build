support_sources = files(
  'vh-picture.c',
)

names = [
  'axis',
  'experiment',
  'export',
  'figure',
  'painter',
  'phase-plane',
  'trace',
  'typeset',
]
