#include "font/glyph_list.h"

#include "text/font_editing.h"
#include "widgets/led_view.h"

#define PICTURE_PIXELS 38
#define LIST_KEY "dw-glyph-list"

typedef struct {
    DwEditor *editor;
    /* Each character as its code in hex. */
    GtkStringList *codes;
    /* What was on the canvas at the last change. */
    gunichar character;
} GlyphList;

static gunichar character_at(GtkStringList *codes, guint position)
{
    const char *code = gtk_string_list_get_string(codes, position);

    return code ? (gunichar)g_ascii_strtoull(code, NULL, 16) : 0;
}

gunichar dw_glyph_list_character(GtkGridView *view, guint position)
{
    return character_at(((GlyphList *)g_object_get_data(G_OBJECT(view), LIST_KEY))->codes,
                        position);
}

/* In a square as tall as the font, so that all have one scale. */
static DwImage *picture_of(const DwFontDraft *draft, const DwGlyph *glyph)
{
    int side = MAX(draft->ascent + draft->descent, 1);
    DwImage *picture = dw_image_new(side, side);
    g_autoptr(DwImage) ink =
        glyph && glyph->dots ? dw_bitmap_to_image(glyph->dots, DW_AMBER) : NULL;

    if (ink)
        dw_image_overlay(picture, ink, (side - ink->width) / 2, draft->ascent + glyph->top);
    return picture;
}

static void bind_glyph(GtkGridView *view, GtkListItem *item)
{
    const GlyphList *list = g_object_get_data(G_OBJECT(view), LIST_KEY);
    const DwDocument *document = dw_editor_document(list->editor);
    gunichar character = dw_glyph_list_character(view, gtk_list_item_get_position(item));
    g_autoptr(DwFontDraft) draft = character == document->font_draft->character
                                       ? dw_font_draft_settle(document)
                                       : dw_font_draft_ref(document->font_draft);
    g_autoptr(DwImage) picture = picture_of(draft, dw_font_draft_glyph(draft, character));
    g_autofree char *name = dw_character_describe(character);
    DwLedView *dots = g_object_new(DW_TYPE_LED_VIEW, "width-request", PICTURE_PIXELS,
                                   "height-request", PICTURE_PIXELS, "tooltip-text", name, NULL);

    dw_led_view_set_look(dots, DW_LOOK_FLAT);
    dw_led_view_show(dots, picture, DW_COLOURS_RED_GREEN);
    dw_set_accessible_name(dots, name);
    dw_set_css_class(dots, "chosen", character == draft->character);
    gtk_list_item_set_child(item, GTK_WIDGET(dots));
}

/* Where the character is, or would be. */
static guint place_of(const GlyphList *list, gunichar character)
{
    guint place = 0;

    for (guint end = g_list_model_get_n_items(G_LIST_MODEL(list->codes)); place < end;) {
        guint middle = (place + end) / 2;
        if (character_at(list->codes, middle) < character)
            place = middle + 1;
        else
            end = middle;
    }
    return place;
}

/* Puts the character's cell in afresh, or takes it out if the font has no such glyph. */
static void renew(GlyphList *list, const DwFontDraft *draft, gunichar character)
{
    g_autofree char *code = g_strdup_printf("%X", character);
    guint place = place_of(list, character);

    gtk_string_list_splice(
        list->codes, place, character_at(list->codes, place) == character,
        (const char *[]){dw_font_draft_glyph(draft, character) ? code : NULL, NULL});
}

/* Only the glyph on the canvas can have changed, or the one that was there before. */
static void follow_editor(GtkGridView *view)
{
    GlyphList *list = g_object_get_data(G_OBJECT(view), LIST_KEY);
    g_autoptr(DwFontDraft) draft = dw_font_draft_settle(dw_editor_document(list->editor));

    renew(list, draft, list->character);
    if (list->character == draft->character)
        return;
    list->character = draft->character;
    renew(list, draft, list->character);

    guint place = place_of(list, list->character);
    if (character_at(list->codes, place) == list->character)
        gtk_widget_activate_action(GTK_WIDGET(view), "list.scroll-to-item", "u", place);
}

void dw_glyph_list_attach(GtkGridView *view, DwEditor *editor)
{
    const DwFontDraft *draft = dw_editor_document(editor)->font_draft;
    g_autoptr(GArray) characters = dw_font_draft_characters(draft);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    GlyphList *list = g_new(GlyphList, 1);

    *list = (GlyphList){editor, gtk_string_list_new(NULL), draft->character};
    for (guint i = 0; i < characters->len; i++)
        gtk_string_list_take(list->codes,
                             g_strdup_printf("%X", g_array_index(characters, gunichar, i)));

    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(list->codes));
    g_object_set_data_full(G_OBJECT(view), LIST_KEY, list, g_free);
    DW_FOLLOW(factory, "bind", bind_glyph, view);
    DW_FOLLOW(editor, "changed", follow_editor, view);
    gtk_grid_view_set_factory(view, factory);
    gtk_grid_view_set_model(view, GTK_SELECTION_MODEL(model));
    dw_set_accessible_name(view, _("The font’s letters"));
}
