#include "marquee/markup.h"

#include "document/colour_text.h"
#include "marquee/fields.h"

#define COLOUR_KEY "dw-colour"
/* As the preview's, since bright colours cannot be read on white. */
#define GROUND "#101014"

static GtkTextTag *tag_for(GtkTextBuffer *buffer, DwColour colour)
{
    DwColourText name = dw_colour_hex(colour);
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), name.text);
    bool is_dark = DW_RED(colour) + 2 * DW_GREEN(colour) < 160;

    if (!tag) {
        tag = gtk_text_buffer_create_tag(buffer, name.text, "foreground", name.text, "background",
                                         is_dark ? "#c0c0c8" : GROUND, NULL);
        g_object_set_data(G_OBJECT(tag), COLOUR_KEY, GUINT_TO_POINTER(colour));
    }
    return tag;
}

void dw_markup_colour(GtkTextBuffer *buffer, const GtkTextIter *start, const GtkTextIter *end,
                      DwColour colour)
{
    gtk_text_buffer_remove_all_tags(buffer, start, end);
    if (colour != DW_CLEAR)
        gtk_text_buffer_apply_tag(buffer, tag_for(buffer, colour), start, end);
}

static void append(GtkTextBuffer *buffer, GString *words, DwColour colour)
{
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert_with_tags(buffer, &end, words->str, (int)words->len,
                                     colour != DW_CLEAR ? tag_for(buffer, colour) : NULL, NULL);
    g_string_truncate(words, 0);
}

void dw_markup_load(GtkTextBuffer *buffer, const char *text)
{
    g_autoptr(GString) words = g_string_new(NULL);
    DwColour colour = DW_CLEAR;

    gtk_text_buffer_set_text(buffer, "", 0);
    while (*text) {
        DwColour next;
        size_t length = dw_colour_field_scan(text, &next);

        if (length > 0) {
            append(buffer, words, colour);
            colour = next;
            text += length;
        } else if (g_ascii_strncasecmp(text, DW_LINE_FIELD, strlen(DW_LINE_FIELD)) == 0) {
            g_string_append_c(words, '\n');
            text += strlen(DW_LINE_FIELD);
        } else {
            /* A newline that a document holds has always shown as a space. */
            g_string_append_c(words, *text == '\n' || *text == '\r' ? ' ' : *text);
            text++;
        }
    }
    append(buffer, words, colour);
}

static DwColour colour_at(const GtkTextIter *place)
{
    g_autoptr(GSList) tags = gtk_text_iter_get_tags(place);

    return tags ? GPOINTER_TO_UINT(g_object_get_data(tags->data, COLOUR_KEY)) : DW_CLEAR;
}

char *dw_markup_save(GtkTextBuffer *buffer)
{
    GString *text = g_string_new(NULL);
    DwColour colour = DW_CLEAR;
    GtkTextIter start;

    for (gtk_text_buffer_get_start_iter(buffer, &start); !gtk_text_iter_is_end(&start);) {
        GtkTextIter end = start;
        gtk_text_iter_forward_to_tag_toggle(&end, NULL);

        g_autofree char *words = gtk_text_iter_get_text(&start, &end);
        DwColour own = colour_at(&start);
        if (own != colour)
            g_string_append_printf(text, "{color%s%s}", own != DW_CLEAR ? " " : "",
                                   own != DW_CLEAR ? dw_colour_hex(own).text : "");
        g_string_append(text, words);
        colour = own;
        start = end;
    }
    g_string_replace(text, "\r\n", "\n", 0);
    g_strdelimit(text->str, "\r", '\n');
    g_string_replace(text, "\n", DW_LINE_FIELD, 0);
    return g_string_free(text, FALSE);
}
