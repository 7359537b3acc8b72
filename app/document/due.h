/* Which of a document's messages play at a given time. */
#pragma once

#include "document/document.h"

/* Whether it is switched on and due, on a day as GDate counts them and at a minute of that. */
bool dw_message_plays_on(const DwDocument *document, int message, guint32 day, int minute);
bool dw_message_plays(const DwDocument *document, int message, GDateTime *now);
/* The next time after `now` at which it plays, as a new time; NULL if there is none within a week
 * of its next start. */
GDateTime *dw_message_next_time(const DwDocument *document, int message, GDateTime *now);
/* Whether the document has no message, and no lit dot. */
bool dw_document_shows_nothing(const DwDocument *document);
