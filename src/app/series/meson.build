sources += files(
  'vh-conditions-panel.c',
  'vh-design-menu.c',
  'vh-label-editor.c',
  'vh-series-page.c',
  'vh-trellis-input.c',
  'vh-trellis-view.c',
  'vh-summarizer.c',
  'vh-summary-view.c',
)
