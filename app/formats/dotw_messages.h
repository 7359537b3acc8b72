/* The marquee's part of a document: its sign, zones and messages, and the glyphs that they use. */
#pragma once

#include "formats/dotw.h"

/* Whether they need more than format version 1 has. */
bool dw_dotw_messages_are_new(const DwDocument *document);
void dw_dotw_add_messages(json_object *root, const DwDocument *document);
bool dw_dotw_read_messages(json_object *root, int version, DwDocument *document, GError **error);

#define DW_DOTW_GLYPHS "carried_fonts"

/* Those that the messages use at the document's own size, and on this sign. */
void dw_dotw_add_glyphs(json_object *root, const DwDocument *document, const DwSign *sign);
bool dw_dotw_read_glyphs(json_object *root, DwDocument *document, GError **error);
