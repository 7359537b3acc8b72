/* Commands that divide the sign among playlists. Zones count from 1. */
#include "script/command.h"

static DwRaster sign_raster(const DwSession *session)
{
    return dw_sign_message_raster(&session->sign, session->document);
}

/* The messages of zones from `first_gone` up to `end` go to zone 1, and later ones close the gap.
 */
static void rehouse_messages(DwSession *session, int first_gone, int end)
{
    DwDocument *document = session->document;
    bool has_moved = false;

    for (int i = 0; i < dw_document_message_count(document); i++) {
        int zone = ((DwMessage *)document->messages->pdata[i])->zone;
        if (zone < first_gone)
            continue;
        dw_message_make_writable((DwMessage **)&dw_document_edit_messages(document)->pdata[i])
            ->zone = zone < end ? 1 : zone - (end - first_gone);
        has_moved |= zone < end;
    }
    if (has_moved)
        dw_session_note(session, _("messages whose zone is gone are now in zone 1\n"));
}

static bool lay_out(DwSession *session, DwCall *call, GError **error)
{
    DwZones *zones = &session->document->zones;
    DwRaster raster = sign_raster(session);

    dw_zones_lay_out(zones, call->values[0], raster.width, raster.height);
    rehouse_messages(session, dw_zones_count(zones) + 1, DW_MAX_ZONES + 1);
    return true;
}

static bool need_zone(const DwSession *session, int number, GError **error)
{
    return number <= dw_zones_count(&session->document->zones) ||
           dw_fail(error, DW_ERROR_INVALID, _("there is no zone %d; ZONES or ZONE adds one"),
                   number);
}

static bool set_zone(DwSession *session, DwCall *call, GError **error)
{
    DwRaster raster = sign_raster(session);
    DwBox box = dw_box(call->values[1], call->values[2], call->values[3], call->values[4]);

    if (!need_zone(session, call->values[0] - 1, error))
        return false;
    if (box.right >= raster.width || box.bottom >= raster.height)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("a zone must lie on the sign, from 0,0 to %d,%d; SIGNSIZE sets its size"),
                       raster.width - 1, raster.height - 1);
    dw_zones_set_box(&session->document->zones, call->values[0], box, raster.width, raster.height);
    return true;
}

static bool delete_zone(DwSession *session, DwCall *call, GError **error)
{
    DwZones *zones = &session->document->zones;
    int number = call->values[0];

    if (!need_zone(session, number, error))
        return false;
    if (zones->count == 0)
        return dw_fail(error, DW_ERROR_INVALID, _("the sign is not divided into zones"));
    memmove(&zones->boxes[number - 1], &zones->boxes[number],
            (zones->count - number) * sizeof(DwBox));
    zones->count--;
    rehouse_messages(session, number, number + 1);
    return true;
}

static bool set_message_zone(DwSession *session, DwCall *call, GError **error)
{
    if (!need_zone(session, call->values[0], error))
        return false;
    dw_session_edit_message(session)->zone = call->values[0];
    return true;
}

#define ZONE_NUMBER DW_NUMBER("n", 1, DW_MAX_ZONES)
#define ON_SIGN(title) DW_NUMBER(title, 0, DW_MAX_SIDE - 1)

const DwCommand dw_zone_commands[] = {
    {"ZONES",
     lay_out,
     N_("Divides the sign in one of the usual ways"),
     {DW_WORD("layout", dw_zone_layout_names)}},
    {"ZONE",
     set_zone,
     N_("Sets the corners of zone n, or adds the next zone"),
     {ZONE_NUMBER, ON_SIGN("x1"), ON_SIGN("y1"), ON_SIGN("x2"), ON_SIGN("y2")}},
    {"DELETEZONE", delete_zone, N_("Removes zone n"), {ZONE_NUMBER}},
    {"MESSAGEZONE", set_message_zone, N_("Moves this message to zone n"), {ZONE_NUMBER}},
    {0},
};
