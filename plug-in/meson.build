wanted = get_option('gimp')
libgimp = dependency('', required: false)
foreach version : wanted == 'auto' ? ['2', '3'] : [wanted]
  if not libgimp.found()
    libgimp = dependency('gimp-@0@.0'.format(version), include_type: 'system', required: wanted != 'auto')
    gimp_version = version
  endif
endforeach
if not libgimp.found()
  error('Install the development files of GIMP 2.10 or GIMP 3, or configure with -Dgimp=none.')
endif

plug_in_dir = get_option('plugindir')
if plug_in_dir == ''
  plug_in_dir = get_option('prefix') / 'lib/gimp/@0@.0/plug-ins'.format(gimp_version)
endif

host = 'host/gimp' + gimp_version

# Never link libgimpui: that of GIMP 2.10 brings GTK 2 into the process.
plug_in = executable(
  'buddhabrot',
  resources['thumbnails'],
  files(
    'host/common.c', host / 'calls.c', host / 'entry.c',
    'layers/group.c', 'layers/marks.c', 'layers/paint.c', 'layers/recipe.c', 'layers/reel.c',
    'ui/banners.c', 'ui/channels.c', 'ui/controls.c', 'ui/desktop.c', 'ui/dialog.c', 'ui/form.c',
    'ui/menu.c', 'ui/navigation.c', 'ui/pages.c', 'ui/presets.c', 'ui/preview.c', 'ui/slider.c',
    'order.c', 'procedures.c', 'task.c',
  ),
  include_directories: include_directories(host),
  dependencies: [state, libgimp, dependency('gtk+-3.0', version: '>= 3.22', include_type: 'system')],
  install: true,
  install_dir: plug_in_dir / 'buddhabrot',
)
