sources += files(
  'vh-enclosure.c',
  'vh-exp-quotient.c',
  'vh-magnitude.c',
  'vh-matrix.c',
  'vh-quadrature.c',
  'vh-root-search.c',
  'vh-sample-points.c',
)
