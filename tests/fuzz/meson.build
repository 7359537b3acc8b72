executable(
  'fuzzer',
  'fuzzer.c',
  'files.c',
    'network.c',
  'wire.c',
  dependencies: app,
  link_args: '-fsanitize=fuzzer',
)
