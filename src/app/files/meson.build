sources += files(
  'vh-csv-export.c',
  'vh-draft.c',
  'vh-file-actions.c',
  'vh-file-name.c',
  'vh-origin.c',
  'vh-recent.c',
  'vh-save-controller.c',
)
