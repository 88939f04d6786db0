sources += files(
  'vh-painter.c',
  'vh-pen.c',
  'vh-phrase.c',
  'vh-raster.c',
)
