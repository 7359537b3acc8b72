icon_names = [
  'bar', 'disc', 'ellipse', 'eraser', 'fill', 'gradient', 'line', 'merge', 'move',
  'onion', 'pencil', 'picker', 'rectangle', 'select', 'text', 'wand', 'wave',
]

# The usual size is drawn beforehand, so that the window opens without loading an SVG renderer.
encoder = find_program('gtk4-encode-symbolic-svg')
drawn_icons = []
entries = []
foreach name : icon_names
  svg = 'dw-@0@-symbolic.svg'.format(name)
  png = 'dw-@0@-symbolic.symbolic.png'.format(name)
  drawn_icons += custom_target(input: svg, output: png, command: [encoder, '-o', '@OUTDIR@', '@INPUT@', '16x16'])
  entries += '<file alias="scalable/actions/@0@">@0@</file><file alias="16x16/actions/@1@">@1@</file>'.format(svg, png)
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
