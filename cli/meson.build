cli_flags = files('flags.c')

cli = executable(
  'buddhabrot-render',
  cli_flags,
  files(
    'help.c', 'main.c', 'merge.c', 'options.c', 'render.c', 'targets.c', 'watch.c',
    'write-npy.c', 'write-png.c', 'write-tiff.c',
  ),
  dependencies: [core, dependency('libpng'), dependency('libtiff-4'), dependency('lcms2')],
  install: true,
)
