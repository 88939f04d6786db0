sources += files(
  'vh-system-horizon.c',
  'vh-system-json.c',
  'vh-system-results.c',
  'vh-system.c',
)
