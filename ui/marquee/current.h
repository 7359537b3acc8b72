/* What the parts of the Marquee page ask about the message that is being worked on. */
#pragma once

#include "session/editor.h"

/* While the playlist is empty, a blank one stands in. It is lent. */
const DwMessage *dw_current_message(DwEditor *editor);
/* What the messages are laid out for. */
DwRaster dw_current_raster(DwEditor *editor);
/* The sign has full colour; or none is chosen, and the document could have it. */
bool dw_current_offers_any_colour(DwEditor *editor);
/* The commands that start a new message in this zone. The caller frees them. */
char *dw_commands_for_new_message(DwEditor *editor, int zone);
/*
 * Runs commands that use a colour. If any colour is on offer and the document lacks this one, the
 * document is converted first, and `widget`'s window says so.
 */
void dw_run_with_colour(DwEditor *editor, gpointer widget, DwColour colour, const char *commands);
