# In the order that lists show them.
presets = [
  'prism', 'golden', 'buddhabrot', 'nebulabrot', 'ink',
  'threads', 'mandala', 'halo', 'bubbles', 'whirl', 'iris', 'ribbon', 'spirograph', 'painted', 'ring',
  'spiral', 'sunflower', 'celtic', 'phoenix',
  'burning-ship', 'wreath', 'pinwheel', 'web', 'butterfly', 'cosine', 'ferns',
  'dragon', 'silk',
  'anti-buddhabrot', 'mandelcloud', 'pseudocolor',
  'bands', 'million', 'long-orbits', 'moth', 'green-cubic', 'green-quintic', 'logistic-map',
  'zoom-eye', 'zoom-crown', 'zoom-filament', 'zoom-deep',
  'tumble', 'dive', 'bloom', 'focus', 'turn', 'green-morph',
  'low', 'medium', 'high', 'ultra', 'nebula-low', 'nebula-medium', 'nebula-high', 'nebula-ultra',
]

resource_template = files('resource.xml.in')
resources = {}
foreach folder, ending : {'presets': '.ini', 'thumbnails': '.jpg'}
  entries = ''
  foreach preset : presets
    entries += '<file>@0@/@1@@2@</file>'.format(folder, preset, ending)
  endforeach
  list = configure_file(
    input: resource_template,
    output: folder + '.gresource.xml',
    configuration: {'FILES': entries},
  )
  resources += {
    folder: gnome.compile_resources(
      folder + '-resource', list, c_name: 'bb_' + folder, source_dir: '.',
    ),
  }
endforeach

if get_option('gimp') != 'none'
  install_data('org.gimp.GIMP.Plugin.Buddhabrot.metainfo.xml', install_dir: get_option('datadir') / 'metainfo')
endif
