support_sources = files(
  'vh-equation.c',
  'vh-families.c',
)

names = [
  'agreement',
  'cycles',
  'fate',
  'orbits',
  'phase-line',
  'sweep',
  'system-equilibria',
  'system-sweep',
]
