/* As much of Markdown as the manual uses: headings, lists, tables, code, pictures and links. */
#pragma once

#include "widgets/helpers.h"

/* Gets a label's "activate-link", with `data` first. */
typedef gboolean (*DwLinkFollowed)(gpointer data, const char *target);

/* Adds the blocks to `page`. A heading's widget has its anchor as its name. Pictures are resources
 * in `folder`. */
void dw_markdown_show(GtkBox *page, const char *text, const char *folder, DwLinkFollowed follow,
                      GObject *data);
