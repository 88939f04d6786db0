sources += files(
  'vh-bifurcation-page.c',
  'vh-findings-page.c',
  'vh-marker.c',
  'vh-staleness.c',
)
