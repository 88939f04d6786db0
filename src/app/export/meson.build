sources += files(
  'vh-export-actions.c',
  'vh-export-dialog.c',
  'vh-export-preview.c',
  'vh-export-task.c',
  'vh-size-chooser.c',
)
