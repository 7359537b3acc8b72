#include "document/due.h"

#include "document/wall_clock.h"

static const DwMessage *message_at(const DwDocument *document, int index)
{
    return document->messages->pdata[index];
}

static int zone_of(const DwDocument *document, const DwMessage *message)
{
    return MIN(message->zone, dw_zones_count(&document->zones));
}

bool dw_message_plays_on(const DwDocument *document, int index, guint32 day, int minute)
{
    const DwMessage *message = message_at(document, index);

    if (!message->is_on || !dw_schedule_is_due_on(&message->when, day, minute))
        return false;
    for (int i = 0; message->when.is_otherwise && i < dw_document_message_count(document); i++) {
        const DwMessage *other = message_at(document, i);
        if (other->is_on && !other->when.is_otherwise && !dw_schedule_is_always(&other->when) &&
            zone_of(document, other) == zone_of(document, message) &&
            dw_schedule_is_due_on(&other->when, day, minute))
            return false;
    }
    return true;
}

bool dw_message_plays(const DwDocument *document, int index, GDateTime *now)
{
    return dw_message_plays_on(document, index, dw_day_of(now), dw_minute_of(now));
}

GDateTime *dw_message_next_time(const DwDocument *document, int index, GDateTime *now)
{
    const DwSchedule *when = &message_at(document, index)->when;
    g_autoptr(GDateTime) from =
        dw_schedule_is_due(when, now) ? g_date_time_ref(now) : dw_schedule_next_start(when, now);

    if (!from)
        return NULL;

    guint32 day = dw_day_of(from);
    for (int minute = dw_minute_of(from); minute < (DW_DAYS_A_WEEK + 1) * DW_MINUTES_A_DAY;
         minute++)
        if (dw_message_plays_on(document, index, day + minute / DW_MINUTES_A_DAY,
                                minute % DW_MINUTES_A_DAY))
            return dw_time_on(g_date_time_get_timezone(now), day + minute / DW_MINUTES_A_DAY,
                              minute % DW_MINUTES_A_DAY);
    return NULL;
}

bool dw_document_shows_nothing(const DwDocument *document)
{
    for (int frame = 0; !document->messages && frame < dw_document_frame_count(document); frame++)
        for (int layer = 0; layer < document->layer_count; layer++)
            if (!dw_image_is_blank(dw_document_cel(document, frame, layer)))
                return false;
    return !document->messages;
}
