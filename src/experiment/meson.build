sources = files(
  'vh-growth.c',
)
