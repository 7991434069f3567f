# What needs neither GIMP nor GTK, and is tested without them.
model_sources = []
foreach folder, names : {
  'recovery': ['film-copy', 'recovery'],
  'model': [
    'capacity', 'channels', 'edits', 'formulas', 'history', 'loading', 'navigator', 'slow-edits', 'snippets',
    'source', 'state', 'stops', 'timeline', 'user-presets', 'view',
  ],
  'preview': [
    'density-cache', 'flipbook', 'forecast', 'layer-stack', 'preview-image', 'previewer', 'thumbnail',
    'variation-renderer', 'worker',
  ],
}
  foreach name : names
    model_sources += files(folder / name + '.c')
  endforeach
endforeach
model = declare_dependency(
  link_with: static_library('buddhabrot-model', model_sources, dependencies: core),
  include_directories: '.',
  dependencies: core,
)

if get_option('gimp') == 'none'
  subdir_done()
endif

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

# GIMP looks under its own prefix and in the user's profile, and nowhere else.
fs = import('fs')
prefix = get_option('prefix')
plug_in_dir = get_option('plugindir')
if plug_in_dir == '' and system == 'linux' and (prefix + '/').startswith(fs.expanduser('~/.local/'))
  profile_tool = find_program('../tools/gimp-profile')
  profile = run_command(profile_tool, 'find', libgimp.version(), check: true).stdout().strip()
  plug_in_dir = profile / 'plug-ins'
  meson.add_install_script(profile_tool, 'set-up', libgimp.version(), profile)
elif plug_in_dir == ''
  gimp_prefix = libgimp.get_variable('prefix')
  plug_in_dir = prefix / libgimp.get_variable('gimplibdir').replace(gimp_prefix + '/', '') / 'plug-ins'
  if prefix != gimp_prefix
    message('GIMP finds the installed plug-in once', plug_in_dir, 'is among its plug-in folders.')
  endif
endif
summary({'libgimp': libgimp.version(), 'plug-in folder': plug_in_dir})

host = 'host/gimp' + gimp_version

plug_in_sources = files(
  'entry/gimp@0@.c'.format(gimp_version), 'entry/procedures.c', host / 'calls.c', host / 'palette.c',
)
foreach folder, names : {
  'host': ['colors', 'common', 'sources', 'thumbnails'],
  'layers': [
    'changes', 'fingerprint', 'frames', 'group', 'inspect', 'metadata', 'names', 'orientation', 'paint',
    'pixels', 'recipe', 'regrade', 'source',
  ],
  'task': ['filming', 'painting', 'request', 'target', 'task'],
  'ui/widgets': [
    'basics', 'color-button', 'commands', 'controls', 'desktop', 'device-list', 'form', 'gradient-editor',
    'gradient-list', 'histogram', 'pad', 'pictures', 'slider', 'wording',
  ],
  'ui/view': [
    'advice', 'canvas', 'figure-outline', 'gestures', 'guides', 'key-strip', 'navigation', 'preset-grid',
    'presets', 'preview', 'stage', 'steps', 'timeline', 'variations',
  ],
  'ui/actions': ['banners', 'benchmark', 'destination', 'drags', 'help', 'menu', 'runner'],
  'ui/pages': [
    'brightness', 'channel-color', 'channels', 'film-page', 'formula', 'pages', 'quality', 'schemes', 'size',
    'source',
  ],
  'ui': ['dialog'],
}
  foreach name : names
    plug_in_sources += files(folder / name + '.c')
  endforeach
endforeach

# Never link libgimpui: that of GIMP 2.10 brings GTK 2 into the process.
plug_in = executable(
  'buddhabrot',
  resources['thumbnails'],
  plug_in_sources,
  include_directories: include_directories(host),
  dependencies: [model, libgimp, dependency('gtk+-3.0', version: '>= ' + oldest['gtk'], include_type: 'system')],
  win_subsystem: 'windows',
  install: true,
  install_dir: plug_in_dir / 'buddhabrot',
)
