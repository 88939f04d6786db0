support_sources = files(
  'vh-harness-find.c',
  'vh-harness-input.c',
  'vh-harness-leaks.c',
  'vh-harness.c',
)

names = [
  'changing-states',
  'data',
  'desktop',
  'examples',
  'explorer',
  'export',
  'files',
  'findings',
  'fit',
  'fit-systems',
  'german',
  'plot',
  'pointing',
  'random-use',
  'series',
  'system-bifurcation',
  'systems',
  'typing',
  'undo',
]
