cli_flags = files('flags.c')

# Its C interface came with 3.1.
openexr = dependency('OpenEXR', version: '>= 3.1', include_type: 'system', required: get_option('openexr'))

cli = executable(
  'buddhabrot-render',
  cli_flags,
  api_sources,
  files(
    'film.c', 'formats.c', 'frames.c', 'help.c', 'main.c', 'merge.c', 'options.c', 'profiles.c', 'read-jpeg.c',
    'read-png.c', 'read-source.c', 'read-tiff.c', 'render.c', 'rows.c', 'targets.c', 'tiff-stream.c', 'watch.c',
    'write-jpeg.c', 'write-npy.c', 'write-png.c', 'write-tiff.c',
  ),
  openexr.found() ? files('write-exr.c') : [],
  c_args: openexr.found() ? '-DHAVE_OPENEXR' : [],
  dependencies: [
    core, openexr, dependency('lcms2'), dependency('libjpeg'), dependency('libpng'),
    dependency('libtiff-4'), dependency('zlib'),
  ],
  install: true,
)

if system == 'windows' or not meson.can_run_host_binaries()
  subdir_done()
endif

reference = executable('reference', cli_flags, 'reference.c', dependencies: core)

custom_target(
  output: 'buddhabrot-render.1',
  command: [reference, 'man'],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

custom_target(
  output: 'buddhabrot-render.bash',
  command: [reference, 'bash'],
  capture: true,
  install: true,
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
