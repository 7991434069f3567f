cli_flags = files('flags.c')

cli = executable(
  'buddhabrot-render',
  cli_flags,
  files(
    'frames.c', 'help.c', 'main.c', 'merge.c', 'options.c', 'render.c', 'targets.c', 'watch.c',
    'write-npy.c', 'write-png.c', 'write-tiff.c',
  ),
  dependencies: [core, dependency('libpng'), dependency('libtiff-4'), dependency('lcms2')],
  install: true,
)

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
