#include "marquee/slide.h"

#include "common/link_protocol.h"
#include "document/mode.h"
#include "marquee/effects.h"

/* In whole scans of the sign, or its scrolling would limp. */
static int in_scans(int ms)
{
    return (ms + LINK_TICK_MS / 2) / LINK_TICK_MS * LINK_TICK_MS;
}

static DwPhase effect_phase(const DwEffect *effect, const DwScene *scene, int step_ms)
{
    return (DwPhase){effect, effect->count_steps(effect, scene),
                     effect->fixed_step_ms ? effect->fixed_step_ms : step_ms};
}

static bool scrolls_sideways(const DwEffect *effect)
{
    return effect->dx != 0 && effect->dy == 0;
}

/* The usual scroll goes the other way for text that is read from the right. */
static const DwEffect *effect_for(const char *name, const DwText *text)
{
    const DwEffect *effect = dw_effect_find(name);

    return text->is_right_to_left && scrolls_sideways(effect)
               ? dw_effect_find(dw_mode_names[DW_MODE_SHIFT_RIGHT])
               : effect;
}

DwSlide dw_slide_plan(const DwMessage *message, DwScene scene)
{
    const DwText *text = scene.text;
    const DwEffect *entry = effect_for(message->entry, text);
    int step_ms = in_scans(message->step_ms);
    int pause_ms = in_scans(message->pause_ms);
    int spare = scene.width - text->width;
    int travel = 0;
    bool arrives_moving = false;

    scene.x = spare * (int)message->align / 2;

    DwSlide slide = {.first = scene, .last = scene};
    if (text->height > scene.height) {
        travel = text->height - scene.height;
        slide.last.y = -travel;
        arrives_moving = entry->dx == 0 && entry->dy < 0;
    } else if (spare < 0) {
        bool goes_right = scrolls_sideways(entry) ? entry->dx > 0 : text->is_right_to_left;
        travel = -spare;
        slide.first.x = goes_right ? spare : 0;
        slide.last.x = spare - slide.first.x;
        arrives_moving = scrolls_sideways(entry);
    }
    slide.last.is_leaving = true;
    slide.phases[DW_PHASE_ENTRY] = effect_phase(entry, &slide.first, step_ms);
    slide.phases[DW_PHASE_FIRST_PAUSE] =
        (DwPhase){NULL, travel > 0 && !arrives_moving && pause_ms > 0, pause_ms};
    slide.phases[DW_PHASE_TRAVEL] = (DwPhase){NULL, travel, step_ms};
    slide.phases[DW_PHASE_EXIT] =
        effect_phase(effect_for(message->exit, text), &slide.last, step_ms);
    /* An exit starts with the text at rest; with no exit, the pause must show it. */
    if (slide.phases[DW_PHASE_EXIT].steps == 0)
        pause_ms = MAX(pause_ms, step_ms);
    slide.phases[DW_PHASE_PAUSE] = (DwPhase){NULL, pause_ms > 0, pause_ms};
    return slide;
}

static int64_t phase_ms(const DwPhase *phase)
{
    return (int64_t)phase->steps * phase->step_ms;
}

int64_t dw_slide_start_of(const DwSlide *slide, DwPhaseName phase)
{
    int64_t total = 0;

    for (int i = 0; i < (int)phase; i++)
        total += phase_ms(&slide->phases[i]);
    return total;
}

bool dw_slide_moves(const DwSlide *slide)
{
    return slide->phases[DW_PHASE_ENTRY].steps + slide->phases[DW_PHASE_TRAVEL].steps +
               slide->phases[DW_PHASE_EXIT].steps >
           0;
}

static int sign_of(int number)
{
    return (number > 0) - (number < 0);
}

int64_t dw_slide_paint(const DwSlide *slide, int64_t ms, DwImage *image)
{
    DwPhaseName name = DW_PHASE_ENTRY;

    for (; ms >= phase_ms(&slide->phases[name]); name++)
        ms -= phase_ms(&slide->phases[name]);

    const DwPhase *phase = &slide->phases[name];
    const DwScene *scene = name < DW_PHASE_PAUSE ? &slide->first : &slide->last;
    int step = (int)(ms / phase->step_ms);
    if (image && phase->effect)
        phase->effect->paint(phase->effect, scene, step, image);
    else if (image)
        dw_scene_put(scene, step * sign_of(slide->last.x - scene->x),
                     step * sign_of(slide->last.y - scene->y), image);
    return phase->step_ms - ms % phase->step_ms;
}

static size_t count_differences(const DwImage *shown, const DwSlide *slide, int64_t ms)
{
    g_autoptr(DwImage) image = dw_image_new(shown->width, shown->height);
    size_t count = 0;

    dw_slide_paint(slide, ms, image);
    for (size_t i = 0; i < dw_image_area(image); i++)
        count += image->dots[i] != shown->dots[i];
    return count;
}

/*
 * A pause keeps its progress. In a scroll, either the words before the change or those after it can
 * keep their place, so the choice that moves fewer dots is taken.
 */
int64_t dw_slide_follow(const DwSlide *earlier, int64_t ms, const DwSlide *later)
{
    DwPhaseName anchor = DW_PHASE_ENTRY;
    int64_t length = dw_slide_start_of(later, DW_PHASE_COUNT);
    g_autoptr(DwImage) shown = dw_image_new(earlier->first.width, earlier->first.height);

    for (DwPhaseName phase = DW_PHASE_FIRST_PAUSE; phase < DW_PHASE_COUNT; phase++)
        if ((phase == DW_PHASE_FIRST_PAUSE || phase == DW_PHASE_PAUSE) &&
            earlier->phases[phase].steps > 0 && ms >= dw_slide_start_of(earlier, phase))
            anchor = phase;

    int64_t by_start =
        MIN(dw_slide_start_of(later, anchor) + ms - dw_slide_start_of(earlier, anchor), length - 1);
    int64_t by_end = MAX(length - (dw_slide_start_of(earlier, DW_PHASE_COUNT) - ms), 0);
    dw_slide_paint(earlier, ms, shown);
    return count_differences(shown, later, by_end) < count_differences(shown, later, by_start)
               ? by_end
               : by_start;
}
