sources = files(
  'vh-growth.c',
  'vh-readings.c',
)
