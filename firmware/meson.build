firmware_includes = include_directories('.')

panel_portable = files(
  'common/link.c',
  'panel/classic.c',
  'panel/commands.c',
  'panel/panel.c',
  'panel/player.c',
  'panel/store.c',
)
# What the virtual boards run.
firmware_for_host = panel_portable + files('panel/display.c')

if get_option('firmware')
  find_program('sdcc')
  panel_hex = custom_target(
    input: files('panel/mcs51/main.c') + panel_portable + files(
      'common/mcs51/link_payload.S',
      'common/mcs51/uart.S',
      'panel/mcs51/picture.S',
      'panel/mcs51/scan.S',
    ),
    output: 'panel.hex',
    depfile: 'panel.d',
    command: [files('../build-aux/build-mcs51'), '@OUTPUT@', '8192', '-DLINK_FAST_PAYLOAD', '@INPUT@'],
    install: true,
    install_dir: data_dir / 'firmware',
  )
endif
