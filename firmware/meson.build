firmware_includes = include_directories('.')

panel_portable = files(
  'panel/classic.c',
  'panel/commands.c',
  'panel/panel.c',
  'panel/player.c',
  'panel/store.c',
)
marquee_portable = files('marquee/marquee.c', 'marquee/program.c')
camera_portable = files('camera/camera.c')
bench_portable = files('bench/bench.c', 'bench/lcd.c')
link_portable = files('common/link.c')
# What the virtual boards run.
firmware_for_host = [
  link_portable,
  panel_portable,
  marquee_portable,
  camera_portable,
  bench_portable,
  files('panel/display.c', 'marquee/scan.c', 'camera/reader.c'),
]

if get_option('firmware')
  find_program('sdcc')
  link_mcs51 = link_portable + files('common/mcs51/uart.S')
  fast_payload = files('common/mcs51/link_payload.S')
  marquee = files('marquee/mcs51/main.c') + marquee_portable + files('marquee/mcs51/scan.S') + fast_payload
  usual_crystal = ['-DLINK_FAST_PAYLOAD', '-DLINK_WHILE_REPLYING=marquee_keep_time']
  slow_crystal = usual_crystal + ['-DSLOW_CRYSTAL']

  # The name, the EPROM's size, definitions and sources.
  builds = [
    [
      'panel',
      '8192',
      ['-DLINK_FAST_PAYLOAD'],
      files('panel/mcs51/main.c') + panel_portable + files('panel/mcs51/picture.S', 'panel/mcs51/scan.S') + fast_payload,
    ],
    ['marquee', '16384', get_option('marquee_crystal') == '6' ? slow_crystal : usual_crystal, marquee],
    [
      'camera',
      '4096',
      ['-DFAST_CRYSTAL', '-DLINK_RAM=FAST_RAM'],
      files('camera/mcs51/main.c') + camera_portable + files('camera/mcs51/reader.S'),
    ],
  ]
  if get_option('tests')
    builds += [['marquee-6mhz', '16384', slow_crystal, marquee]]
  endif

  foreach build : builds
    custom_target(
      input: build[3] + link_mcs51,
      output: build[0] + '.hex',
      depfile: build[0] + '.d',
      command: [files('../build-aux/build-mcs51'), '@OUTPUT@', build[1], build[2], '@INPUT@'],
      build_by_default: true,
      install: build[0] != 'marquee-6mhz',
      install_dir: data_dir / 'firmware',
    )
  endforeach

  vga_constants = custom_target(
    output: 'constants.inc',
    command: executable('vga-constants', 'vga/constants.c', native: true),
    capture: true,
  )
  custom_target(
    input: ['vga/vga.asm', 'vga/link.inc', 'vga/cells.inc', vga_constants],
    output: 'vga.hex',
    command: [find_program('gpasm'), '-I', meson.current_source_dir() / 'vga', '-I', '@OUTDIR@', '-o', '@OUTPUT@', '@INPUT0@'],
    install: true,
    install_dir: data_dir / 'firmware',
  )

  bench_elf = custom_target(
    input: files('bench/avr/main.c') + bench_portable + link_portable,
    output: 'bench.elf',
    depend_files: files('bench/bench.h', 'bench/bench_protocol.h', 'common/link.h', 'common/link_protocol.h'),
    command: [
      find_program('avr-gcc'),
      ['-mmcu=atmega32', '-std=gnu11', '-Os', '-Wall', '-Wextra', '-Werror'],
      ['-I', meson.current_source_dir(), '-o', '@OUTPUT@', '@INPUT@'],
    ],
  )
  custom_target(
    input: bench_elf,
    output: 'bench.hex',
    command: [find_program('avr-objcopy'), '-O', 'ihex', '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: data_dir / 'firmware',
  )
endif
