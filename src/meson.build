# A layer sees the headers of the layers it names here and no others, which keeps data flowing one way.
layers = [
  {'name': 'expr', 'uses': [], 'libraries': [glib_dep]},
  {'name': 'model', 'uses': ['expr'], 'libraries': [gio_dep, json_dep], 'data': data_resources['models']},
  {'name': 'solve', 'uses': ['model'], 'libraries': [gsl_dep]},
  {'name': 'analysis', 'uses': ['solve'], 'libraries': [gsl_dep]},
  {'name': 'data', 'uses': ['expr'], 'libraries': []},
  {'name': 'import', 'uses': ['data'], 'libraries': [gio_dep, archive_dep, freexl_dep, uchardet_dep]},
  {'name': 'fit', 'uses': ['analysis', 'data'], 'libraries': [gsl_dep]},
  {'name': 'experiment', 'uses': ['fit'], 'libraries': [gsl_dep]},
  {'name': 'study', 'uses': ['analysis', 'experiment'], 'libraries': [], 'data': data_resources['examples']},
  {'name': 'plot', 'uses': ['study'], 'libraries': [cairo_dep, pango_dep, gsl_dep]},
  {'name': 'cli', 'uses': ['plot', 'import'], 'libraries': []},
  {'name': 'app', 'uses': ['plot', 'import'], 'libraries': [gtk_dep, adwaita_dep]},
]

layer_deps = {}
foreach layer : layers
  name = layer['name']
  # Sets `sources`.
  subdir(name)
  dependencies = [config_dep, math_dep] + layer['libraries']
  foreach used : layer['uses']
    dependencies += layer_deps[used]
  endforeach
  library = static_library('vh-' + name, sources, layer.get('data', []),
    include_directories: [include_directories(name), data_include],
    implicit_include_directories: false,
    dependencies: dependencies,
  )
  layer_deps += {
    name: declare_dependency(link_with: library, include_directories: name, dependencies: dependencies),
  }
endforeach

# Resources register themselves at start-up, so they are linked into the program itself.
app_dep = declare_dependency(sources: [ui_resources, data_resources['icons'], compiled_schemas], dependencies: layer_deps['app'])

verhulst_cli = executable('verhulst-cli', 'cli/main.c', dependencies: layer_deps['cli'], install: true)
verhulst = executable('verhulst', 'app/main.c', dependencies: [app_dep, thread_order_dep], install: true)
programs = [verhulst_cli, verhulst]
