# The dialog's Help button looks for the manual here.
manual_dir = get_option('datadir') / 'doc' / meson.project_name()
if find_program('markdown_py', required: false).found()
  custom_target(
    'manual',
    output: 'html',
    command: [find_program('../tools/make-manual'), '@OUTPUT@'],
    depend_files: files('../README.md', '../CHANGELOG.md', 'settings.md', 'tutorials.md'),
    install: true,
    install_dir: manual_dir,
  )
else
  install_subdir('.', install_dir: manual_dir / 'docs', exclude_files: 'meson.build')
endif
