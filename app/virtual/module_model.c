#include "virtual/module_model.h"

#include "signs/modules.h"
#include "signs/tone.h"

enum {
    SCAN_LIMIT = 11,
    SHUTDOWN = 12,
    DISPLAY_TEST = 15,
};

static int module_count(const DwSign *layout)
{
    const DwSignKind *kind = dw_sign_kind(layout);

    return layout->width / kind->module_width * (layout->height / kind->module_height);
}

void dw_module_model_shift(DwModuleModel *model, uint8_t red, uint8_t green)
{
    size_t last = sizeof model->shifted[0] - 1;

    for (int colour = 0; colour < 2; colour++)
        memmove(model->shifted[colour], model->shifted[colour] + 1, last);
    model->shifted[0][last] = red;
    model->shifted[1][last] = green;
}

void dw_max7219_model_load(DwModuleModel *model, const DwSign *layout)
{
    const uint8_t *word = model->shifted[0] + sizeof model->shifted[0] - 2 * module_count(layout);

    for (int module = 0; module < module_count(layout); module++, word += 2)
        model->registers[module][word[0] % DW_MAX7219_REGISTERS] = word[1];
}

void dw_p10_model_latch(DwModuleModel *model, int address)
{
    memcpy(model->latched, model->shifted, sizeof model->latched);
    model->address = address;
}

void dw_p10_model_light(DwModuleModel *model, const DwSign *layout)
{
    int bits = 8 * DW_P10_GROUP_BYTES;
    int count = module_count(layout);

    for (int colour = 0; colour < 2; colour++) {
        const uint8_t *bytes =
            model->latched[colour] + (P10_MOST_PANELS - count) * DW_P10_GROUP_BYTES;
        for (int bit = 0; bit < count * bits; bit++)
            model->lit_slots[colour]
                            [(bit / bits * P10_GROUPS + model->address) * bits + bit % bits] +=
                (bytes[bit / 8] >> (7 - bit % 8) & 1) != dw_p10_lights_low(layout);
    }
}

void dw_ws2812_model_put(DwModuleModel *model, uint8_t byte)
{
    if (model->led_bytes < sizeof model->leds)
        model->leds[model->led_bytes++] = byte;
}

static bool max7219_lights(const uint8_t *registers, int digit, int bit)
{
    return (registers[DISPLAY_TEST] & 1) ||
           ((registers[SHUTDOWN] & 1) && digit <= (registers[SCAN_LIMIT] & 7) &&
            (registers[1 + digit] >> (7 - bit) & 1));
}

static DwColour colour_at(const DwModuleModel *model, const DwSign *layout, int dot)
{
    if (layout->kind == DW_SIGN_P10_RED_GREEN)
        return dw_level_colour(
            DW_LEVEL(MIN(model->lit_slots[0][dot], 3), MIN(model->lit_slots[1][dot], 3)));

    bool is_lit = layout->kind == DW_SIGN_P10
                      ? model->lit_slots[0][dot] > 0
                      : max7219_lights(model->registers[dot / 64], dot / 8 % 8, dot % 8);
    return is_lit ? DW_AMBER : DW_CLEAR;
}

DwImage *dw_module_model_image(const DwModuleModel *model, const DwSign *layout)
{
    if (!dw_sign_has_modules(layout))
        return dw_sign_decode(layout, model->leds);

    DwImage *image = dw_image_new(layout->width, layout->height);
    g_autofree int *chain = dw_sign_chain(layout);
    for (int dot = 0; dot < layout->width * layout->height; dot++)
        image->dots[chain[dot]] = colour_at(model, layout, dot);
    return image;
}
