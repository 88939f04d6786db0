bundled_data = {
  'models': [
    'models/allee.json',
    'models/baranyi.json',
    'models/birth-death.json',
    'models/chemostat.json',
    'models/competition.json',
    'models/exponential-harvest.json',
    'models/exponential.json',
    'models/fishery.json',
    'models/gompertz-time.json',
    'models/gompertz.json',
    'models/growing-capacity.json',
    'models/harvest-periodic.json',
    'models/harvest-season.json',
    'models/harvest-switch.json',
    'models/hutchinson.json',
    'models/infusion.json',
    'models/logistic-effort.json',
    'models/logistic-harvest.json',
    'models/logistic-restock.json',
    'models/logistic.json',
    'models/predator-prey.json',
    'models/richards.json',
    'models/rosenzweig-macarthur.json',
    'models/sir.json',
  ],
  'examples': [
    'examples/allee.verhulst',
    'examples/blowflies.verhulst',
    'examples/captive-breeding.verhulst',
    'examples/coexistence.verhulst',
    'examples/constant-effort.verhulst',
    'examples/delay.verhulst',
    'examples/drug-drip.verhulst',
    'examples/enrichment.verhulst',
    'examples/fishing-ban.verhulst',
    'examples/five-countries.verhulst',
    'examples/founder.verhulst',
    'examples/gause-competition.verhulst',
    'examples/gause.verhulst',
    'examples/growing-capacity.verhulst',
    'examples/heavy-then-light.verhulst',
    'examples/index.json',
    'examples/lake-heavy.verhulst',
    'examples/lake-light.verhulst',
    'examples/logistic-field.verhulst',
    'examples/long-season.verhulst',
    'examples/lynx-hare.verhulst',
    'examples/malthus-food.verhulst',
    'examples/mexico-us.verhulst',
    'examples/periodic.verhulst',
    'examples/plate.verhulst',
    'examples/quota.verhulst',
    'examples/ranchers.verhulst',
    'examples/restocking.verhulst',
    'examples/school-influenza.verhulst',
    'examples/short-season.verhulst',
    'examples/sustainable-yield.verhulst',
    'examples/trout.verhulst',
    'examples/tumour.verhulst',
    'examples/us-census.verhulst',
    'examples/us-growth.verhulst',
    'examples/washout.verhulst',
    'examples/world-growth.verhulst',
    'examples/yeast.verhulst',
  ],
  'icons': [
    'icons/scalable/apps/org.verhulst.Verhulst.svg',
    'icons/symbolic/apps/org.verhulst.Verhulst-symbolic.svg',
  ],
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
    name: gnome.compile_resources('vh-@0@-resources'.format(name), manifest, c_name: 'vh_' + name),
  }
endforeach
data_include = include_directories('.')

subdir('desktop')
