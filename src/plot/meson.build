sources = files(
  'vh-axis.c',
  'vh-contour.c',
  'vh-figure.c',
  'vh-frame.c',
  'vh-layout.c',
  'vh-legend.c',
  'vh-markup.c',
  'vh-overlay.c',
  'vh-panel.c',
  'vh-pick.c',
  'vh-placement.c',
  'vh-readout.c',
  'vh-scene.c',
  'vh-theme.c',
  'vh-trace.c',
)

subdir('draw')
subdir('experiment')
subdir('export')
subdir('layers')
subdir('system')
subdir('typeset')
