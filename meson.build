project(
  'dotwright',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.dotwright.Dotwright'
data_dir = get_option('datadir') / 'dotwright'
gnome = import('gnome')
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="dotwright"',
  '-DDW_APP_ID="@0@"'.format(app_id),
  '-DDW_VERSION="@0@"'.format(meson.project_version()),
  '-DDW_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  # Callbacks and table rows have fixed signatures.
  '-Wno-unused-parameter',
  '-Wshadow',
  '-Wmissing-prototypes',
  language: 'c',
)

subdir('firmware')
subdir('app')
subdir('data')
subdir('po')
if get_option('window')
  subdir('ui')
endif
if get_option('tests')
  subdir('tests')
endif
