support_sources = files()

names = [
  'number',
  'parser',
  'properties',
  'readings',
  'systems',
]
