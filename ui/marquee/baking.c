#include "marquee/baking.h"

#include "files/opening.h"
#include "playback/content.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

typedef struct {
    GtkWindow *window;
    DwFiles *files;
    DwDocument *source;
    DwSign sign;
    DwMoment moment;
    DwDocument *frames;
    int fullest;
} Baking;

/* A message that scrolls in starts with a dark frame, which would look like a failure. */
static int find_fullest(const DwDocument *frames)
{
    size_t most = 0;
    int fullest = 0;

    for (int frame = 0; frame < dw_document_frame_count(frames); frame++) {
        const DwImage *cel = dw_document_cel(frames, frame, 0);
        size_t lit = 0;

        for (size_t i = 0; i < dw_image_area(cel); i++)
            lit += dw_colour_is_lit(cel->dots[i]);
        if (lit > most)
            fullest = frame;
        most = MAX(most, lit);
    }
    return fullest;
}

static bool bake(gpointer data, GCancellable *cancellable, GError **error)
{
    Baking *baking = data;
    g_autoptr(DwContent) played =
        dw_content_new(baking->source, &baking->sign, &baking->moment, error);

    baking->frames = played ? dw_content_bake(played, error) : NULL;
    if (baking->frames)
        baking->fullest = find_fullest(baking->frames);
    return baking->frames && !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void on_baked(gpointer data, const GError *error)
{
    g_autofree Baking *baking = data;
    g_autoptr(DwDocument) frames = baking->frames;

    dw_document_free(baking->source);
    dw_moment_clear(&baking->moment);
    if (!error) {
        dw_files_start(baking->files, g_steal_pointer(&frames), NULL, true, baking->fullest);
    } else if (!dw_error_is_cancellation(error)) {
        g_autofree char *message = dw_sentence(error->message);
        dw_show_error(baking->window, _("Cannot Make the Frames"), message);
    }
}

void dw_bake_messages(GtkWindow *window, DwFiles *files, const DwSession *session)
{
    g_return_if_fail(session->document->messages);

    Baking baking = {window, files, .source = dw_document_copy(session->document),
                     .sign = session->sign};
    dw_moment_set(&baking.moment, session->moment.now, session->moment.values);
    dw_job_start((DwJob){bake, on_baked, g_memdup2(&baking, sizeof baking)}, window,
                 _("Making the Frames…"), NULL);
}
