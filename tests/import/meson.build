support_sources = files(
  'vh-reading.c',
  'vh-test-workbook.c',
)

names = [
  'cells',
  'files',
  'instruments',
  'layouts',
  'series',
  'statistics',
  'times',
  'workbook',
]
