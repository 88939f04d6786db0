sources += files(
  'vh-design-apply.c',
  'vh-design-list.c',
  'vh-design-match.c',
  'vh-design-plates.c',
  'vh-design-reader.c',
  'vh-design-table.c',
)
