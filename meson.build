project(
  'gimp-buddhabrot',
  'c',
  version: '1.0.0',
  meson_version: '>= 0.61.0',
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

# The oldest GLib and GTK that we build with. Their headers warn of anything that came later.
oldest = {'glib': '2.68', 'gtk': '3.22'}
foreach prefix, version : {'GLIB': oldest['glib'], 'GDK': oldest['gtk']}
  foreach bound : ['MIN_REQUIRED', 'MAX_ALLOWED']
    add_project_arguments(
      '-D@0@_VERSION_@1@=@0@_VERSION_@2@'.format(prefix, bound, version.underscorify()),
      language: 'c',
    )
  endforeach
endforeach
gio = dependency('gio-2.0', version: '>= ' + oldest['glib'], include_type: 'system')

system = host_machine.system()
if system not in ['linux', 'darwin', 'windows']
  error('core/base has no folder for', system)
endif

# Windows aligns the stack to 16 bytes, and GCC still spills wider vectors there with moves that
# need more (its bug 54412). Binutils 2.38 and later can assemble them as moves that do not.
if system == 'windows' and cc.get_id() == 'gcc' and host_machine.cpu_family() == 'x86_64'
  add_project_arguments('-Wa,-muse-unaligned-vector-move', language: 'c')
endif

subdir('data')
subdir('po')

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('BB_VERSION', meson.project_version())
config.set_quoted('BB_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('BB_DATA_DIR', get_option('prefix') / get_option('datadir'))
config.set('BB_PRESET_NAMES', '"' + '", "'.join(presets) + '"')
configure_file(output: 'config.h', configuration: config)
top = include_directories('.')

subdir('core')
if get_option('cli')
  subdir('cli')
endif
subdir('plug-in')
if get_option('gimp') != 'none'
  subdir('docs')
endif
executable('embed', 'examples/embed.c', dependencies: public)
subdir('tests')
subdir('bench')
