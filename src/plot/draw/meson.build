sources += files(
  'vh-painter.c',
  'vh-pen.c',
  'vh-shaped-text.c',
  'vh-raster.c',
  'vh-svg-text.c',
)
