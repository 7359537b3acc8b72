/* The editor's operations: one table gives their actions, keys, menus and buttons. */
#pragma once

#include "editor/canvas.h"

/* Installs the group "editor" on the window. Keys without Ctrl or Alt work only on the canvas. */
void dw_editor_actions_install(GtkWidget *window, DwEditor *editor, DwCanvas *canvas);
/* Appends a button for each menu. */
void dw_editor_actions_add_menus(GtkBox *box);
GtkWidget *dw_editor_action_button(const char *name, const char *icon);
/* It works the action "editor.tool". */
GtkWidget *dw_tool_button_new(const DwTool *tool);
/* A page that does not show the document withdraws them, so that it cannot change unseen. */
void dw_editor_actions_offer(GtkWidget *window, bool offered);
/* The menu that begins with this operation, as a popover which the parent must unparent. */
GtkWidget *dw_editor_context_menu_new(const char *first, GtkWidget *parent);
