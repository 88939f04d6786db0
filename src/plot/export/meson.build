sources += files(
  'vh-embed.c',
  'vh-export.c',
  'vh-export-options.c',
  'vh-export-size.c',
)
