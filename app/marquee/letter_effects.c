#include "marquee/painters.h"

#include <math.h>

struct DwLetterWay {
    /* From one letter's start to the next one's, and from its start to its rest. */
    int steps_apart;
    int steps_each;
    /* Where a letter is, with this share of its way still to go. */
    DwLetterMove (*move)(const DwScene *scene, const DwPlacedLetter *letter, double left);
};

typedef struct {
    const DwLetterWay *way;
    const DwScene *scene;
    int first;
    int done;
} Moment;

static DwLetterMove hide(const DwScene *scene, const DwPlacedLetter *letter, double left)
{
    return (DwLetterMove){.is_hidden = true};
}

static DwLetterMove drop(const DwScene *scene, const DwPlacedLetter *letter, double left)
{
    return (DwLetterMove){.x = 0, -(int)lround(scene->height * left * (2 - left))};
}

/* From the side at which the text ends. */
static DwLetterMove fly(const DwScene *scene, const DwPlacedLetter *letter, double left)
{
    int column = scene->x + letter->glyph.left;
    int way =
        scene->text->is_right_to_left ? -column - letter->glyph.advance : scene->width - column;

    return (DwLetterMove){.x = (int)lround(way * left), 0};
}

/* It rises from below, and swings past its place before it settles. */
static DwLetterMove wave(const DwScene *scene, const DwPlacedLetter *letter, double left)
{
    return (DwLetterMove){.x = 0, (int)lround(scene->height * left * cos(2.5 * G_PI * (1 - left)))};
}

static DwLetterMove scatter(const DwScene *scene, const DwPlacedLetter *letter, double left)
{
    int chance = dw_scramble(scene->seed + (guint32)letter->order);
    int sideways = chance % (scene->width + 1) - scene->width / 2;
    int upright = letter->order % 2 ? scene->height : -scene->height;

    return (DwLetterMove){.x = (int)lround(sideways * left), (int)lround(upright * left)};
}

const DwLetterWay dw_typewriter_way = {2, 2, hide};
const DwLetterWay dw_drop_way = {2, 5, drop};
const DwLetterWay dw_fly_way = {3, 6, fly};
const DwLetterWay dw_wave_way = {1, 12, wave};
const DwLetterWay dw_scatter_way = {0, 14, scatter};

/* How many letters are in sight, and the first of them. */
static int count_letters(const DwScene *scene, int *first)
{
    int last;

    if (dw_text_letters_in(scene->text,
                           (DwBox){-scene->x, -scene->y, scene->width - 1 - scene->x,
                                   scene->height - 1 - scene->y},
                           first, &last))
        return last - *first + 1;
    *first = 0;
    return 1;
}

int dw_letter_steps(const DwEffect *effect, const DwScene *scene)
{
    const DwLetterWay *way = effect->detail;
    int first;

    return (count_letters(scene, &first) - 1) * way->steps_apart + way->steps_each;
}

static DwLetterMove move_letter(const DwPlacedLetter *letter, gconstpointer data)
{
    const Moment *moment = data;
    const DwLetterWay *way = moment->way;
    int done = moment->done - MAX(letter->order - moment->first, 0) * way->steps_apart;

    if (done <= 0 || done >= way->steps_each)
        return (DwLetterMove){.is_hidden = done <= 0};
    /* Lines that have rolled out of sight stay there. */
    if (letter->order < moment->first)
        return (DwLetterMove){.is_hidden = true};
    return way->move(moment->scene, letter, 1 - (double)done / way->steps_each);
}

void dw_paint_letters(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    Moment moment = {effect->detail, scene, 0, dw_effect_progress(effect, scene, step)};

    count_letters(scene, &moment.first);
    dw_text_paint_moved(scene->text, image, scene->x, scene->y, move_letter, &moment);
}
