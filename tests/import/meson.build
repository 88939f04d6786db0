support_sources = files(
  'vh-reading.c',
  'vh-test-sheet.c',
  'vh-test-workbook.c',
)

names = [
  'cells',
  'design',
  'encodings',
  'files',
  'instruments',
  'labels',
  'layouts',
  'ods',
  'pointing',
  'roles',
  'same-shape',
  'scale',
  'shapes',
  'sheets',
  'statistics',
  'times',
  'workbook',
  'xls',
  'xlsx',
]
