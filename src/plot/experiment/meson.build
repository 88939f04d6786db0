sources += files(
  'vh-condition-keys.c',
  'vh-condition-style.c',
  'vh-conditions-plot.c',
  'vh-growth-plot.c',
  'vh-measure-plot.c',
  'vh-trellis.c',
  'vh-trellis-paint.c',
)
