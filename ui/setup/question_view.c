#include "setup/question_view.h"

#include "draw/transform.h"
#include "setup/picture_button.h"
#include "widgets/helpers.h"

#define PICTURE_WIDTH 260
#define PICTURE_HEIGHT 96
#define PATCH_SIDE 96
/* With more LEDs a side than this, a single one is too small to see in an answer's picture. */
#define MOST_PLAIN_SIDE 24

struct _DwQuestionView {
    GtkGrid parent;
    GtkWidget *buttons[DW_MAX_ANSWERS];
};

G_DEFINE_FINAL_TYPE(DwQuestionView, dw_question_view, GTK_TYPE_GRID)

static guint answered_signal;

static void on_clicked(DwQuestionView *self, GtkWidget *button)
{
    int place = 0;

    while (self->buttons[place] != button)
        place++;
    g_signal_emit(self, answered_signal, 0, place);
}

/* A lone LED gets lit neighbours. */
static DwImage *made_visible(DwImage *looks)
{
    DwBox lit;

    if (MAX(looks->width, looks->height) <= MOST_PLAIN_SIDE || !dw_image_bounds(looks, &lit) ||
        lit.left != lit.right || lit.top != lit.bottom)
        return dw_image_ref(looks);

    DwImage *bolder = dw_image_copy(looks);
    int reach = MAX(looks->width, looks->height) / MOST_PLAIN_SIDE / 2 + 1;
    dw_pen_fill(&(DwPen){bolder, .colour = DW_DOT(looks, lit.left, lit.top)},
                (DwBox){lit.left - reach + 1, lit.top - reach + 1, lit.right + reach - 1,
                        lit.bottom + reach - 1});
    return bolder;
}

void dw_question_view_show(DwQuestionView *self, const DwQuestion *question)
{
    /* Four corners stand as they lie; three colours stand in a row, and eight modules in two. */
    int columns = question->count == 3 ? 3 : question->count == 8 ? 4 : 2;

    for (int i = 0; i < DW_MAX_ANSWERS; i++)
        if (self->buttons[i])
            gtk_grid_remove(GTK_GRID(self), g_steal_pointer(&self->buttons[i]));
    for (int i = 0; i < question->count; i++) {
        g_autoptr(DwImage) looks = made_visible(question->answers[i].looks);
        self->buttons[i] =
            dw_picture_button_new(looks, DW_COLOURS_RGB, columns > 2 ? PATCH_SIDE : PICTURE_WIDTH,
                                  PICTURE_HEIGHT, question->answers[i].title, NULL);
        DW_FOLLOW(self->buttons[i], "clicked", on_clicked, self);
        gtk_grid_attach(GTK_GRID(self), self->buttons[i], i % columns, i / columns, 1, 1);
    }
}

static void dw_question_view_class_init(DwQuestionViewClass *class)
{
    answered_signal = g_signal_new("answered", DW_TYPE_QUESTION_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void dw_question_view_init(DwQuestionView *self)
{
    g_object_set(self, "row-spacing", 8, "column-spacing", 8, "column-homogeneous", TRUE, NULL);
}
