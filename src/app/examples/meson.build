sources += files(
  'vh-example-actions.c',
  'vh-example-browser.c',
  'vh-example-card.c',
  'vh-thumbnail.c',
)
