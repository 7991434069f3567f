# Tuned for the machine that it runs on, so that the baseline is not held back.
executable(
  'textbook',
  'textbook.c',
  c_args: cc.get_supported_arguments('-march=native', '-ffp-contract=fast'),
  dependencies: core,
  build_by_default: false,
)

executable('regrade', 'regrade.c', dependencies: model, build_by_default: false)

executable('serial', 'serial.c', link_args: '-Wl,--wrap=bb_pool_run', dependencies: core, build_by_default: false)
