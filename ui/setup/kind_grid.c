#include "setup/kind_grid.h"

#include "formats/script_file.h"
#include "setup/picture_button.h"

#define COLUMNS 4
#define PICTURE_WIDTH 150
#define PICTURE_HEIGHT 56

typedef struct {
    void (*on_kind)(gpointer owner, DwSignKindId kind);
    gpointer owner;
    DwSignKindId kind;
} Choice;

/* In the order in which they are offered, each with a script that draws its picture. */
static const struct {
    DwSignKindId kind;
    DwRaster raster;
    const char *script;
} offers[] = {
    {DW_SIGN_WLED,
     {40, 16, DW_COLOURS_RGB},
     "GRADIENT 0,0,39,15,#ff00a0,#0060ff\nSETCOLOR white\nOUTTEXT 5,4,Wi-Fi"},
    {DW_SIGN_AWTRIX, {32, 8, DW_COLOURS_RGB}, "SETCOLOR cyan\nOUTTEXT 1,0,12:45"},
    {DW_SIGN_MATRIX,
     {48, 16, DW_COLOURS_RGB},
     "GRADIENT 0,0,47,0,#0030ff,#ff00a0\nSETCOLOR black\nBAR 2,2,45,13\nSETCOLOR red\nOUTTEXT "
     "9,4,H\nSETCOLOR orange\nOUTTEXT 15,4,E\nSETCOLOR yellow\nOUTTEXT 21,4,L\nSETCOLOR "
     "lime\nOUTTEXT 27,4,L\nSETCOLOR cyan\nOUTTEXT 33,4,O"},
    {DW_SIGN_MAX7219, {32, 8, DW_COLOURS_RED_GREEN}, "SETCOLOR 12\nOUTTEXT 4,0,OPEN"},
    {DW_SIGN_P10,
     {32, 16, DW_COLOURS_RED_GREEN},
     "SETCOLOR 12\nRECTANGLE 0,0,31,15\nOUTTEXT 4,4,SALE"},
    {DW_SIGN_P10_RED_GREEN,
     {32, 16, DW_COLOURS_RED_GREEN},
     "SETCOLOR 3\nRECTANGLE 0,0,31,15\nSETCOLOR 12\nOUTTEXT 7,4,5\nSETCOLOR 15\nOUTTEXT 13,4,0%"},
    {DW_SIGN_WS2812,
     {16, 16, DW_COLOURS_RGB},
     "GRADIENT 0,0,15,15,#00c0ff,#8000ff\nSETCOLOR yellow\nFILLCIRCLE 8,8,4"},
    {DW_SIGN_PANEL,
     {32, 32, DW_COLOURS_RED_GREEN},
     "SETCOLOR 3\nRECTANGLE 0,0,31,31\nSETCOLOR 12\nFILLCIRCLE 16,16,12\nSETCOLOR 15\nOUTTEXT "
     "11,13,HI"},
    {DW_SIGN_MARQUEE, {50, 14, DW_COLOURS_MONO}, "OUTTEXT 4,4,WELCOME"},
    {DW_SIGN_ANY,
     {48, 16, DW_COLOURS_RED_GREEN},
     "SETCOLOR 3\nLINE 1,13,9,13\nLINE 9,2,9,13\nLINE 9,2,19,2\nLINE 19,2,19,13\nLINE "
     "19,13,29,13\nLINE 29,2,29,13\nLINE 29,2,39,2\nLINE 39,2,39,13\nLINE 39,13,46,13"},
};

static void on_clicked(const Choice *choice)
{
    choice->on_kind(choice->owner, choice->kind);
}

void dw_kind_grid_fill(GtkGrid *grid, void (*on_kind)(gpointer owner, DwSignKindId kind),
                       gpointer owner)
{
    for (int place = 0; place < (int)G_N_ELEMENTS(offers); place++) {
        const DwSignKind *kind = &dw_sign_kinds[offers[place].kind];
        DwRaster raster = offers[place].raster;
        g_autoptr(DwDocument) drawn = dw_script_rehearse(
            &(DwSource){.label = "",
                        .text = offers[place].script,
                        .options = {raster.width, raster.height, .colours = raster.colours}},
            NULL, NULL);
        GtkWidget *button =
            dw_picture_button_new(dw_document_cel(drawn, 0, 0), raster.colours, PICTURE_WIDTH,
                                  PICTURE_HEIGHT, _(kind->title), _(kind->description));
        Choice *choice = g_memdup2(&(Choice){on_kind, owner, offers[place].kind}, sizeof *choice);

        g_object_set_data_full(G_OBJECT(button), "dw-choice", choice, g_free);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), choice);
        gtk_grid_attach(grid, button, place % COLUMNS, place / COLUMNS, 1, 1);
    }
}
