support_sources = []

names = [
  'growth',
]
