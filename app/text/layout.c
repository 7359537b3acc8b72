#include "text/layout.h"

#include "text/clusters.h"

#define MOST_DOTS ((int64_t)64 * 1024 * 1024)
#define MOST_NAMED 8
/* Rows below the baseline for marks, where no height is set. */
#define SPARE_ROWS 4

typedef struct {
    /* A reference to a letter's ink or to a picture, and NULL for the other. */
    DwBitmap *ink;
    DwImage *picture;
    int width;
    int height;
    int left;
    /* From the baseline, until the line is settled. */
    int top;
} Placed;

typedef struct {
    const DwTextStyle *style;
    /* Of Placed. */
    GArray *placed;
    GArray *stops;
    /* DwCluster to the DwGlyph made for it, which the table owns. */
    GHashTable *made;
    int pen;
    int headroom;
    int footroom;
} Line;

static guint hash_cluster(gconstpointer key)
{
    const DwCluster *cluster = key;
    guint hash = 0;

    for (int i = 0; i < cluster->count; i++)
        hash = hash * 131 + cluster->characters[i];
    return hash;
}

static gboolean equal_clusters(gconstpointer first, gconstpointer second)
{
    const DwCluster *a = first;
    const DwCluster *b = second;

    return a->count == b->count &&
           memcmp(a->characters, b->characters, a->count * sizeof(gunichar)) == 0;
}

static void advance_pen(Line *line, int advance)
{
    line->pen += advance;
    if (advance > 0)
        g_array_append_val(line->stops, line->pen);
}

static void put_glyph(const DwGlyph *glyph, int x, int y, int advance, gpointer data)
{
    Line *line = data;

    if (glyph->dots)
        g_array_append_vals(line->placed,
                            &(Placed){dw_bitmap_ref(glyph->dots), NULL, glyph->dots->width,
                                      glyph->dots->height, line->pen + x + glyph->left,
                                      y + glyph->top},
                            1);
    advance_pen(line, advance);
}

static DwGlyph *empty_box(const DwFont *font)
{
    int height = MAX(font->ascent * 3 / 4, 3);
    int width = MAX(height * 2 / 3, 3);
    g_autoptr(DwBitmap) dots = dw_bitmap_new(width, height);

    dw_bitmap_fill(dots, (DwBox){0, 0, width - 1, height - 1}, true);
    dw_bitmap_fill(dots, (DwBox){1, 1, width - 2, height - 2}, false);
    return dw_glyph_new(dots, 0, -height, width + 1);
}

static const DwGlyph *glyph_for(Line *line, const DwCluster *cluster)
{
    gunichar mirrored;

    if (cluster->font && cluster->count == 1) {
        bool turns = cluster->level % 2 == 1 &&
                     g_unichar_get_mirror_char(cluster->characters[0], &mirrored) &&
                     dw_font_glyph(cluster->font, mirrored);
        return dw_font_glyph(cluster->font, turns ? mirrored : cluster->characters[0]);
    }
    if (!line->made)
        line->made = g_hash_table_new_full(hash_cluster, equal_clusters, NULL,
                                           (GDestroyNotify)dw_glyph_free);
    if (!g_hash_table_contains(line->made, cluster))
        g_hash_table_insert(line->made, (gpointer)cluster,
                            cluster->font
                                ? dw_stack_marks(cluster->font, cluster->characters, cluster->count,
                                                 line->headroom, line->footroom)
                                : empty_box(line->style->font));
    return g_hash_table_lookup(line->made, cluster);
}

static void put_picture(Line *line, int index)
{
    const GPtrArray *pictures = line->style->pictures;

    if (!pictures || index >= (int)pictures->len)
        return;

    DwImage *picture = pictures->pdata[index];
    int top = (line->headroom + line->footroom - picture->height) / 2 - line->headroom;
    g_array_append_vals(
        line->placed,
        &(Placed){NULL, dw_image_ref(picture), picture->width, picture->height, line->pen, top}, 1);
    advance_pen(line, picture->width + 1);
}

/* Thai is stacked by ink instead, since at a sign's size its marks would run together. */
static bool is_shaped(const DwCluster *cluster)
{
    return cluster->font && cluster->font->shape &&
           g_unichar_get_script(cluster->characters[0]) != G_UNICODE_SCRIPT_THAI &&
           g_unichar_get_script(cluster->characters[cluster->count - 1]) != G_UNICODE_SCRIPT_THAI;
}

/* Shapes as many clusters as share a font, direction and script, and returns how many. */
static int put_shaped(Line *line, const DwCluster *clusters, int most)
{
    g_autoptr(GArray) text = g_array_new(FALSE, FALSE, sizeof(gunichar));
    GUnicodeScript script = G_UNICODE_SCRIPT_COMMON;
    bool right_to_left = clusters[0].level % 2 == 1;
    int count = 0;

    for (; count < most; count++) {
        const DwCluster *cluster = &clusters[count];
        GUnicodeScript own = g_unichar_get_script(cluster->characters[0]);
        if (!is_shaped(cluster) || cluster->font != clusters[0].font ||
            cluster->level != clusters[0].level ||
            (own != script && own != G_UNICODE_SCRIPT_COMMON && script != G_UNICODE_SCRIPT_COMMON))
            break;
        script = own == G_UNICODE_SCRIPT_COMMON ? script : own;
    }
    for (int i = 0; i < count; i++) {
        const DwCluster *cluster = &clusters[right_to_left ? count - 1 - i : i];
        g_array_append_vals(text, cluster->characters, cluster->count);
        g_array_append_vals(text, &cluster->joiner, cluster->joiner != 0);
    }
    clusters[0].font->shape(clusters[0].font, (const gunichar *)text->data, (int)text->len,
                            right_to_left, put_glyph, line);
    return count;
}

static void find_baseline(Line *line, const DwCluster *clusters, int count)
{
    int ascent = line->style->font->ascent;
    int descent = line->style->font->descent;
    int rows = line->style->rows;

    for (int i = 0; i < count; i++) {
        ascent = MAX(ascent, clusters[i].font ? clusters[i].font->ascent : 0);
        descent = MAX(descent, clusters[i].font ? clusters[i].font->descent : 0);
    }
    line->headroom = rows > 0 ? ascent + (rows - ascent - descent) / 2 : ascent;
    line->footroom = rows > 0 ? rows - line->headroom : descent + SPARE_ROWS;
}

static void put_clusters(Line *line, const DwCluster *clusters, int count)
{
    for (int i = 0; i < count;) {
        if (is_shaped(&clusters[i])) {
            i += put_shaped(line, clusters + i, count - i);
        } else if (clusters[i].characters[0] == DW_PICTURE_CHARACTER) {
            put_picture(line, clusters[i++].picture);
        } else {
            const DwGlyph *glyph = glyph_for(line, &clusters[i++]);
            put_glyph(glyph, 0, 0, glyph->advance, line);
        }
    }
}

static void placed_clear(gpointer placed)
{
    g_clear_pointer(&((Placed *)placed)->ink, dw_bitmap_unref);
    g_clear_pointer(&((Placed *)placed)->picture, dw_image_unref);
}

static int compare_lefts(gconstpointer first, gconstpointer second)
{
    return ((const Placed *)first)->left - ((const Placed *)second)->left;
}

/* Fixes the text's size, and makes the glyphs' places count from its corner. */
static bool settle_line(DwText *text, const Line *line, GError **error)
{
    Placed *placed = (Placed *)line->placed->data;
    DwBox ink = {0, -line->headroom / 2, MAX(line->pen, 1), -line->headroom / 2};

    for (guint i = 0; i < line->placed->len; i++)
        ink = (DwBox){MIN(ink.left, placed[i].left), MIN(ink.top, placed[i].top),
                      MAX(ink.right, placed[i].left + placed[i].width),
                      MAX(ink.bottom, placed[i].top + placed[i].height)};

    int rows = line->style->rows;
    int baseline = line->headroom;
    int height = (int)(ink.bottom - ink.top);
    /* Ink that overhangs moves the line, as far as that helps. */
    if (rows > 0 && height <= rows)
        baseline = CLAMP(baseline, (int)-ink.top, rows - (int)ink.bottom);
    if (rows == 0)
        rows = MAX(baseline + (int)ink.bottom, 1);
    if ((ink.right - ink.left) * rows > MOST_DOTS)
        return dw_fail(error, DW_ERROR_LIMIT, _("the text is too long for letters of this size"));

    text->width = (int)(ink.right - ink.left);
    text->height = rows;
    for (guint i = 0; i < line->placed->len; i++) {
        placed[i].left -= (int)ink.left;
        placed[i].top += baseline;
        text->widest = MAX(text->widest, placed[i].width);
        text->is_cut_off |= placed[i].top < 0 || placed[i].top + placed[i].height > rows;
    }
    g_array_sort(line->placed, compare_lefts);
    return true;
}

/* The first glyph that starts at or after this column. */
static guint find_glyph(const DwText *text, int column)
{
    guint low = 0;

    for (guint high = text->placed->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(text->placed, Placed, middle).left < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void paint_glyph(const DwText *text, const Placed *glyph, DwImage *image, int x, int y)
{
    int left = x + glyph->left;
    int top = y + glyph->top;
    int bottom = MIN(top + glyph->height, MIN(y + text->height, image->height));
    int right = MIN(left + glyph->width, image->width);

    for (int row = MAX(top, MAX(y, 0)); row < bottom; row++)
        for (int column = MAX(left, 0); column < right; column++) {
            DwColour dot = glyph->picture
                               ? DW_DOT(glyph->picture, column - left, row - top)
                               : text->colour * DW_DOT(glyph->ink, column - left, row - top);
            if (dot != DW_CLEAR)
                DW_DOT(image, column, row) = dot;
        }
}

void dw_text_paint(const DwText *text, DwImage *image, int x, int y)
{
    guint end = find_glyph(text, image->width - x);

    for (guint i = find_glyph(text, -x - text->widest); i < end; i++)
        paint_glyph(text, &g_array_index(text->placed, Placed, i), image, x, y);
}

DwImage *dw_text_dots(const DwText *text)
{
    DwImage *dots = dw_image_new(text->width, text->height);

    dw_text_paint(text, dots, 0, 0);
    return dots;
}

DwText *dw_text_render(const char *text, const DwTextStyle *style, GError **error)
{

    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();
    g_autoptr(DwText) result = g_new0(DwText, 1);
    result->missing = g_string_new(NULL);

    g_autoptr(GArray) clusters = dw_text_clusters(style->font, text, result->missing);
    Line line = {.style = style};

    result->colour = style->colour;
    line.placed = result->placed = g_array_sized_new(FALSE, FALSE, sizeof(Placed), clusters->len);
    g_array_set_clear_func(line.placed, placed_clear);
    line.stops = result->stops = g_array_sized_new(FALSE, FALSE, sizeof(int), clusters->len);
    find_baseline(&line, (const DwCluster *)clusters->data, (int)clusters->len);
    put_clusters(&line, (const DwCluster *)clusters->data, (int)clusters->len);

    bool done = settle_line(result, &line, error);
    g_clear_pointer(&line.made, g_hash_table_unref);
    return done ? g_steal_pointer(&result) : NULL;
}

void dw_text_free(DwText *text)
{
    g_array_unref(text->placed);
    g_array_unref(text->stops);
    g_string_free(text->missing, TRUE);
    g_free(text);
}

char *dw_text_describe_missing(const DwText *text)
{
    const char *character = text->missing->str;

    if (!*character)
        return NULL;

    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; *character && i < MOST_NAMED; i++, character = g_utf8_next_char(character))
        g_string_append_printf(list, "%s“%.*s” (U+%04X)", i > 0 ? ", " : "",
                               (int)(g_utf8_next_char(character) - character), character,
                               g_utf8_get_char(character));
    return g_strdup_printf(_("no font has %s%s"), list->str, *character ? "…" : "");
}
