sources = files(
  'vh-import.c',
  'vh-import-async.c',
  'vh-import-error.c',
  'vh-import-job.c',
  'vh-import-options.c',
  'vh-import-scale.c',
  'vh-import-shape.c',
  'vh-import-source.c',
  'vh-options-variant.c',
  'vh-pointing.c',
  'vh-signature.c',
  'vh-table-roles.c',
)

subdir('cells')
subdir('design')
subdir('layout')
subdir('workbook')
