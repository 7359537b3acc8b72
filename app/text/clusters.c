#include "text/clusters.h"

#include <fribidi.h>

#include "text/font_library.h"

enum {
    SARA_AA = 0xE32,
    SARA_AM = 0xE33,
    NIKHAHIT = 0xE4D,
    NON_JOINER = 0x200C,
    JOINER = 0x200D,
    FIRST_RIGHT_TO_LEFT = 0x590,
};

static bool is_invisible(gunichar character)
{
    return g_unichar_type(character) == G_UNICODE_FORMAT ||
           (character >= 0xFE00 && character <= 0xFE0F);
}

/* NULL if all of the text runs from left to right. */
static FriBidiLevel *embedding_levels(const gunichar *text, int length)
{
    bool may_turn = false;

    for (int i = 0; i < length && !may_turn; i++)
        may_turn = text[i] >= FIRST_RIGHT_TO_LEFT && FRIBIDI_IS_RTL(fribidi_get_bidi_type(text[i]));
    if (!may_turn)
        return NULL;

    g_autofree FriBidiCharType *types = g_new(FriBidiCharType, length);
    g_autofree FriBidiBracketType *brackets = g_new(FriBidiBracketType, length);
    g_autofree FriBidiLevel *levels = g_new(FriBidiLevel, length);
    FriBidiParType direction = FRIBIDI_PAR_ON;

    fribidi_get_bidi_types(text, length, types);
    fribidi_get_bracket_types(text, length, types, brackets);
    return fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction, levels)
               ? g_steal_pointer(&levels)
               : NULL;
}

static void start_cluster(GArray *clusters, gunichar character, int level)
{
    g_array_append_vals(clusters, &(DwCluster){{character}, 1, .level = level}, 1);
}

static DwCluster *last_of(GArray *clusters)
{
    return &g_array_index(clusters, DwCluster, clusters->len - 1);
}

static void add_mark(GArray *clusters, gunichar mark, int level)
{
    if (clusters->len == 0 || last_of(clusters)->characters[0] == DW_PICTURE_CHARACTER)
        start_cluster(clusters, ' ', level);

    DwCluster *cluster = last_of(clusters);
    if (cluster->count < DW_MAX_CLUSTER)
        cluster->characters[cluster->count++] = mark;
}

static void take(GArray *clusters, gunichar character, int level)
{
    if (character > ' ' && character < 127) {
        start_cluster(clusters, character, level);
    } else if (character == SARA_AM) {
        add_mark(clusters, NIKHAHIT, level);
        start_cluster(clusters, SARA_AA, level);
    } else if (is_invisible(character)) {
        if (clusters->len > 0 && (character == JOINER || character == NON_JOINER))
            last_of(clusters)->joiner = character;
    } else if (g_unichar_ismark(character)) {
        add_mark(clusters, character, level);
    } else {
        start_cluster(
            clusters,
            g_unichar_isspace(character) || g_unichar_iscntrl(character) ? ' ' : character, level);
    }
}

/* Where no one font has it all, the letter may be made from its parts, or lose a mark. */
static void find_font(DwCluster *cluster, DwFont *first, GString *missing)
{
    gunichar *characters = cluster->characters;
    gunichar letter;
    gunichar accent;

    for (bool may_split = true; !(cluster->font = dw_font_for(first, characters, cluster->count));
         may_split = false) {
        if (may_split && cluster->count < DW_MAX_CLUSTER &&
            g_unichar_decompose(characters[0], &letter, &accent) && accent != 0 &&
            dw_font_for(first, (gunichar[]){letter, accent}, 2)) {
            memmove(characters + 1, characters, cluster->count++ * sizeof *characters);
            characters[0] = letter;
            characters[1] = accent;
            continue;
        }
        gunichar lost = characters[cluster->count - 1];
        if (!g_utf8_strchr(missing->str, -1, lost))
            g_string_append_unichar(missing, lost);
        if (cluster->count == 1)
            return;
        cluster->count--;
    }
}

/* Unicode's rule L2: from the highest level down, reverse each run at that level or above. */
static void order_visually(DwCluster *clusters, int count)
{
    int highest = 0;

    for (int i = 0; i < count; i++)
        highest = MAX(highest, clusters[i].level);
    for (int level = highest; level > 0; level--)
        for (int start = 0, end = 0; start < count; start = ++end) {
            while (end < count && clusters[end].level >= level)
                end++;
            for (int i = start, j = end - 1; i < j; i++, j--) {
                DwCluster swapped = clusters[i];
                clusters[i] = clusters[j];
                clusters[j] = swapped;
            }
        }
}

GArray *dw_text_clusters(DwFont *font, const char *text, GString *missing)
{
    g_autofree char *composed =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    glong length;
    g_autofree gunichar *characters = g_utf8_to_ucs4_fast(composed ? composed : text, -1, &length);
    g_autofree FriBidiLevel *levels = embedding_levels(characters, (int)length);
    GArray *clusters = g_array_sized_new(FALSE, FALSE, sizeof(DwCluster), length);
    int pictures = 0;

    for (glong i = 0; i < length; i++)
        take(clusters, characters[i], levels ? (uint8_t)levels[i] : 0);
    for (guint i = 0; i < clusters->len; i++) {
        DwCluster *cluster = &g_array_index(clusters, DwCluster, i);
        if (cluster->characters[0] == DW_PICTURE_CHARACTER)
            cluster->picture = pictures++;
        else
            find_font(cluster, font, missing);
    }
    order_visually((DwCluster *)clusters->data, (int)clusters->len);
    return clusters;
}
