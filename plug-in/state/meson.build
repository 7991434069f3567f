# What needs neither GIMP nor GTK, and is tested without them.
state_includes = include_directories('..')
state = declare_dependency(
  link_with: static_library(
    'buddhabrot-state',
    files(
      'capacity.c', 'color-names.c', 'forecast.c', 'model.c', 'navigator.c', 'pixels.c',
      'preview-image.c', 'previewer.c', 'recovery.c', 'snippets.c', 'user-presets.c',
    ),
    include_directories: state_includes,
    dependencies: core,
  ),
  include_directories: state_includes,
  dependencies: core,
)
