/* The list of messages. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_PLAYLIST (dw_playlist_get_type())
G_DECLARE_FINAL_TYPE(DwPlaylist, dw_playlist, DW, PLAYLIST, GtkBox)

void dw_playlist_attach(DwPlaylist *self, DwEditor *editor);
