sources += files(
  'vh-embed.c',
  'vh-export.c',
  'vh-export-size.c',
)
