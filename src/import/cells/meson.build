sources += files(
  'vh-cell-kinds.c',
  'vh-date.c',
  'vh-decoder.c',
  'vh-encoding-guess.c',
  'vh-grid.c',
  'vh-label.c',
  'vh-moment.c',
  'vh-numeral.c',
  'vh-splitter.c',
  'vh-text-table.c',
  'vh-words.c',
)
