core_includes = [top, include_directories('.')]

instruction_sets = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mavx512dq']}
endif

kernels = []
foreach set, flags : instruction_sets
  foreach precision, single : {'single': 1, 'double': 0}
    kernels += static_library(
      'kernel-@0@-@1@'.format(set, precision),
      files(
        'orbit/vector/escape.c', 'orbit/vector/light.c', 'orbit/vector/replay.c',
        'orbit/vector/replay-styled.c', 'orbit/vector/variant.c',
      ),
      single == 1 ? [] : files(
        'orbit/vector/differentials.c', 'orbit/vector/differentials-styled.c', 'orbit/vector/interior.c',
        'orbit/vector/trace.c',
      ),
      c_args: flags + ['-DBB_VARIANT=@0@_@1@'.format(set, precision), '-DBB_SINGLE=@0@'.format(single)],
      include_directories: core_includes,
      dependencies: gio,
    )
  endforeach
endforeach

core_needs = [
  gio,
  cc.find_library('dl', required: false),
  cc.find_library('m', required: false),
  dependency('threads'),
]

if system != 'linux'
  core_needs += cc.find_library('intl', required: false)
endif

posix_sources = files(
  'base/posix/drivers.c', 'base/posix/files.c', 'base/posix/lock.c', 'base/posix/memory.c',
  'base/posix/output.c', 'base/posix/terminal.c',
)
system_sources = {
  'linux': posix_sources + files('base/linux/cgroup.c', 'base/linux/kernel.c', 'base/linux/machine.c'),
  'darwin': posix_sources + files('base/macos/kernel.c', 'base/macos/machine.c'),
  'windows': files(
    'base/windows/drivers.c', 'base/windows/files.c', 'base/windows/handles.c', 'base/windows/lock.c',
    'base/windows/machine.c', 'base/windows/memory.c', 'base/windows/output.c', 'base/windows/terminal.c',
  ),
}

# Each folder may include only those before it, which tools/check-includes enforces.
core_sources = []
foreach folder, names : {
  'base': ['error', 'files', 'language', 'output', 'pipeline', 'pool', 'profiles', 'signals', 'threads'],
  'text': ['file-text', 'quantities', 'words'],
  'color': [
    'color-text', 'gradient', 'gradient-file', 'gradient-ggr', 'gradient-library', 'gradient-lines',
    'gradient-palettes', 'gradient-svg', 'hsv',
  ],
  'source': ['built-in', 'pixels', 'source', 'weights'],
  'formula': ['expression', 'polynomial', 'program', 'rotation', 'scalar', 'terms', 'tokens'],
  'settings': [
    'check', 'coloring', 'drawing', 'film', 'formula', 'keys', 'look', 'motion', 'paper', 'schemes',
    'settings', 'spline', 'table', 'value-text', 'values',
  ],
  'preset': ['input', 'migration', 'picture-text', 'preset-file', 'presets', 'saved'],
  'orbit': [
    'bands', 'formula', 'kernel', 'locate', 'method', 'paint', 'replay-queue', 'stages', 'survey', 'tracer',
    'view',
  ],
  'histogram': ['cascade', 'histogram'],
  'sampling': [
    'brightness', 'domain', 'map', 'nuclei', 'painted-tree', 'pilot', 'preimages', 'probe', 'shares',
    'stream', 'tree', 'veil',
  ],
  'device': ['hybrid', 'plane'],
  'device/cpu': ['accumulator', 'cascade-counter', 'counter', 'cpu', 'write-buffer'],
  'device/opencl': [
    'api', 'inventory', 'launcher', 'plan', 'precision', 'program', 'queue', 'readback', 'self-test',
    'setup', 'source', 'timing',
  ],
  'image': [
    'antialias', 'backdrop', 'color', 'curve', 'dissolve', 'field', 'figure', 'glow', 'grade', 'grain',
    'levels', 'mixer', 'nesting', 'picture', 'radiance', 'raster', 'smooth', 'smoother', 'structure',
    'wiener',
  ],
  'store': [
    'checkpoint', 'codec', 'estimate', 'estimate-codec', 'merge', 'packing', 'pixels-codec', 'record',
    'record-field', 'version-1',
  ],
  'render': [
    'draft', 'job', 'needs', 'noise-estimator', 'picture-noise', 'pilot-file', 'report', 'resume', 'rounds',
    'saver', 'scheduler', 'still',
  ],
  'explore': [
    'benchmark', 'complete', 'fit', 'framing', 'pivot', 'place', 'place-finder', 'start', 'surprise', 'trial',
    'variation',
  ],
  'film': [
    'budget', 'change', 'driver', 'frame-file', 'frame-renderer', 'key-levels', 'references', 'sample-plan',
    'shutter', 'video',
  ],
}
  foreach name : names
    core_sources += files(folder / name + '.c')
  endforeach
endforeach

core_library = static_library(
  'buddhabrot-core',
  resources['presets'],
  catalogues_resource,
  system_sources[system],
  gnome.compile_resources('kernel-resource', 'device/opencl/kernel.gresource.xml', c_name: 'bb_kernel'),
  core_sources,
  include_directories: core_includes,
  dependencies: core_needs,
  link_with: kernels,
)

core = declare_dependency(
  link_with: core_library,
  include_directories: core_includes,
  dependencies: core_needs,
)

# Each system's linker is told in its own way what the library exports.
exports = files('api/buddhabrot.map')
if system == 'windows'
  names = []
  foreach line : import('fs').read('api/buddhabrot.map').split()
    if line.startswith('buddhabrot_')
      names += line.strip(';')
    endif
  endforeach
  exporting = {
    'vs_module_defs': configure_file(
      input: 'api/buddhabrot.def.in',
      output: 'buddhabrot.def',
      configuration: {'NAMES': '\n'.join(names)},
    ),
  }
elif system == 'darwin'
  exporting = {'link_args': '-Wl,-exported_symbol,_buddhabrot_*'}
else
  exporting = {
    'link_args': '-Wl,--version-script=' + meson.current_source_dir() / 'api/buddhabrot.map',
    'link_depends': exports,
  }
endif

api_sources = files('api/counts.c', 'api/errors.c', 'api/film.c', 'api/job.c', 'api/picture.c', 'api/settings.c')

# The programs link the core statically, so that each works as one file. This is for other programs.
library = shared_library(
  'buddhabrot',
  api_sources,
  dependencies: core,
  version: '1.2.0',
  install: true,
  kwargs: exporting,
)
install_headers('buddhabrot.h')
import('pkgconfig').generate(
  name: 'buddhabrot',
  description: 'Renders Buddhabrot and Nebulabrot fractals',
  version: meson.project_version(),
  libraries: ['-L${libdir}', '-lbuddhabrot'],
  requires: 'glib-2.0 >= ' + oldest['glib'],
  install_dir: get_option('libdir') / 'pkgconfig',
)
public = declare_dependency(link_with: library, include_directories: '.', dependencies: gio)
