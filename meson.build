project(
  'gimp-buddhabrot',
  'c',
  version: '1.0.0',
  meson_version: '>= 1.0.0',
  default_options: ['buildtype=release', 'c_std=gnu11', 'warning_level=2'],
)

gnome = import('gnome')
cc = meson.get_compiler('c')

# A fused multiply-add would make results differ between instruction sets and compilers.
add_project_arguments(
  '-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math', '-D_GNU_SOURCE',
  '-Wno-missing-field-initializers',
  language: 'c',
)

gio = dependency('gio-2.0', version: '>= 2.68', include_type: 'system')

subdir('data')
subdir('po')

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('BB_VERSION', meson.project_version())
config.set_quoted('BB_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set('BB_PRESET_NAMES', '"' + '", "'.join(presets) + '"')
configure_file(output: 'config.h', configuration: config)
top = include_directories('.')

subdir('core')
subdir('cli')
subdir('plug-in/model')
if get_option('gimp') != 'none'
  subdir('plug-in')
endif
executable('embed', 'examples/embed.c', dependencies: public)
subdir('tests')
subdir('bench')
