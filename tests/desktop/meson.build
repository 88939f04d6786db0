support_sources = files()

names = [
  'validators',
]
