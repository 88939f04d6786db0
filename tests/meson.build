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

suites = {
  'expr': layer_deps['expr'],
  'model': layer_deps['model'],
  'solve': layer_deps['solve'],
  'analysis': layer_deps['analysis'],
  'data': layer_deps['data'],
  'import': layer_deps['import'],
  'fit': layer_deps['fit'],
  'experiment': layer_deps['experiment'],
  'study': layer_deps['study'],
  'plot': [layer_deps['plot'], rsvg_dep],
  'cli': layer_deps['cli'],
  'window': app_dep,
  'desktop': [config_dep, json_dep],
}

foreach suite, dependencies : suites
  # Sets the `names` of its test-NAME.c programs, and the `support_sources` that they share.
  subdir(suite)
  support = support_sources.length() == 0 ? [] : static_library(suite + '-support', support_sources, dependencies: dependencies)
  foreach name : names
    path = suite / 'test-@0@.c'.format(name)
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

subdir('bench')

# Without libFuzzer they are still compiled, so that they keep up with the code.
foreach name : ['equation', 'study', 'table', 'workbook']
  path = 'fuzz/fuzz-@0@.c'.format(name)
  if get_option('fuzzers')
    executable('fuzz-' + name, path, dependencies: layer_deps['cli'], link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz-' + name, path, dependencies: layer_deps['cli'])
  endif
endforeach
