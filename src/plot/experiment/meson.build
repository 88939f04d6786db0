sources += files(
  'vh-condition-style.c',
  'vh-conditions-plot.c',
  'vh-growth-plot.c',
  'vh-measure-plot.c',
  'vh-sheet.c',
  'vh-sheet-paint.c',
)
