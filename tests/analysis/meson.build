support_sources = files(
  'vh-equation.c',
)

names = [
  'cycles',
  'fate',
  'phase-line',
  'sweep',
]
