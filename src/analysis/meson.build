# Each part uses only those before it.
sources = []
subdir('numerics')
subdir('rate')
subdir('equilibria')
subdir('curve')
subdir('long-run')
subdir('bifurcation')
subdir('system')
