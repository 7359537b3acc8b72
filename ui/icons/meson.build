icon_names = [
  'area', 'bar', 'disc', 'ellipse', 'eraser', 'fill', 'gradient', 'lasso', 'line', 'merge', 'move', 'onion',
  'patch', 'pencil', 'perfect', 'picker', 'polygon', 'rectangle', 'select', 'stamp', 'text', 'tick', 'wand', 'wave',
]

# Where GTK's encoder works, the usual size is drawn beforehand, so that the window opens without
# loading an SVG renderer. In some versions it crashes, and in others it warns of itself.
encoder = find_program('gtk4-encode-symbolic-svg', required: false)
encode = ['sh', '-c', '"$0" -o "$1" "$2" 16x16 2>/dev/null', encoder.found() ? encoder.full_path() : 'false']
can_encode = run_command(encode, meson.project_build_root() / 'meson-private', files('dw-bar-symbolic.svg'), check: false).returncode() == 0

drawn_icons = []
entries = []
foreach name : icon_names
  svg = 'dw-@0@-symbolic.svg'.format(name)
  png = 'dw-@0@-symbolic.symbolic.png'.format(name)
  entries += '<file alias="scalable/actions/@0@">@0@</file>'.format(svg)
  if can_encode
    drawn_icons += custom_target(input: svg, output: png, command: [encode, '@OUTDIR@', '@INPUT@'])
    entries += '<file alias="16x16/actions/@0@">@0@</file>'.format(png)
  endif
endforeach

icon_resources = gnome.compile_resources(
  'icon-resources',
  configure_file(
    input: 'icons.gresource.xml.in',
    output: 'icons.gresource.xml',
    configuration: {'FILES': '\n'.join(entries)},
  ),
  c_name: 'dw_icons',
  dependencies: drawn_icons,
)
