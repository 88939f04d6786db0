sources = files(
  'vh-application.c',
  'vh-desktop.c',
  'vh-details-dialog.c',
  'vh-dialogs.c',
  'vh-document.c',
  'vh-gtk-workarounds.c',
  'vh-help.c',
  'vh-history.c',
  'vh-item.c',
  'vh-number-entry.c',
  'vh-slider.c',
  'vh-widgets.c',
  'vh-window.c',
  'vh-window-actions.c',
  'vh-window-state.c',
)

subdir('canvas')
subdir('data')
subdir('examples')
subdir('export')
subdir('files')
subdir('findings')
subdir('fit')
subdir('sidebar')
subdir('table')
