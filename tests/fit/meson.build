support_sources = files(
  'vh-fit-check.c',
)

names = [
  'batch',
  'diagnosis',
  'estimates',
  'recovery',
  'sensitivity',
]
