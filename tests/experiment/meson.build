support_sources = []

names = [
  'conditions',
  'growth',
  'statistics',
]
