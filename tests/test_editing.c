/* The editor's operations, through their commands. The expected dots follow from docs/commands.md.
 */
#include "animation/playback.h"
#include "formats/format.h"
#include "playback/current_meter.h"
#include "script/session.h"
#include "support/support.h"

/* On 3×2: 123/4.. */
#define PATTERN                                                                                    \
    "SETCOLOR 1\nPUTPIXEL 0,0\nSETCOLOR 2\nPUTPIXEL 1,0\nSETCOLOR 3\nPUTPIXEL 2,0\nSETCOLOR "      \
    "4\nPUTPIXEL 0,1\nSETCOLOR 15\n"

typedef struct {
    const char *script;
    /* Each frame, with spaces between. */
    const char *frames;
} Case;

static void expect_cases(const Case *cases)
{
    for (; cases->script; cases++) {
        g_autofree char *script = g_strconcat(PATTERN, cases->script, NULL);
        g_autoptr(DwDocument) document = draw(3, 2, script);
        g_autoptr(GString) frames = g_string_new(NULL);
        for (int i = 0; i < dw_document_frame_count(document); i++) {
            g_autofree char *frame = frame_text(document, i);
            g_string_append_printf(frames, "%s%s", i > 0 ? " " : "", frame);
        }
        if (!g_str_equal(frames->str, cases->frames))
            g_error("%s\ngives %s, not %s", cases->script, frames->str, cases->frames);
    }
}

static void test_painting(void)
{
    expect_cases((const Case[]){
        {"PICK 1,0\nPUTPIXEL 2,1", "123/4.2"},
        {"BRUSH 2\nPUTPIXEL 1,0", "1ff/4ff"},
        {"MIRROR HORIZONTAL\nPUTPIXEL 0,1", "123/f.f"},
        {"MIRROR BOTH\nPUTPIXEL 0,0", "f2f/f.f"},
        {"REPLACE 2,9", "193/4.."},
        {"FILL 2,1", "123/4ff"},
        {"RESIZE 4,1\nGRADIENT 0,0,3,0,0,3", ".123"},
        {"RESIZE 7,1\nGRADIENT 6,0,0,0,3,12", "cd9a673"},
        {"RESIZE 2,1\nGRADIENT -2000000000,0,2000000000,0,0,8", "44"},
        {"COLORS 1\nSETCOLOR 2\nPUTPIXEL 2,1", "fff/f.f"},
        {0},
    });
}

static void test_selection(void)
{
    expect_cases((const Case[]){
        {"SELECT 1,0,1,1\nBAR 0,0,9,9", "1f3/4f."},
        {"SELECT 1,0,1,1\nDESELECT\nBAR 0,0,9,0", "fff/4.."},
        {"SELECTCOLOR 0\nBAR 0,0,9,9", "123/4ff"},
        {"SELECT 0,0,1,0\nERASE", "..3/4.."},
        {"SELECT 0,0,0,1\nMOVE 1,0", ".13/.4."},
        /* What a moved selection passes over, or pushes off the edge, comes back. */
        {"SELECT 0,0,0,1\nMOVE 1,0\nMOVE 1,0", ".21/..4"},
        {"SELECT 0,0,0,1\nMOVE 0,1\nMOVE 0,-1", "123/4.."},
        {"SELECT 1,0,2,0\nCUT\nPASTE 1,1", "1../423"},
        {"SELECT 0,0,0,0\nCOPY\nPASTE 1,0\nMOVE 0,1", "123/41."},
        {"SELECT 2,0,2,0\nCOPY\nNEWFRAME\nPASTE", "123/4.. ..3/..."},
        {"SELECTALL\nMOVE 2000000000,-2000000000", ".../..."},
        {0},
    });
}

static void test_transforms(void)
{
    expect_cases((const Case[]){
        {"FLIP HORIZONTAL", "321/..4"},
        {"FLIP VERTICAL", "4../123"},
        {"ROTATE 90", "41/.2/.3"},
        {"ROTATE 180", "..4/321"},
        {"ROTATE 270", "3./2./14"},
        {"INVERT", "edc/bff"},
        {"SCROLL 1,1", ".4./312"},
        {"SELECT 0,0,1,1\nROTATE 90", "413/.2."},
        {"SELECT 1,0,2,0\nFLIP HORIZONTAL", "132/4.."},
        {"SELECT 0,0,0,1\nINVERT", "e23/b.."},
        {"FRAME\nFLIP VERTICAL", "123/4.. 4../123"},
        {"FRAME\nFLIP VERTICAL,ALL", "4../123 4../123"},
        {"FRAME\nINVERT ALL", "edc/bff edc/bff"},
        {"FRAME\nSCROLL -1,0,ALL\nREPLACE 4,5,ALL", "231/..5 231/..5"},
        {"FRAME\nRESIZE 2,3", "12/4./.. 12/4./.."},
        {"RESIZE 5,2,CENTER", ".123./.4..."},
        {"RESIZE 2,3,BOTTOM RIGHT", "../23/.."},
        {0},
    });
}

static void test_frames_and_layers(void)
{
    expect_cases((const Case[]){
        {"NEWFRAME\nPUTPIXEL 0,0\nMOVEFRAME 1", "f../... 123/4.."},
        {"NEWFRAME\nGOTOFRAME 1\nDELETEFRAME", ".../..."},
        {"DISPLAY SHIFT\nBAKE", "123/4.. 231/..4 312/.4."},
        {"DISPLAY BLINK\nBAKE", "123/4.. .../..."},
        {"NEWLAYER\nLINE 0,0,1,1", "f23/4f."},
        {"NEWLAYER\nLINE 0,0,1,1\nMOVELAYER 1", "123/4f."},
        {"NEWLAYER\nLINE 0,0,1,1\nHIDELAYER 1", "f../.f."},
        {"NEWLAYER\nLINE 0,0,1,1\nHIDELAYER\nSHOWLAYER 2\nGOTOLAYER 1\nDELETELAYER", "f../.f."},
        {"NEWLAYER\nLINE 0,0,1,1\nMERGELAYER\nFLIP VERTICAL", "4f./f23"},
        {"CLS\nUNDO\nUNDO\nREDO", "123/4.."},
        {"SELECT 0,0,0,0\nMOVE 1,1\nUNDO\nERASE", ".23/4.."},
        {0},
    });

    g_autoptr(DwDocument) timed = draw(1, 1, "FRAME\nFRAME\nDURATION 70,ALL\nDURATION 30");
    g_assert_cmpint(dw_document_frame(timed, 0)->duration_ms, ==, 70);
    g_assert_cmpint(dw_document_frame(timed, 1)->duration_ms, ==, 30);
}

/* Four frames of one dot, whose levels are their numbers. */
#define FOUR "RESIZE 1,1\nFRAME\nREPLACE 1,2\nFRAME\nREPLACE 2,3\nFRAME\nREPLACE 3,4\n"

static void test_ranges_of_frames(void)
{
    expect_cases((const Case[]){
        {FOUR "SELECTFRAMES 1, 3-4\nDELETEFRAME", "2"},
        {FOUR "SELECTFRAMES 1-2\nGOTOFRAME 3\nDELETEFRAME", "1 2 4"},
        {FOUR "SELECTFRAMES 1,3\nMOVEFRAME 2", "2 1 3 4"},
        {FOUR "SELECTFRAMES 1-2\nMOVEFRAME 4\nINVERT", "3 4 e d"},
        {FOUR "REVERSEFRAMES", "4 3 2 1"},
        {FOUR "SELECTFRAMES 1,3-4\nREVERSEFRAMES", "4 2 3 1"},
        {FOUR "GOTOFRAME 1\nPINGPONG", "1 2 3 4 3 2"},
        {FOUR "SELECTFRAMES 1-3\nPINGPONG", "1 2 3 2 4"},
        {FOUR "SELECTFRAMES 1-2\nDUPLICATEFRAMES\nINVERT", "1 2 e d 3 4"},
        {FOUR "SELECTFRAMES 2,4\nCOPYFRAMES\nGOTOFRAME 1\nRESIZE 2,2\nPASTEFRAMES",
         "1./.. 22/22 44/44 2./.. 3./.. 4./.."},
        {FOUR "SELECTFRAMES 2-3\nPUTPIXEL 0,0", "1 f 3 4"},
        {FOUR "SELECTFRAMES 2-3\nDRAWFRAMES ON\nPUTPIXEL 0,0", "1 f f 4"},
        {FOUR "SELECTFRAMES 2-3\nINVERT ALL", "e d c b"},
        {FOUR "SELECTFRAMES 2-3\nDELETEFRAME\nUNDO\nINVERT", "1 d c 4"},
        {FOUR "SELECTFRAMES 2-3\nFRAME\nINVERT", "1 2 d 3 4"},
        {"FRAME\nSELECTFRAMES all\nDRAWFRAMES ON\nSELECT 1,0,1,0\nMOVE 0,1", "1.3/42. 1.3/42."},
        {0},
    });

    g_autoptr(DwDocument) timed =
        draw(1, 1, "CLS\nPUTPIXEL 0,0\nFRAME\nFRAME\nSELECTFRAMES 1,3\nDURATION 7");
    for (int i = 0; i < 3; i++)
        g_assert_cmpint(dw_document_frame(timed, i)->duration_ms, ==, i == 1 ? 100 : 7);
}

#define DOT "RESIZE 9,1\nCLS\nPUTPIXEL 0,0\n"

static void test_generated_frames(void)
{
    expect_cases((const Case[]){
        {"SELECT 0,0,0,0\nTWEEN 2,0,2", "123/4.. .13/4.. .21/4.."},
        {DOT "TWEEN 8,0,2,IN", "f........ ..f...... ........f"},
        {DOT "TWEEN 8,0,2,OUT", "f........ ......f.. ........f"},
        {DOT "TWEEN 8,0,4,BOTH", "f........ .f....... ....f.... .......f. ........f"},
        /* Penner's bounce is 0.473, 0.766 and 0.973 at the quarters. */
        {DOT "TWEEN 8,0,4,BOUNCE", "f........ ....f.... ......f.. ........f ........f"},
        {"SELECT 0,0,2,0\nCYCLECOLORS", "123/4.. 312/4.. 231/4.."},
        {"RESIZE 1,1\nPUTPIXEL 0,0\nFADE 3", "f a 5 ."},
        {"RESIZE 1,1\nPUTPIXEL 0,0\nFADE 3,IN", ". 5 a f"},
        {0},
    });
}

static void test_more_tools(void)
{
    expect_cases((const Case[]){
        {"RESIZE 5,5\nCLS\nPOLYGON 0,0,4,0,0,4", "fffff/f..f./f.f../ff.../f...."},
        {"RESIZE 5,5\nCLS\nFILLPOLYGON 2,0, 4,2, 2,4, 0,2", "..f../.fff./fffff/.fff./..f.."},
        {"RESIZE 3,3\nCLS\nSTROKE 0,0,1,0,1,1,2,1,2,2", "f../.f./..f"},
        {"SELECTPOLYGON 0,0,1,0,0,1\nERASE", "..3/..."},
        {"REPLACE 3,1\nSELECTAREA 0,0\nERASE", ".21/4.."},
        {"SELECT 1,0,2,0\nTAKESTAMP\nDESELECT\nSTAMP 0,1,1,1", "123/223"},
        {"RESIZE 3,3\nCLS\nPUTPIXEL 1,1\nSETCOLOR 2\nSURROUND", ".2./2f2/.2."},
        {"RESIZE 3,3\nCLS\nPUTPIXEL 1,1\nSELECTAREA 1,1\nSETCOLOR 2\nSURROUND CORNERS",
         "222/2f2/222"},
        {"RESIZE 4,3,CENTER\nCLS\nPUTPIXEL 1,1\nSETCOLOR 2\nPUTPIXEL 2,1\nSELECT 1,1,2,1\nSTRETCH "
         "4,3",
         "ff22/ff22/ff22"},
        {0},
    });
}

#define LOGO "RESIZE 2,1\nFRAME\nREPLACE 1,5\nNEWLAYER\nSHARELAYER ON\nPUTPIXEL 1,0\n"

static void test_shared_and_locked_layers(void)
{
    expect_cases((const Case[]){
        {LOGO "NEWFRAME", "1f 5f .f"},
        {LOGO "SELECTFRAMES ALL\nREPLACE 15,3\nGOTOFRAME 1\nFLIP HORIZONTAL", "32 32"},
        {LOGO "SHARELAYER OFF\nCLS", "1f 52"},
        {LOGO "TWEEN -1,0,1\nCLS", "1f 5f 52"},
        {LOGO "LOCKLAYER\nGOTOLAYER 1\nCLS\nUNLOCKLAYER 2\nGOTOLAYER 2\nCLS", "12 .."},
        {"RESIZE 1,1\nCOLORS RGB\nSETCOLOR 12\nPUTPIXEL 0,0\nNEWLAYER\nSETCOLOR 3\nPUTPIXEL "
         "0,0\nOPACITY 33\nCOLORS 16",
         "9"},
        {0},
    });
    for (const char *const *line =
             (const char *[]){"CLS", "INVERT ALL", "MOVE 1,0", "FADE 2", "DELETELAYER",
                              "MERGELAYER", "STROKE 0,0", NULL};
         *line; line++) {
        put_file("locked.dws", dw_intern_printf(LOGO "LOCKLAYER\n%s", *line), -1);
        expect_refusal("run locked.dws -o -", 1, "layer 2 is locked");
    }

    /* A quarter of blue over red. */
    put_file("a.dws",
             "COLORS RGB\nSETCOLOR red\nPUTPIXEL 0,0\nFRAME\nNEWLAYER\nSHARELAYER ON\nSETCOLOR "
             "blue\nPUTPIXEL 0,0\nOPACITY 25\nLOCKLAYER",
             -1);
    expect_output(
        "\"$CLI\" run a.dws --size 1x1 -o a.dotw; \"$CLI\" convert a.dotw b.dotw; grep -c "
        "'\"locked\": true\\|\"shared\": true\\|\"opacity\": 25' b.dotw; \"$CLI\" convert b.dotw -",
        "3\n#bf0040\n\n#bf0040\n");

    g_autoptr(DwDocument) saved = dw_read_file("a.dotw", NULL, NULL, NULL);
    g_autoptr(DwDocument) fixture =
        dw_read_file(source_path("tests/fixtures/layers-2.dotw"), NULL, NULL, NULL);
    g_assert_true(dw_document_equal(saved, fixture));
}

static void test_searching_help(void)
{
    expect_output("echo 'HELP lasso' | \"$CLI\" run - | head -n 2",
                  "Selection:\nSELECTPOLYGON points\n");
    for (const char *const *line =
             (const char *[]){"POLYGON 1,2,3", "STROKE 0,0,9999,0", "SELECTPOLYGON a,b", NULL};
         *line; line++) {
        put_file("bad.dws", *line, -1);
        expect_refusal("run bad.dws -o -", 1, "write the points as");
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"DELETEFRAME", "only frame"},    {"DELETELAYER", "only layer"},
        {"GOTOFRAME 2", "no frame 2"},    {"HIDELAYER 2", "no layer 2"},
        {"MERGELAYER", "no layer below"}, {"NEWLAYER\nHIDELAYER\nMERGELAYER", "hidden"},
        {"PASTE", "nothing to paste"},    {"COPY\nPASTE 1", "y is missing; write PASTE [x,y]"},
        {"UNDO", "nothing to undo"},      {"RESIZE 257,1", "from 1 to 256"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DwSession) session = dw_session_new(dw_document_new(3, 2), NULL, NULL);
        GError *error = NULL;
        g_assert_false(dw_session_run_text(session, cases[i][0], "s", &error));
        assert_failure(error, cases[i][1]);
    }
}

/* Whatever is done, undo passes back through every state, and redo forward again. */
static void test_undo_everything(void)
{
    static const char *const lines[] = {
        "LINE 0,0,5,3",
        "SETCOLOR 6",
        "CIRCLE 3,2,2",
        "FILL 1,1",
        "CLS",
        "SELECT 1,1,3,3",
        "SELECTCOLOR 0",
        "DESELECT",
        "MOVE 1,0",
        "CUT",
        "PASTE 2,0",
        "ROTATE 90",
        "ROTATE 90,ALL",
        "FLIP VERTICAL",
        "INVERT ALL",
        "RESIZE 7,4",
        "RESIZE 5,5",
        "COLORS 1",
        "COLORS 16",
        "FRAME",
        "NEWFRAME 40",
        "DELETEFRAME",
        "MOVEFRAME 1",
        "GOTOFRAME 2",
        "DURATION 9",
        "NEWLAYER ชั้น",
        "DELETELAYER",
        "MERGELAYER",
        "MOVELAYER 1",
        "HIDELAYER",
        "DISPLAY BLINK",
        "BAKE",
        "SCROLL 1,2",
        "NAMELAYER x",
        "GRADIENT 0,0,4,4,1,14",
        "MESSAGE a",
        "NEWMESSAGE b",
        "DELETEMESSAGE",
        "MOVEMESSAGE 1",
        "SIGNSIZE 9,9",
        "MESSAGELEVEL 3",
    };

    for (guint32 seed = 0; seed < 60; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(DwSession) session = dw_session_new(dw_document_new(6, 4), NULL, NULL);
        g_autoptr(GPtrArray) states =
            g_ptr_array_new_with_free_func((GDestroyNotify)dw_document_free);
        session->history = dw_history_new();
        g_ptr_array_add(states, dw_document_copy(session->document));
        for (int i = 0; i < 60; i++) {
            DwLines line = {.rest = lines[g_rand_int_range(random, 0, G_N_ELEMENTS(lines))]};
            dw_lines_next(&line);
            dw_session_begin_step(session);
            dw_session_run_line(session, &line, &(int){0}, NULL);
            if (dw_session_end_step(session))
                g_ptr_array_add(states, dw_document_copy(session->document));
        }
        for (guint i = states->len - 1; i > 0; i--) {
            g_assert_true(dw_session_undo(session));
            g_assert_true(dw_document_equal(session->document, states->pdata[i - 1]));
        }
        g_assert_false(dw_session_undo(session));
        for (guint i = 1; i < states->len; i++) {
            g_assert_true(dw_session_redo(session));
            g_assert_true(dw_document_equal(session->document, states->pdata[i]));
        }
    }
}

static void test_baked_frames_play_the_same(void)
{
    g_autoptr(DwDocument) document =
        draw(3, 2, PATTERN "DURATION 130\nFRAME 110\nINVERT\nDISPLAY SHIFT UP");
    g_autoptr(DwDocument) baked = dw_playback_bake(document, NULL);

    for (int ms = 0; ms < 320; ms++) {
        g_autoptr(DwImage) expected = image_at(document, ms);
        g_autoptr(DwImage) got = image_at(baked, ms);
        assert_same_image(got, expected);
    }
}

static void test_current(void)
{
    /* Level 6 is one step of red and two of green. Dots 16 apart share a column. */
    g_autoptr(DwDocument) document = draw(32, 32,
                                          "SETCOLOR 6\nPUTPIXEL 1,0\nPUTPIXEL 17,31\nPUTPIXEL "
                                          "2,0\nFRAME\nSETCOLOR 15\nBAR 0,0,31,31");
    g_auto(DwCurrentMeter) meter = {0};

    dw_current_meter_update(&meter, document, NULL);
    g_assert_cmpfloat_with_epsilon(meter.frames[0].average_ma, 3 * (1.28 + 2.55), 0.001);
    g_assert_cmpfloat_with_epsilon(meter.frames[0].peak_ma, 2 * (23.2 + 46.4), 0.001);
    g_assert_cmpfloat_with_epsilon(meter.frames[1].average_ma, 1024 * 2 * 3.83, 0.001);
    g_assert_cmpfloat_with_epsilon(meter.frames[1].peak_ma, 64 * 2 * 69.6, 0.001);
    g_assert_cmpint(meter.worst, ==, 1);

    memset(dw_document_edit_cel(document, 1, 0)->dots, 0, 1024 * sizeof(DwColour));
    dw_current_meter_update(&meter, document, NULL);
    g_assert_cmpint(meter.worst, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/editing/painting", test_painting);
    g_test_add_func("/editing/selection", test_selection);
    g_test_add_func("/editing/transforms", test_transforms);
    g_test_add_func("/editing/frames-and-layers", test_frames_and_layers);
    g_test_add_func("/editing/ranges-of-frames", test_ranges_of_frames);
    g_test_add_func("/editing/generated-frames", test_generated_frames);
    g_test_add_func("/editing/more-tools", test_more_tools);
    g_test_add_func("/editing/shared-and-locked-layers", test_shared_and_locked_layers);
    g_test_add_func("/editing/searching-help", test_searching_help);
    g_test_add_func("/editing/refusals", test_refusals);
    g_test_add_func("/editing/undo-everything", test_undo_everything);
    g_test_add_func("/editing/baked-frames-play-the-same", test_baked_frames_play_the_same);
    g_test_add_func("/editing/current", test_current);
    return test_run();
}
