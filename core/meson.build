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
      files('orbit/vector/escape.c', 'orbit/vector/replay.c', 'orbit/vector/variant.c'),
      single == 1 ? [] : files('orbit/vector/differentials.c', 'orbit/vector/trace.c'),
      c_args: flags + ['-DBB_VARIANT=@0@_@1@'.format(set, precision), '-DBB_SINGLE=@0@'.format(single)],
      include_directories: core_includes,
      dependencies: gio,
    )
  endforeach
endforeach

core_needs = [
  gio,
  dependency('gmodule-no-export-2.0', include_type: 'system'),
  cc.find_library('m', required: false),
  dependency('threads'),
]

if system != 'linux'
  core_needs += cc.find_library('intl', required: false)
endif

posix_sources = files(
  'base/posix/files.c', 'base/posix/lock.c', 'base/posix/memory.c', 'base/posix/output.c',
  'base/posix/terminal.c',
)
system_sources = {
  'linux': posix_sources + files('base/linux/cgroup.c', 'base/linux/kernel.c', 'base/linux/machine.c'),
  'darwin': posix_sources + files('base/macos/kernel.c', 'base/macos/machine.c'),
  'windows': files(
    'base/windows/files.c', 'base/windows/handles.c', 'base/windows/lock.c', 'base/windows/machine.c',
    'base/windows/memory.c', 'base/windows/output.c', 'base/windows/terminal.c',
  ),
}

core_library = static_library(
  'buddhabrot-core',
  resources['presets'],
  catalogues_resource,
  system_sources[system],
  gnome.compile_resources('kernel-resource', 'device/opencl/kernel.gresource.xml', c_name: 'bb_kernel'),
  files(
    'base/error.c', 'base/files.c', 'base/language.c', 'base/output.c', 'base/pipeline.c',
    'base/pool.c', 'base/signals.c', 'base/threads.c',
    'settings/check.c', 'settings/color-text.c', 'settings/coloring.c', 'settings/expression.c',
    'settings/film.c', 'settings/gradient-file.c', 'settings/gradient-ggr.c',
    'settings/gradient-library.c', 'settings/gradient-lines.c', 'settings/gradient-palettes.c',
    'settings/gradient-svg.c',
    'settings/gradient.c', 'settings/hsv.c', 'settings/input.c', 'settings/keys.c',
    'settings/migration.c', 'settings/motion.c', 'settings/paper.c', 'settings/picture-text.c',
    'settings/spline.c',
    'settings/preset-file.c', 'settings/presets.c', 'settings/profiles.c', 'settings/quantities.c',
    'settings/schemes.c', 'settings/settings.c', 'settings/table.c', 'settings/tokens.c',
    'settings/value-text.c', 'settings/values.c', 'settings/words.c',
    'orbit/bands.c', 'orbit/formula.c', 'orbit/kernel.c', 'orbit/method.c', 'orbit/polynomial.c',
    'orbit/program.c', 'orbit/replay-queue.c', 'orbit/scalar.c', 'orbit/stages.c',
    'orbit/survey.c', 'orbit/terms.c', 'orbit/tracer.c', 'orbit/view.c',
    'density/cascade.c', 'density/histogram.c',
    'sampling/domain.c', 'sampling/map.c', 'sampling/nuclei.c', 'sampling/pilot.c',
    'sampling/scout.c', 'sampling/shares.c', 'sampling/specks.c',
    'sampling/stream.c', 'sampling/tree.c', 'sampling/veil.c',
    'device/accumulator.c', 'device/cascade-counter.c', 'device/counter.c', 'device/cpu.c',
    'device/hybrid.c', 'device/outbox.c', 'device/plane.c',
    'device/opencl/api.c', 'device/opencl/harvest.c', 'device/opencl/inventory.c',
    'device/opencl/launcher.c', 'device/opencl/plan.c', 'device/opencl/program.c',
    'device/opencl/queue.c', 'device/opencl/self-test.c', 'device/opencl/setup.c',
    'device/opencl/source.c',
    'tone/antialias.c', 'tone/backdrop.c', 'tone/color.c', 'tone/curve.c', 'tone/dissolve.c', 'tone/field.c', 'tone/figure.c',
    'tone/glow.c', 'tone/grade.c', 'tone/grain.c', 'tone/levels.c', 'tone/mixer.c', 'tone/picture.c',
    'tone/radiance.c', 'tone/raster.c', 'tone/smooth.c', 'tone/smoother.c', 'tone/structure.c',
    'tone/wiener.c',
    'store/checkpoint.c', 'store/codec.c', 'store/estimate-codec.c', 'store/estimate.c',
    'store/merge.c', 'store/packing.c', 'store/record-field.c', 'store/record.c', 'store/version-1.c',
    'render/draft.c', 'render/fit.c', 'render/job.c', 'render/needs.c', 'render/noise-estimator.c',
    'render/picture-noise.c', 'render/pilot-file.c', 'render/pivot.c',
    'render/place.c', 'render/report.c', 'render/resume.c', 'render/saver.c',
    'render/scheduler.c', 'render/start.c', 'render/trial.c',
    'film/anchors.c', 'film/budget.c', 'film/change.c', 'film/complete.c',
    'film/frame-file.c', 'film/framing.c',
    'film/light-meter.c', 'film/reel.c', 'film/shutter.c', 'film/source.c', 'film/video.c',
  ),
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

# The programs link the core statically, so that each works as one file. This is for other programs.
library = shared_library(
  'buddhabrot',
  files('api/counts.c', 'api/errors.c', 'api/job.c', 'api/picture.c', 'api/settings.c'),
  dependencies: core,
  version: '1.1.0',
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
