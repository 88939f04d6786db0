support_sources = files(
  'vh-curve-check.c',
)

names = [
  'equations',
  'linear-system',
  'properties',
  'system-properties',
  'systems',
  'trajectory',
]
