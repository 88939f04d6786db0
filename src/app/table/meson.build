sources += files(
  'vh-point-editor.c',
  'vh-row-list.c',
  'vh-table-export.c',
  'vh-table-page.c',
  'vh-table-view.c',
)
