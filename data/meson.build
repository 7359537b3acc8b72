install_subdir('examples', install_dir: data_dir)

if get_option('window')
  schema = files(app_id + '.gschema.xml')
  install_data(schema, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
  gnome.post_install(glib_compile_schemas: true)

  data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'dw_data')
  # A copy that the program finds from its own path, in the build folder and under any prefix.
  custom_target(
    input: schema,
    output: 'gschemas.compiled',
    command: [
      find_program('glib-compile-schemas'),
      '--strict',
      '--targetdir=@OUTDIR@',
      meson.current_source_dir(),
    ],
    install: true,
    install_dir: data_dir,
  )
endif
