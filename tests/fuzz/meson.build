executable(
  'fuzzer',
  'fuzzer.c',
  'files.c',
  'wire.c',
  dependencies: app,
  link_args: '-fsanitize=fuzzer',
)
