sources += files(
  'vh-draft.c',
  'vh-file-name.c',
  'vh-files.c',
  'vh-keeper.c',
  'vh-origin.c',
  'vh-recent.c',
  'vh-session.c',
)
