sources += files(
  'vh-comparison-row.c',
  'vh-comparisons-panel.c',
  'vh-equation-editor.c',
  'vh-equation-text.c',
  'vh-equation-view.c',
  'vh-methods-panel.c',
  'vh-model-panel.c',
  'vh-model-picker.c',
  'vh-parameter-row.c',
  'vh-reading-notes.c',
  'vh-starts-panel.c',
)
