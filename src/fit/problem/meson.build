sources += files(
  'vh-collocation.c',
  'vh-fit-curve.c',
  'vh-fit-problem.c',
  'vh-sensitivity.c',
)
