sources += files(
  'vh-cell-kinds.c',
  'vh-date.c',
  'vh-decoder.c',
  'vh-grid.c',
  'vh-moment.c',
  'vh-numeral.c',
  'vh-package.c',
  'vh-serial-time.c',
  'vh-splitter.c',
  'vh-text-table.c',
  'vh-words.c',
  'vh-workbook.c',
)
