#include "script/session.h"

#include "script/parser.h"

DwSession *dw_session_new(DwDocument *document, const DwSessionHost *host, gpointer host_data)
{
    static const DwSessionHost no_host;
    DwSession *session = g_new0(DwSession, 1);

    session->document = document;
    session->level = DW_LEVEL_MAX;
    session->host = host ? host : &no_host;
    session->host_data = host_data;
    return session;
}

void dw_session_free(DwSession *session)
{
    dw_document_free(session->document);
    g_clear_pointer(&session->history, dw_history_free);
    g_clear_pointer(&session->before_step, dw_document_free);
    g_free(session->font);
    g_free(session);
}

void dw_session_set_document(DwSession *session, DwDocument *document)
{
    dw_document_free(session->document);
    session->document = document;
    session->place = (DwPlace){0, 0};
    session->has_drawn = true;
}

void dw_session_begin_step(DwSession *session)
{
    g_clear_pointer(&session->before_step, dw_document_free);
    session->before_step = dw_document_copy(session->document);
    session->place_before_step = session->place;
}

bool dw_session_end_step(DwSession *session)
{
    g_autoptr(DwDocument) before = g_steal_pointer(&session->before_step);

    return before && dw_history_record(session->history, before, session->place_before_step,
                                       session->document, session->place);
}

DwPen dw_session_pen(DwSession *session)
{
    session->has_drawn = true;
    return (DwPen){
        .image =
            dw_document_edit_cel(session->document, session->place.frame, session->place.layer),
        .level = dw_document_paint_level(session->document, session->level),
    };
}

bool dw_session_display(DwSession *session, GError **error)
{
    return !session->host->display || session->host->display(session, error);
}

bool dw_session_run_line(DwSession *session, const DwLines *lines, int *column, GError **error)
{
    g_auto(DwCall) call = {0};

    if (lines->start == lines->end || *lines->start == '#')
        return true;
    if (dw_parse_call(lines->start, lines->end, &call, error) &&
        call.command->run(session, &call, error))
        return true;
    *column = dw_lines_column(lines, call.blame);
    return false;
}

bool dw_session_run_text(DwSession *session, const char *text, const char *label, GError **error)
{
    DwLines lines = {.rest = text};
    int column;

    while (!session->finished && dw_lines_next(&lines))
        if (!dw_session_run_line(session, &lines, &column, error)) {
            g_prefix_error(error, "%s:%d:%d: ", label, lines.number, column);
            return false;
        }
    return true;
}
