/*
 * Works out a matrix's wiring from what its owner sees. Each question lights some LEDs of the
 * chain, and offers a picture of how that would look for each value of one property.
 */
#pragma once

#include "signs/sign.h"

#define DW_MAX_ANSWERS 8

typedef struct {
    /* Translated, like the question's text. */
    const char *title;
    DwImage *looks;
    DwWiring wiring;
} DwAnswer;

typedef struct {
    const char *text;
    /* To be sent to `bare`, which is the sign with a wiring that we know. */
    DwImage *pattern;
    DwSign bare;
    int count;
    DwAnswer answers[DW_MAX_ANSWERS];
} DwQuestion;

/*
 * The next question from `*step` on that matters, given the sign's size, its tiles and the answers
 * so far. Moves `*step` to it; false if none is left. Start at step 0.
 */
bool dw_survey_ask(const DwSign *sign, int *step, DwQuestion *question);
void dw_question_clear(DwQuestion *question);

/* Red along the top, green down the left, and a blue diagonal from where they meet; in fewer
 * colours, amber stands in. */
DwImage *dw_test_pattern(DwRaster raster);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwQuestion, dw_question_clear)
