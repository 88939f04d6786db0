support_sources = files(
  'vh-fit-check.c',
)

names = [
  'batch',
  'bounds',
  'diagnosis',
  'estimates',
  'observable',
  'profile',
  'recovery',
  'request',
  'resolution',
  'sensitivity',
  'system-sensitivity',
  'systems',
]
