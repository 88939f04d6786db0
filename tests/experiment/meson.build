support_sources = []

names = [
]
