#include "marquee/painters.h"

#define SIDE 7
#define POSES 2
#define STEPS_A_POSE 2
#define COLUMNS_A_STEP 2

/* Our own drawings, facing right. '#' has the first colour and '+' the second. */
struct DwSprite {
    DwColour colours[2];
    const char *poses[POSES];
};

const DwSprite dw_muncher_sprite = {{DW_RGB(0, 255, 0), DW_RGB(255, 0, 0)},
                                    {"##..... #.##### ####.#. ##..... ##+++.. ###.#.# #######",
                                     "....... ##..... #.##### ####### ##+++.. ####### ......."}};
const DwSprite dw_rocket_sprite = {{DW_RGB(255, 255, 255), DW_RGB(255, 85, 0)},
                                   {".##.... ..##... +.####. ++##### +.####. ..##... .##....",
                                    ".##.... ..##... .+####. .+##### .+####. ..##... .##...."}};
const DwSprite dw_walker_sprite = {{DW_AMBER, DW_RGB(255, 0, 0)},
                                   {"...##.. ...##.. .++++.. +..+.++ ...+... ..#.#.. ##...#.",
                                    "...##.. ...##.. ...+... ..+++.. ...+... ...#... ..###.."}};

static int scale_of(const DwScene *scene)
{
    return MAX(scene->height / SIDE, 1);
}

int dw_sprite_steps(const DwEffect *effect, const DwScene *scene)
{
    return (scene->width + SIDE * scale_of(scene) + COLUMNS_A_STEP - 1) / COLUMNS_A_STEP;
}

/* It draws the text in behind itself, or clears it away. It goes the way that the text is read. */
void dw_paint_sprite(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    const DwSprite *sprite = effect->detail;
    const char *pose = sprite->poses[step / STEPS_A_POSE % POSES];
    int scale = scale_of(scene);
    int side = SIDE * scale;
    int back = step * COLUMNS_A_STEP - side;
    int top = (scene->height - side) / 2;

    dw_scene_put(scene, 0, 0, image);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            int along = (scene->text->is_right_to_left ? image->width - 1 - x : x) - back;
            bool is_inside = along >= 0 && along < side && y >= top && y < top + side;
            char mark = *(is_inside ? &pose[(y - top) / scale * (SIDE + 1) + along / scale] : ".");
            DwColour colour = dw_colour_in(scene->colours, sprite->colours[mark == '+']);

            if (mark != '.')
                DW_DOT(image, x, y) = colour == scene->ground ? DW_BLACK : colour;
            else if (scene->is_leaving ? along < side : along >= 0)
                DW_DOT(image, x, y) = DW_CLEAR;
        }
}
