ui_files = run_command(list_files, '.', '*.ui', check: true).stdout().split()
ui_files += run_command(list_files, '.', '*.css', check: true).stdout().split()

ui_manifest = configure_file(
  input: meson.project_source_root() / 'build-aux/gresource.xml.in',
  output: 'ui.gresource.xml',
  configuration: {'FILES': '</file><file>'.join(ui_files)},
)
ui_resources = ui_files.length() == 0 ? [] : gnome.compile_resources('vh-ui-resources', ui_manifest, c_name: 'vh_ui')
