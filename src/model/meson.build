sources = files(
  'vh-catalogue.c',
  'vh-closed-form.c',
  'vh-kernel.c',
  'vh-model.c',
  'vh-model-file.c',
  'vh-model-values.c',
  'vh-parameter.c',
  'vh-piecewise-rate.c',
  'vh-positivity.c',
  'vh-rate.c',
  'vh-solvable-rate.c',
  'vh-typed-model.c',
)
