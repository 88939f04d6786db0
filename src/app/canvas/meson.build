sources += files(
  'vh-canvas.c',
  'vh-figure-texture.c',
  'vh-plane-options.c',
  'vh-plot-actions.c',
  'vh-plot-keys.c',
  'vh-plot-menu.c',
  'vh-plot-options.c',
  'vh-plot-pane.c',
  'vh-plot-pointer.c',
  'vh-plot-position.c',
)
