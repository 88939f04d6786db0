support_sources = []

names = [
  'name-labels',
  'series',
]
