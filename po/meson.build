# tools/update-po keeps the template and the catalogues up to date.
catalogues = import('i18n').gettext(meson.project_name())[0]

entries = ''
foreach language : import('fs').read('LINGUAS').split()
  entries += '<file alias="po/@0@.mo">@0@/LC_MESSAGES/@1@.mo</file>'.format(language, meson.project_name())
endforeach

# The catalogues are built into the programs too: see core/base/language.c.
catalogues_resource = gnome.compile_resources(
  'catalogues-resource',
  configure_file(
    input: resource_template,
    output: 'catalogues.gresource.xml',
    configuration: {'FILES': entries},
  ),
  c_name: 'bb_catalogues',
  source_dir: meson.current_build_dir(),
  dependencies: catalogues,
)
