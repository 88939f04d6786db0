bundled_data = {
  'models': run_command(list_files, 'models', '*.json', check: true).stdout().split(),
  'examples': run_command(list_files, 'examples', '*', check: true).stdout().split(),
  'icons': run_command(list_files, 'icons', '*.svg', check: true).stdout().split(),
}

# Each bundle is compiled into the programs as vh_NAME_get_resource ().
data_resources = {}
foreach name, paths : bundled_data
  manifest = configure_file(
    input: meson.project_source_root() / 'build-aux/gresource.xml.in',
    output: name + '.gresource.xml',
    configuration: {'FILES': '</file><file>'.join(paths)},
  )
  data_resources += {
    name: paths.length() == 0 ? [] : gnome.compile_resources('vh-@0@-resources'.format(name), manifest, c_name: 'vh_' + name),
  }
endforeach
data_include = include_directories('.')

if fs.exists('desktop/meson.build')
  subdir('desktop')
endif
