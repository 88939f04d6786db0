sources += files(
  'vh-formula.c',
  'vh-notation.c',
  'vh-typeset.c',
)
