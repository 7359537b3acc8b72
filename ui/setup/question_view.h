/* One question of a wiring survey, with a picture for each answer. */
#pragma once

#include "signs/survey.h"

#include <gtk/gtk.h>

#define DW_TYPE_QUESTION_VIEW (dw_question_view_get_type())
G_DECLARE_FINAL_TYPE(DwQuestionView, dw_question_view, DW, QUESTION_VIEW, GtkGrid)

/* It emits "answered" with the answer's place. */
void dw_question_view_show(DwQuestionView *self, const DwQuestion *question);
