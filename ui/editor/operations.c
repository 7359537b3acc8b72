#include "editor/operations.h"

#include "editor/clipboard.h"
#include "editor/command_prompt.h"
#include "editor/prompts.h"
#include "script/command.h"

static DwSession *session_of(const DwWorkplace *place)
{
    return dw_editor_session(place->editor);
}

static void transform(DwWorkplace *place, const DwOperation *operation)
{
    const char *all = strchr(operation->command, ' ') ? ",ALL" : " ALL";

    dw_editor_run(place->editor, "%s%s", operation->command, place->all_frames ? all : "");
}

/* The next three give the command a number that is `amount` away from the present one. */
static void by_frame(DwWorkplace *place, const DwOperation *operation)
{
    int count = dw_document_frame_count(session_of(place)->document);

    dw_editor_run(place->editor, "%s %d", operation->command,
                  (session_of(place)->place.frame + operation->amount + count) % count + 1);
}

static void by_layer(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s %d", operation->command,
                  session_of(place)->place.layer + operation->amount + 1);
}

static void by_brush(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "BRUSH %d",
                  CLAMP(session_of(place)->brush + operation->amount, 1, DW_MAX_BRUSH));
}

static void spread_duration(DwWorkplace *place, const DwOperation *operation)
{
    const DwSession *session = session_of(place);

    dw_editor_run(place->editor, "DURATION %d,ALL",
                  dw_document_frame(session->document, session->place.frame)->duration_ms);
}

static void zoom(DwWorkplace *place, const DwOperation *operation)
{
    dw_canvas_zoom(place->canvas, operation->amount);
}

static void paste(DwWorkplace *place, const DwOperation *operation)
{
    dw_clipboard_paste(GTK_WIDGET(place->window), place->editor);
}

static void ask_replace(DwWorkplace *place, const DwOperation *operation)
{
    dw_prompt_replace(place->window, place->editor, place->all_frames);
}

static void ask_resize(DwWorkplace *place, const DwOperation *operation)
{
    dw_prompt_resize(place->window, place->editor);
}

static void ask_layer_name(DwWorkplace *place, const DwOperation *operation)
{
    dw_prompt_layer_name(place->window, place->editor);
}

static bool is_all_frames(const DwWorkplace *place, const DwOperation *operation)
{
    return place->all_frames;
}

static void toggle_all_frames(DwWorkplace *place, const DwOperation *operation)
{
    place->all_frames = !place->all_frames;
    dw_editor_announce(place->editor);
}

static bool is_mirrored(const DwWorkplace *place, const DwOperation *operation)
{
    return session_of(place)->mirror & operation->amount;
}

static void toggle_mirror(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "MIRROR %s",
                  dw_mirror_words[session_of(place)->mirror ^ operation->amount]);
}

static bool is_playing(const DwWorkplace *place, const DwOperation *operation)
{
    return session_of(place)->view.playing;
}

static bool has_onion_skin(const DwWorkplace *place, const DwOperation *operation)
{
    return session_of(place)->view.onion_skin;
}

static void toggle(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s %s", operation->command,
                  operation->is_on(place, operation) ? "OFF" : "ON");
}

static bool has_colours(const DwWorkplace *place, const DwOperation *operation)
{
    return (int)session_of(place)->document->colours == operation->amount;
}

/* Choosing the present colours again goes back to the 16 levels. */
static void toggle_colours(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(
        place->editor, "COLORS %s",
        dw_colours_words[has_colours(place, operation) ? DW_COLOURS_RED_GREEN : operation->amount]);
}

static bool is_hidden(const DwWorkplace *place, const DwOperation *operation)
{
    return !session_of(place)->document->layers[session_of(place)->place.layer].visible;
}

static void toggle_hidden(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s", is_hidden(place, operation) ? "SHOWLAYER" : "HIDELAYER");
}

static const DwLayer *layer_of(const DwWorkplace *place)
{
    return &session_of(place)->document->layers[session_of(place)->place.layer];
}

static bool is_locked(const DwWorkplace *place, const DwOperation *operation)
{
    return layer_of(place)->locked;
}

static void toggle_locked(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s", is_locked(place, operation) ? "UNLOCKLAYER" : "LOCKLAYER");
}

static bool is_shared(const DwWorkplace *place, const DwOperation *operation)
{
    return layer_of(place)->shared;
}

static bool draws_on_frames(const DwWorkplace *place, const DwOperation *operation)
{
    return session_of(place)->draws_on_frames;
}

static void take_stamp(DwWorkplace *place, const DwOperation *operation)
{
    if (dw_editor_run(place->editor, "TAKESTAMP\nDESELECT"))
        g_object_set(place->canvas, "tool", "stamp", NULL);
}

static void duplicate_frames(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s",
                  session_of(place)->place.frames ? "DUPLICATEFRAMES" : "FRAME");
}

static void ask(DwWorkplace *place, const DwOperation *operation, const DwField *fields,
                const char *tail)
{
    g_autoptr(GString) heading = g_string_new(_(operation->title));

    g_string_replace(heading, "…", "", 0);
    dw_prompt_command(place->window, place->editor, heading->str,
                      operation->hint ? _(operation->hint) : NULL, operation->command, fields,
                      tail);
}

static DwBox selected_box(const DwSession *session)
{
    DwBox box = {0, 0, session->document->width - 1, session->document->height - 1};

    if (session->place.selection)
        dw_bitmap_bounds(session->place.selection, &box);
    return box;
}

static void ask_scale(DwWorkplace *place, const DwOperation *operation)
{
    DwBox box = selected_box(session_of(place));

    ask(place, operation,
        (DwField[]){{N_("Width"), .value = (int)(box.right - box.left + 1)},
                    {N_("Height"), .value = (int)(box.bottom - box.top + 1)},
                    {0}},
        place->all_frames ? ",ALL" : "");
}

/* It offers the way to an edge, a dot for each frame. */
static void ask_tween(DwWorkplace *place, const DwOperation *operation)
{
    static const char *const easings[] = {N_("Even"),
                                          N_("Starts slowly"),
                                          N_("Ends slowly"),
                                          N_("Starts and ends slowly"),
                                          N_("Bounces at the end"),
                                          NULL};
    int width = session_of(place)->document->width;
    DwBox box = selected_box(session_of(place));
    int room = width - 1 - (int)box.right;
    int way = room > 0 ? room : box.left > 0 ? -(int)box.left : -width;

    ask(place, operation,
        (DwField[]){{N_("Dots to the right"), .value = way},
                    {.title = N_("Dots down")},
                    {N_("Frames"), .value = ABS(way)},
                    {N_("Pace"), .choices = easings},
                    {0}},
        "");
}

static void ask_fade(DwWorkplace *place, const DwOperation *operation)
{
    static const char *const ways[] = {N_("Out, after this frame"), N_("In, before this frame"),
                                       NULL};

    ask(place, operation,
        (DwField[]){{N_("Frames"),
                     .value = session_of(place)->document->colours == DW_COLOURS_RED_GREEN ? 3 : 8},
                    {N_("Fade"), .choices = ways},
                    {0}},
        "");
}

static void ask_duration(DwWorkplace *place, const DwOperation *operation)
{
    const DwSession *session = session_of(place);

    ask(place, operation,
        (DwField[]){
            {N_("Milliseconds"),
             .value = dw_document_frame(session->document, session->place.frame)->duration_ms},
            {0}},
        "");
}

static void ask_opacity(DwWorkplace *place, const DwOperation *operation)
{
    ask(place, operation,
        (DwField[]){{N_("Percent"), .value = 100 - layer_of(place)->transparency}, {0}}, "");
}

static void copy_frames(DwWorkplace *place, const DwOperation *operation)
{
    dw_clipboard_copy_frames(GTK_WIDGET(place->window), place->editor);
}

/* With frames selected and no dots, the Edit menu works on those frames. */
static bool edits_frames(const DwWorkplace *place)
{
    return session_of(place)->place.frames && !session_of(place)->place.selection;
}

static void copy(DwWorkplace *place, const DwOperation *operation)
{
    if (edits_frames(place))
        copy_frames(place, operation);
    else
        dw_editor_run(place->editor, "COPY");
}

static void erase(DwWorkplace *place, const DwOperation *operation)
{
    dw_editor_run(place->editor, "%s", edits_frames(place) ? "DELETEFRAME" : operation->command);
}

static void cut(DwWorkplace *place, const DwOperation *operation)
{
    if (edits_frames(place))
        copy_frames(place, operation);
    erase(place, operation);
}

static void paste_frames(DwWorkplace *place, const DwOperation *operation)
{
    dw_clipboard_paste_frames(place->editor);
}

const DwOperation dw_operations[] = {
    {.title = N_("_Edit")},
    {"undo", N_("Undo"), "<Control>z", "UNDO", .need = DW_NEEDS_UNDO},
    {"redo", N_("Redo"), "<Control><Shift>z|<Control>y", "REDO", .need = DW_NEEDS_REDO},
    {0},
    {"cut", N_("Cut"), "<Control>x", "CUT", .run = cut},
    {"copy", N_("Copy"), "<Control>c", .run = copy},
    {"paste", N_("Paste"), "<Control>v", .run = paste},
    {"erase", N_("Erase Selection"), "Delete|BackSpace", "ERASE", erase,
     .need = DW_NEEDS_DOTS_OR_FRAMES},
    {"clear", N_("Clear"), "F4", .command = "CLS"},
    {0},
    {"select-all", N_("Select All"), "<Control>a", .command = "SELECTALL"},
    {"deselect", N_("Deselect"), "<Control><Shift>a", "DESELECT", .need = DW_NEEDS_SELECTION},
    {"move-left", NULL, "<Alt>Left", "MOVE -1,0", .key_only = true},
    {"move-right", NULL, "<Alt>Right", "MOVE 1,0", .key_only = true},
    {"move-up", NULL, "<Alt>Up", "MOVE 0,-1", .key_only = true},
    {"move-down", NULL, "<Alt>Down", "MOVE 0,1", .key_only = true},
    {0},
    {"take-stamp", N_("Use Selection as Stamp"), "<Control>b", .run = take_stamp},
    {"brush-larger", N_("Larger Brush"), "bracketright", .run = by_brush, 1},
    {"brush-smaller", N_("Smaller Brush"), "bracketleft", .run = by_brush, -1},
    {"mirror-across", N_("Mirror Drawing Left and Right"), "s", .run = toggle_mirror,
     DW_MIRROR_HORIZONTAL, .is_on = is_mirrored},
    {"mirror-down", N_("Mirror Drawing Top and Bottom"), "<Shift>s", .run = toggle_mirror,
     DW_MIRROR_VERTICAL, .is_on = is_mirrored},

    {.title = N_("_Picture")},
    {"all-frames", N_("Change All Frames"), NULL, .run = toggle_all_frames, .is_on = is_all_frames},
    {0},
    {"flip-across", N_("Flip Left and Right"), "<Shift>h", "FLIP HORIZONTAL", .run = transform},
    {"flip-down", N_("Flip Top and Bottom"), "<Shift>v", "FLIP VERTICAL", .run = transform},
    {"rotate-right", N_("Rotate Right"), "<Control>r", "ROTATE 90", .run = transform},
    {"rotate-left", N_("Rotate Left"), "<Control><Shift>r", "ROTATE 270", .run = transform},
    {"scale", N_("Scale…"), "<Control>t", "STRETCH", .run = ask_scale},
    {"surround", N_("Draw an Outline"), "<Shift>u", .command = "SURROUND"},
    {"invert", N_("Invert"), "<Shift>i", "INVERT", .run = transform},
    {"replace", N_("Replace a Colour…"), "<Control>h", .run = ask_replace},
    {0},
    {"wrap-left", N_("Wrap-Shift Left"), "<Control>Left", "SCROLL -1,0", .run = transform},
    {"wrap-right", N_("Wrap-Shift Right"), "<Control>Right", "SCROLL 1,0", .run = transform},
    {"wrap-up", N_("Wrap-Shift Up"), "<Control>Up", "SCROLL 0,-1", .run = transform},
    {"wrap-down", N_("Wrap-Shift Down"), "<Control>Down", "SCROLL 0,1", .run = transform},
    {0},
    {"resize", N_("Resize Canvas…"), "<Control><Alt>c", .run = ask_resize},
    {0},
    {"red-green", N_("16 Levels of Red and Green"), NULL, .run = toggle_colours,
     DW_COLOURS_RED_GREEN, .is_on = has_colours},
    {"one-colour", N_("One Colour"), NULL, .run = toggle_colours, DW_COLOURS_MONO,
     .is_on = has_colours},
    {"full-colour", N_("Full Colour"), NULL, .run = toggle_colours, DW_COLOURS_RGB,
     .is_on = has_colours},
    {0},
    {"zoom-in", N_("Zoom In"), "<Control>plus|<Control>equal|plus|equal|KP_Add", .run = zoom, 1},
    {"zoom-out", N_("Zoom Out"), "<Control>minus|minus|KP_Subtract", .run = zoom, -1},
    {"zoom-fit", N_("Fit the Window"), "<Control>0", .command = "ZOOM"},

    {.title = N_("_Frame")},
    {"new-frame", N_("New Frame"), "n", .command = "NEWFRAME"},
    {"duplicate-frame", N_("Duplicate Frame"), "<Control>d", .run = duplicate_frames},
    {"delete-frame", N_("Delete Frame"), "<Control>Delete", "DELETEFRAME", .need = DW_NEEDS_FRAMES},
    {0},
    {"copy-frames", N_("Copy Frames"), "<Control><Shift>c", .run = copy_frames},
    {"paste-frames", N_("Paste Frames"), "<Control><Shift>v", .run = paste_frames},
    {"select-frames", N_("Select All Frames"), "<Control><Alt>a", "SELECTFRAMES ALL",
     .need = DW_NEEDS_FRAMES},
    {"draw-on-frames", N_("Draw on All Selected Frames"), NULL, "DRAWFRAMES", toggle,
     .is_on = draws_on_frames},
    {"duration", N_("Set Duration…"), NULL, "DURATION", .run = ask_duration},
    {"reverse", N_("Reverse"), NULL, "REVERSEFRAMES", .need = DW_NEEDS_FRAMES},
    {"ping-pong", N_("Ping-Pong"), NULL, "PINGPONG", .need = DW_NEEDS_FRAMES},
    {0},
    {"previous-frame", N_("Previous Frame"), "comma|Page_Up", "GOTOFRAME", by_frame, -1,
     .need = DW_NEEDS_FRAMES},
    {"next-frame", N_("Next Frame"), "period|Page_Down", "GOTOFRAME", by_frame, 1,
     .need = DW_NEEDS_FRAMES},
    {"frame-earlier", N_("Move Frame Earlier"), "<Alt>comma", "MOVEFRAME", by_frame, -1,
     .need = DW_NEEDS_EARLIER_FRAME},
    {"frame-later", N_("Move Frame Later"), "<Alt>period", "MOVEFRAME", by_frame, 1,
     .need = DW_NEEDS_LATER_FRAME},
    {0},
    {"spread-duration", N_("Give All Frames This Duration"), NULL, .run = spread_duration,
     .need = DW_NEEDS_FRAMES},

    {.title = N_("Ani_mate")},
    {"play", N_("Play"), "F5", "PLAY", toggle, .need = DW_NEEDS_FRAMES, .is_on = is_playing},
    {"onion-skin", N_("Onion Skin"), "F7", "ONIONSKIN", toggle, .is_on = has_onion_skin},
    {0},
    {"tween", N_("Move Over Frames…"), NULL, "TWEEN", .run = ask_tween},
    {"fade", N_("Fade…"), NULL, "FADE", .run = ask_fade,
     .hint = N_("This fades the selection, or else the current layer.")},
    {"cycle", N_("Cycle the Colours"), NULL, .command = "CYCLECOLORS"},
    {"bake", N_("Turn the Mode Into Frames"), NULL, "BAKE", .need = DW_NEEDS_MODE},

    {.title = N_("La_yer")},
    {"new-layer", N_("New Layer"), "<Shift>n", "NEWLAYER", .need = DW_NEEDS_ROOM_FOR_LAYER},
    {"name-layer", N_("Rename Layer…"), NULL, .run = ask_layer_name},
    {"hide-layer", N_("Hide Layer"), "<Shift>x", .run = toggle_hidden, .is_on = is_hidden},
    {"lock-layer", N_("Lock Layer"), "<Shift>l", .run = toggle_locked, .is_on = is_locked},
    {"share-layer", N_("Same in Every Frame"), NULL, "SHARELAYER", toggle, .is_on = is_shared},
    {"opacity", N_("Opacity…"), NULL, "OPACITY", ask_opacity, .need = DW_NEEDS_FULL_COLOUR},
    {"merge-layer", N_("Merge Down"), "<Control>m", "MERGELAYER", .need = DW_NEEDS_LAYER_BELOW},
    {"delete-layer", N_("Delete Layer"), NULL, "DELETELAYER", .need = DW_NEEDS_LAYERS},
    {0},
    {"layer-above", N_("Go to Layer Above"), "k", "GOTOLAYER", by_layer, 1,
     .need = DW_NEEDS_LAYER_ABOVE},
    {"layer-below", N_("Go to Layer Below"), "j", "GOTOLAYER", by_layer, -1,
     .need = DW_NEEDS_LAYER_BELOW},
    {"raise-layer", N_("Raise Layer"), "<Shift>k", "MOVELAYER", by_layer, 1,
     .need = DW_NEEDS_LAYER_ABOVE},
    {"lower-layer", N_("Lower Layer"), "<Shift>j", "MOVELAYER", by_layer, -1,
     .need = DW_NEEDS_LAYER_BELOW},
};

const size_t dw_operation_count = G_N_ELEMENTS(dw_operations);
