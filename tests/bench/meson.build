# Each bench-NAME.c is a program. If compare-NAME.py exists, the benchmark is that script: it gets
# the program and verhulst-cli, and measures its own baseline in the same run.
python = find_program('/usr/bin/python3', 'python3', required: false)

foreach path : run_command(list_files, '.', 'bench-*.c', check: true).stdout().split()
  name = fs.stem(path).substring(6)
  program = executable('bench-' + name, path, dependencies: layer_deps['plot'])
  script = 'compare-@0@.py'.format(name)
  if not fs.exists(script)
    benchmark(name, program, depends: programs, timeout: 600, verbose: true)
  elif python.found()
    benchmark(name, python, args: [files(script), program, programs[0]], timeout: 600, verbose: true)
  endif
endforeach
