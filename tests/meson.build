test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings,gc-friendly',
  'G_SLICE': 'always-malloc',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LOCPATH': meson.current_build_dir(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  # The only mutexes are those of libraries, whose calls are half ignored.
  'TSAN_OPTIONS': 'report_mutex_bugs=0:suppressions=' + meson.current_source_dir() / 'threads/races.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'VH_TEST_CLI': meson.project_build_root() / 'src/verhulst-cli',
  'VH_TEST_APP': meson.project_build_root() / 'src/verhulst',
})
with_display = find_program(meson.project_source_root() / 'build-aux/with-display')
german_locale = custom_target(
  output: 'de_DE.UTF-8',
  command: ['localedef', '-i', 'de_DE', '-f', 'UTF-8', './@OUTPUT@'],
)
rsvg_dep = dependency('librsvg-2.0', required: false, disabler: true)

suites = layer_deps + {'plot': [layer_deps['plot'], rsvg_dep], 'window': app_dep, 'desktop': [config_dep, json_dep]}

# In each suite's folder, test-NAME.c is a program and vh-NAME.c is shared by its programs.
foreach suite, dependencies : suites
  support_sources = run_command(list_files, suite, 'vh-*.c', check: true).stdout().split()
  support = support_sources.length() == 0 ? [] : static_library(suite + '-support', support_sources, dependencies: dependencies)
  foreach path : run_command(list_files, suite, 'test-*.c', check: true).stdout().split()
    name = fs.stem(path).substring(5)
    program = executable('test-@0@-@1@'.format(suite, name), path, link_with: support, dependencies: [dependencies, thread_order_dep])
    test(suite + '-' + name, suite == 'window' ? with_display : program,
      args: suite == 'window' ? [program, '--tap'] : ['--tap'],
      suite: suite, protocol: 'tap', env: test_environment, depends: [programs, translations, german_locale],
      timeout: 900, priority: name == 'random-use' ? 1 : 0,
    )
  endforeach
  if suite == 'window'
    bench_window = executable('bench-window', 'window/bench-window.c', link_with: support, dependencies: dependencies)
    benchmark('window', with_display, args: bench_window, env: test_environment, depends: programs, timeout: 300)
  endif
endforeach

if fs.exists('bench/meson.build')
  subdir('bench')
endif

if get_option('fuzzers')
  foreach path : run_command(list_files, 'fuzz', 'fuzz-*.c', check: true).stdout().split()
    executable(fs.stem(path), path, dependencies: layer_deps['study'], link_args: '-fsanitize=fuzzer')
  endforeach
endif
