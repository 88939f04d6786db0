sources += files(
  'vh-embed.c',
  'vh-export-size.c',
  'vh-export.c',
)
