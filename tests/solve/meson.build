support_sources = files(
  'vh-curve-check.c',
)

names = [
  'equations',
  'properties',
  'trajectory',
]
