/* A row of the playlist: a message that can be switched off and dragged, or the heading of a zone.
 */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_PLAYLIST_ROW (dw_playlist_row_get_type())
G_DECLARE_FINAL_TYPE(DwPlaylistRow, dw_playlist_row, DW, PLAYLIST_ROW, GtkListBoxRow)

GtkWidget *dw_playlist_row_new(DwEditor *editor);
/* `message` is a place in the playlist, or -1 for the heading. */
void dw_playlist_row_show(DwPlaylistRow *self, int zone, int message);
int dw_playlist_row_message(DwPlaylistRow *self);
int dw_playlist_row_zone(DwPlaylistRow *self);
