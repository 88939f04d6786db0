sources += files(
  'vh-bound-diagnosis.c',
  'vh-diagnosis.c',
  'vh-goodness.c',
  'vh-resolution.c',
  'vh-system-diagnosis.c',
)
