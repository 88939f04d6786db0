sources += files(
  'vh-bifurcation-page.c',
  'vh-diagram-marker.c',
  'vh-findings-page.c',
  'vh-staleness.c',
)
