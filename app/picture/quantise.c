/*
 * The distinct colours are counted first. Then the cluster with the largest squared error is cut at
 * its mean, across its widest channel, until there are enough; and a few rounds of k-means let each
 * colour move to the cluster that has become nearest.
 */
#include "picture/quantise.h"

#define REFINING_ROUNDS 3
/* With more, refining would take seconds a frame, and gain little. */
#define MOST_REFINED_COLOURS 100000

typedef struct {
    DwColour colour;
    uint32_t pixels;
    int cluster;
} Shade;

typedef struct {
    double pixels;
    double sums[3];
    double squares[3];
    /* While cutting: its shades. */
    guint first;
    guint end;
} Cluster;

static int channel_of(DwColour colour, int channel)
{
    return (int)(colour >> (16 - 8 * channel) & 255);
}

static void add_shade(Cluster *cluster, const Shade *shade)
{
    cluster->pixels += shade->pixels;
    for (int channel = 0; channel < 3; channel++) {
        double value = channel_of(shade->colour, channel);
        cluster->sums[channel] += value * shade->pixels;
        cluster->squares[channel] += value * value * shade->pixels;
    }
}

static Cluster cluster_of(const Shade *shades, guint first, guint end)
{
    Cluster cluster = {.first = first, .end = end};

    for (guint i = first; i < end; i++)
        add_shade(&cluster, &shades[i]);
    return cluster;
}

static double spread_of(const Cluster *cluster, int channel)
{
    return cluster->squares[channel] -
           cluster->sums[channel] * cluster->sums[channel] / cluster->pixels;
}

static double error_of(const Cluster *cluster)
{
    return cluster->end - cluster->first < 2
               ? -1
               : spread_of(cluster, 0) + spread_of(cluster, 1) + spread_of(cluster, 2);
}

static DwColour mean_of(const Cluster *cluster)
{
    return DW_RGB((int)(cluster->sums[0] / cluster->pixels + 0.5),
                  (int)(cluster->sums[1] / cluster->pixels + 0.5),
                  (int)(cluster->sums[2] / cluster->pixels + 0.5));
}

/* Returns the part above the mean. */
static Cluster cut(Cluster *cluster, Shade *shades)
{
    int widest = 0;

    for (int channel = 1; channel < 3; channel++)
        if (spread_of(cluster, channel) > spread_of(cluster, widest))
            widest = channel;

    double mean = cluster->sums[widest] / cluster->pixels;
    guint end = cluster->end;
    guint middle = cluster->first;
    for (guint i = middle; i < end; i++)
        if (channel_of(shades[i].colour, widest) <= mean) {
            Shade moved = shades[i];
            shades[i] = shades[middle];
            shades[middle++] = moved;
        }
    /* Rounding could put the mean of nearly equal shades outside them. */
    middle = CLAMP(middle, cluster->first + 1, end - 1);
    *cluster = cluster_of(shades, cluster->first, middle);
    return cluster_of(shades, middle, end);
}

/* The first `fixed` shades get entries of their own. */
static void cut_clusters(Shade *shades, guint count, guint fixed, DwColour *palette, guint most)
{
    Cluster clusters[DW_MAX_INDEXED_COLOURS];

    for (guint i = 0; i <= fixed; i++)
        clusters[i] = cluster_of(shades, i, i < fixed ? i + 1 : count);
    for (guint made = fixed + 1; made < most; made++) {
        Cluster *worst = clusters;
        for (guint i = 1; i < made; i++)
            if (error_of(&clusters[i]) > error_of(worst))
                worst = &clusters[i];
        clusters[made] = cut(worst, shades);
    }
    for (int i = 0; i < (int)most; i++) {
        palette[i] = mean_of(&clusters[i]);
        for (guint shade = clusters[i].first; shade < clusters[i].end; shade++)
            shades[shade].cluster = i;
    }
}

static int nearest_in(const DwColour *palette, guint most, DwColour colour)
{
    int nearest = 0;
    int least = INT_MAX;

    for (int i = 0; i < (int)most; i++) {
        int red = DW_RED(palette[i]) - DW_RED(colour);
        int green = DW_GREEN(palette[i]) - DW_GREEN(colour);
        int blue = DW_BLUE(palette[i]) - DW_BLUE(colour);
        int distance = red * red + green * green + blue * blue;
        nearest = distance < least ? i : nearest;
        least = MIN(least, distance);
    }
    return nearest;
}

static void refine(Shade *shades, guint count, guint fixed, DwColour *palette, guint most)
{
    Cluster clusters[DW_MAX_INDEXED_COLOURS] = {0};

    for (guint i = 0; i < count; i++) {
        shades[i].cluster = nearest_in(palette, most, shades[i].colour);
        add_shade(&clusters[shades[i].cluster], &shades[i]);
    }
    for (guint i = fixed; i < most; i++)
        if (clusters[i].pixels > 0)
            palette[i] = mean_of(&clusters[i]);
}

/* Black comes first, if there is any. `places` is a table to work in. */
static GArray *count_shades(const uint32_t *pixels, size_t count, GHashTable *places)
{
    GArray *shades = g_array_new(FALSE, FALSE, sizeof(Shade));

    for (size_t start = 0, end; start < count; start = end) {
        DwColour colour = pixels[start] | DW_BLACK;
        gpointer place;
        for (end = start + 1; end < count && pixels[end] == pixels[start];)
            end++;
        if (!g_hash_table_lookup_extended(places, GUINT_TO_POINTER(colour), NULL, &place)) {
            place = GUINT_TO_POINTER(shades->len);
            g_hash_table_insert(places, GUINT_TO_POINTER(colour), place);
            g_array_append_vals(shades, &(Shade){colour, 0, 0}, 1);
        }
        g_array_index(shades, Shade, GPOINTER_TO_UINT(place)).pixels += end - start;
    }

    Shade *black = &g_array_index(
        shades, Shade, GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(DW_BLACK))));
    Shade first = g_array_index(shades, Shade, 0);
    g_array_index(shades, Shade, 0) = *black;
    *black = first;
    return shades;
}

int dw_quantise(const uint32_t *pixels, size_t count, guint most, DwColour *palette,
                uint8_t *indices)
{
    g_return_val_if_fail(count > 0 && most >= 2 && most <= DW_MAX_INDEXED_COLOURS, 0);

    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) found = count_shades(pixels, count, places);
    Shade *shades = (Shade *)found->data;
    guint fixed = shades[0].colour == DW_BLACK;

    if (found->len <= most) {
        for (guint i = 0; i < found->len; i++)
            palette[shades[i].cluster = (int)i] = shades[i].colour;
    } else {
        cut_clusters(shades, found->len, fixed, palette, most);
        for (int round = 0; round < REFINING_ROUNDS && found->len <= MOST_REFINED_COLOURS; round++)
            refine(shades, found->len, fixed, palette, most);
    }

    for (guint i = 0; i < found->len; i++)
        g_hash_table_insert(places, GUINT_TO_POINTER(shades[i].colour),
                            GINT_TO_POINTER(shades[i].cluster));
    for (size_t i = 0; i < count; i++)
        indices[i] = i > 0 && pixels[i] == pixels[i - 1]
                         ? indices[i - 1]
                         : GPOINTER_TO_INT(
                               g_hash_table_lookup(places, GUINT_TO_POINTER(pixels[i] | DW_BLACK)));
    return (int)MIN(found->len, most);
}
