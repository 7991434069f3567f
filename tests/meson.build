helpers = declare_dependency(
  link_with: static_library(
    'test-helpers',
    files('core/helpers.c', 'core/oracle.c'),
    dependencies: core,
    build_by_default: false,
  ),
  include_directories: include_directories('core'),
  dependencies: model,
)

# GLib's slice allocator hides memory from the sanitizers.
# A driver's LLVM would take ASan's signal stack, so OpenCL looks where there is none.
test_env = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_SLICE': 'always-malloc',
  'OCL_ICD_VENDORS': meson.current_source_dir() / 'samples',
}

foreach folder, names : {
  'core': [
    'api', 'counter', 'estimates', 'files', 'film', 'fit', 'formulas', 'gradients', 'job', 'kernels', 'looks',
    'pipeline', 'presets', 'sampler', 'settings', 'store', 'symmetry', 'tone', 'zooms',
  ] + (system == 'linux' ? ['cgroups'] : []),
  'plug-in': ['editing', 'history', 'model', 'previewer', 'timeline', 'variations'],
}
  foreach name : names
    test(
      name,
      executable(
        'test-' + name,
        folder / 'test-' + name + '.c',
        dependencies: name == 'api' ? public : helpers,
        build_by_default: false,
      ),
      protocol: 'tap',
      timeout: 900,
      env: test_env,
    )
  endforeach
endforeach

if get_option('gimp') != 'none' and system == 'linux'
  gtk = dependency('gtk+-3.0', include_type: 'system')
  executable('drag-source', 'plug-in/drag-source.c', dependencies: gtk)
  shared_module('inspector', 'plug-in/inspector.c', dependencies: gtk)
  shared_module('random-user', 'plug-in/random-user.c', dependencies: gtk)
endif

foreach name : ['checkpoint', 'formula', 'gradient', 'preset'] + (system == 'windows' ? [] : ['picture'])
  target = files('fuzz/target.c', 'fuzz' / name + '.c')
  seeded = executable('seeded-' + name, target, 'fuzz/seeded.c', dependencies: helpers, build_by_default: false)
  test('fuzz-' + name, seeded, protocol: 'tap', timeout: 900, env: test_env)
  if cc.get_id() == 'clang'
    executable('fuzz-' + name, target, link_args: '-fsanitize=fuzzer', dependencies: core, build_by_default: false)
  endif
endforeach
