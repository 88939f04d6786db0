sources += files(
  'vh-orbit-cycle.c',
  'vh-orbit-fate.c',
  'vh-orbit.c',
)
