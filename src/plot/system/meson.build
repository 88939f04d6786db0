sources += files(
  'vh-course-layer.c',
  'vh-nullcline-layer.c',
  'vh-orbit-layer.c',
  'vh-phase-plane.c',
  'vh-steady-state-layer.c',
  'vh-system-readout.c',
)
