sources = files(
  'vh-fit.c',
  'vh-fit-batch.c',
  'vh-fit-guess.c',
  'vh-fit-request.c',
  'vh-fit-run.c',
  'vh-fit-settings.c',
  'vh-observable.c',
  'vh-unknown-map.c',
)

subdir('diagnosis')
subdir('inference')
subdir('optimiser')
subdir('problem')
subdir('search')
