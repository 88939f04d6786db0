support_sources = files(
  'vh-picture.c',
)

names = [
  'axis',
  'export',
  'figure',
  'painter',
  'trace',
  'typeset',
]
