/* From letters to lines of dots. The marquee, OUTTEXT and the text tool all come here. */
#pragma once

#include "text/letters.h"
#include "text/text.h"

/* The letters from `start` up to `end`, and where they stand. */
typedef struct {
    int start;
    int end;
    int baseline;
} DwLine;

/* One line, as wide as its letters' advances. Fails only for a text past the limits. */
DwText *dw_text_render(const char *text, const DwTextStyle *style, GError **error);
/*
 * Lines in a text of `height` rows, aligned with each other. It is as wide as their ink if
 * `is_trimmed`, and else as their advances.
 */
DwText *dw_text_set_lines(const DwLetters *letters, const DwTextStyle *style, const DwLine *lines,
                          int count, DwAlign align, int height, bool is_trimmed);
/* Whether a text of this many dots is within the limit. */
bool dw_text_check_dots(int64_t dots, GError **error);
/* The dots that an outline and a shadow add to each side of the ink. */
DwBox dw_text_look_margins(const DwTextLook *look);
