ui_sources = files(
  'application.c',
  'device/board.c',
  'device/device_button.c',
  'device/device_dialog.c',
  'editor/actions.c',
  'editor/canvas.c',
  'editor/clipboard.c',
  'editor/console.c',
  'editor/current_panel.c',
  'editor/editor.c',
  'editor/frame_strip.c',
  'editor/layer_panel.c',
  'editor/level_strip.c',
  'editor/operations.c',
  'editor/page.c',
  'editor/preview_panel.c',
  'editor/prompts.c',
  'editor/timeline.c',
  'editor/tool_options.c',
  'editor/tools.c',
  'editor/viewport.c',
  'files/autosave.c',
  'files/draft.c',
  'files/export_dialog.c',
  'files/files.c',
  'files/import_dialog.c',
  'files/opening.c',
  'files/recent.c',
  'files/saving.c',
  'help.c',
  'settings.c',
  'widgets/dialogs.c',
  'widgets/helpers.c',
  'widgets/job.c',
  'widgets/led_view.c',
  'window.c',
  'window_actions.c',
)

ui_libraries = [
  app,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui = declare_dependency(
  # Whole, since nothing names the resources that register themselves.
  link_whole: static_library(
    'dotwright-ui',
    ui_sources,
    data_resources,
    gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'dw_ui'),
    dependencies: ui_libraries,
  ),
  include_directories: include_directories('.'),
  dependencies: ui_libraries,
)

executable('dotwright', 'main.c', dependencies: ui, install: true)
