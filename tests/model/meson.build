support_sources = files()

names = [
  'models',
  'systems',
]
