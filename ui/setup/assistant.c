/*
 * The pages are kind, port, size, the survey's questions, and finish. Those that do not apply are
 * passed over: only a matrix has a size to ask, and only one with a port has LEDs to look at. Each
 * page that is left goes on a trail, by which Back returns. Nothing is saved before the last page.
 */
#include "setup/assistant.h"

#include "formats/script_file.h"
#include "setup/picture_button.h"
#include "setup/question_view.h"
#include "setup/sign_form.h"
#include "setup/wiring_diagram.h"
#include "signs/tone.h"
#include "widgets/helpers.h"
#include "widgets/led_view.h"

#define USUAL_MATRIX_WIDTH 32
#define USUAL_MATRIX_HEIGHT 8

typedef enum {
    PAGE_KIND,
    PAGE_PORT,
    PAGE_SIZE,
    PAGE_SURVEY,
    PAGE_FINISH,
} Page;

typedef struct {
    Page page;
    /* Of the survey. */
    int step;
} Place;

struct _DwAssistant {
    AdwWindow parent;
    GtkWidget *back;
    GtkButton *next;
    GtkLabel *heading;
    GtkLabel *advice;
    GtkStack *pages;
    GtkGrid *kinds;
    DwSignForm *line_form;
    DwSignForm *size_form;
    GtkLabel *draw;
    DwQuestionView *answers;
    AdwEntryRow *name;
    GtkWidget *result;
    DwLedView *expected;
    DwWiringDiagram *diagram;
    GtkLabel *problem;
    GtkLabel *status;

    DwBoard *board;
    DwSign sign;
    /* NULL for a new sign. */
    const char *old_name;
    Place place;
    /* Of Place. */
    GArray *trail;
    DwQuestion question;
    bool has_sent;
};

G_DEFINE_FINAL_TYPE(DwAssistant, dw_assistant, ADW_TYPE_WINDOW)

/* In the order in which they are offered, each with a script that draws its picture. */
static const struct {
    DwSignKindId kind;
    DwRaster raster;
    const char *script;
} offers[] = {
    {DW_SIGN_MATRIX,
     {48, 16, DW_COLOURS_RGB},
     "GRADIENT 0,0,47,0,#0030ff,#ff00a0\nSETCOLOR black\nBAR 2,2,45,13\nSETCOLOR red\nOUTTEXT "
     "9,4,H\nSETCOLOR orange\nOUTTEXT 15,4,E\nSETCOLOR yellow\nOUTTEXT 21,4,L\nSETCOLOR "
     "lime\nOUTTEXT 27,4,L\nSETCOLOR cyan\nOUTTEXT 33,4,O"},
    {DW_SIGN_PANEL,
     {32, 32, DW_COLOURS_RED_GREEN},
     "SETCOLOR 3\nRECTANGLE 0,0,31,31\nSETCOLOR 12\nFILLCIRCLE 16,16,12\nSETCOLOR 15\nOUTTEXT "
     "11,13,HI"},
    {DW_SIGN_MARQUEE, {50, 14, DW_COLOURS_MONO}, "OUTTEXT 4,4,WELCOME"},
    {DW_SIGN_ANY,
     {48, 16, DW_COLOURS_RED_GREEN},
     "SETCOLOR 3\nLINE 1,13,9,13\nLINE 9,2,9,13\nLINE 9,2,19,2\nLINE 19,2,19,13\nLINE "
     "19,13,29,13\nLINE 29,2,29,13\nLINE 29,2,39,2\nLINE 39,2,39,13\nLINE 39,13,46,13"},
};

static bool is_matrix(DwAssistant *self)
{
    return dw_sign_kind(&self->sign)->is_driven_raw;
}

static void follow_line(DwAssistant *self)
{
    DwTransmitter *transmitter = dw_board_transmitter(self->board);
    const DwSenderState *state = dw_transmitter_state(transmitter);
    const GError *problem = dw_transmitter_problem(transmitter);
    const char *trouble = problem ? problem->message : state->message;

    if (!self->has_sent || self->place.page < PAGE_SURVEY || !self->sign.port)
        dw_set_notice(self->status, NULL);
    else if (trouble)
        dw_set_notice(self->status, trouble);
    else
        dw_set_notice(self->status, state->phase == DW_SENDER_DELIVERED
                                        ? state->remark
                                        : _("Sending… A sign may take a few seconds to start."));
    dw_set_css_class(self->status, "error", trouble != NULL);
}

static void try_picture(DwAssistant *self, const DwSign *sign, DwImage *picture)
{
    g_autoptr(DwContent) content = dw_content_new_for_image(picture, DW_COLOURS_RGB);

    self->has_sent = true;
    dw_transmitter_try(dw_board_transmitter(self->board), sign, content);
}

static void ask(DwAssistant *self)
{
    DwSign bare = self->sign;

    bare.wiring = dw_sign_new(bare.kind).wiring;
    bare.gamma = 1;
    bare.brightness_percent = 100;
    gtk_label_set_label(self->heading, self->question.text);
    dw_question_view_show(self->answers, &self->question);
    try_picture(self, &bare, self->question.pattern);
}

static void suggest_name(DwAssistant *self)
{
    g_autofree char *stem =
        is_matrix(self) ? g_strdup_printf(_("Matrix %d×%d"), self->sign.width, self->sign.height)
                        : g_strdup(_("My Sign"));
    g_autofree char *name = g_strdup(stem);

    for (int number = 2; dw_sign_choice_find(dw_board_signs(self->board), name); number++) {
        g_free(name);
        name = g_strdup_printf("%s (%d)", stem, number);
    }
    gtk_editable_set_text(GTK_EDITABLE(self->name), self->old_name ? self->old_name : name);
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
}

static void conclude(DwAssistant *self)
{
    gtk_widget_set_visible(self->result, is_matrix(self) && self->sign.port);
    suggest_name(self);
    if (!is_matrix(self) || !self->sign.port)
        return;

    g_autoptr(DwImage) pattern =
        dw_test_pattern((DwRaster){self->sign.width, self->sign.height, DW_COLOURS_RGB});
    dw_led_view_show(self->expected, pattern, DW_COLOURS_RGB);
    dw_wiring_diagram_show(self->diagram, &self->sign);
    gtk_label_set_label(self->advice, _("It should show red along the top, green down the left, "
                                        "and a blue diagonal. If it does not, go back."));
    try_picture(self, &self->sign, pattern);
}

static bool check(DwAssistant *self)
{
    g_autoptr(GError) error = NULL;

    if (is_matrix(self) && self->sign.width == 0)
        g_set_error(&error, DW_ERROR, DW_ERROR_USAGE, _("count the LEDs across and down"));
    else
        dw_sign_check(&self->sign, &error);
    dw_show_problem(self->problem, self->place.page == PAGE_SIZE ? error : NULL);
    return !error || self->place.page != PAGE_SIZE;
}

static void on_edited(DwAssistant *self)
{
    g_autofree char *text =
        g_strdup_printf(_("With every LED white, it would draw %.0f A. "
                          "Pictures are dimmed as far as the supply needs."),
                        self->sign.width * self->sign.height *
                            (3 * dw_sign_kind(&self->sign)->channel_ma + DW_DARK_LED_MA) / 1000);
    size_t leds = (size_t)self->sign.width * self->sign.height;
    bool stays_dark = (double)leds * DW_DARK_LED_MA >= 1000 * self->sign.supply_amperes;

    gtk_label_set_label(
        self->draw,
        self->sign.supply_amperes == 0
            ? _("With no rating, nothing keeps the current within what the supply can give.")
        : stays_dark ? dw_tone_describe_limit(&self->sign, leds)
                     : text);
    dw_set_css_class(self->draw, "error", stays_dark);
    check(self);
}

static void show_place(DwAssistant *self)
{
    static const struct {
        const char *name;
        const char *heading;
        const char *advice;
    } pages[] = {
        {"kind", N_("What kind of sign is it?"), N_("You can try each kind with no hardware.")},
        {"port", N_("Plug the sign in"),
         N_("Its port is chosen as soon as it appears. With none, a virtual sign stands in.")},
        {"size", N_("How big is it?"),
         N_("Count the LEDs as you see them from the front, with the sign the right way up.")},
        {"survey", N_("Look at the sign"),
         N_("Look at the sign from the front, and choose what you see.")},
        {"finish", N_("The sign is ready"), N_("Give it a name that you will know it by.")},
    };
    Page page = self->place.page;

    gtk_stack_set_visible_child_name(self->pages, pages[page].name);
    gtk_label_set_label(self->heading, _(pages[page].heading));
    gtk_label_set_label(self->advice, _(pages[page].advice));
    gtk_widget_set_visible(self->back, self->trail->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->next), page != PAGE_KIND);
    gtk_button_set_label(self->next, page == PAGE_SURVEY  ? _("_Skip the Questions")
                                     : page < PAGE_FINISH ? _("_Next")
                                     : self->old_name     ? _("_Save")
                                                          : _("_Add"));
    dw_set_css_class(self->next, "suggested-action", page != PAGE_SURVEY);
    dw_sign_form_refresh(self->line_form);
    dw_sign_form_refresh(self->size_form);
    on_edited(self);
    if (page == PAGE_SURVEY)
        ask(self);
    else if (page == PAGE_FINISH)
        conclude(self);
    follow_line(self);
}

/* Or to the first place after it that applies. */
static void arrive_at(DwAssistant *self, Place place)
{
    dw_question_clear(&self->question);
    if (place.page == PAGE_SIZE && !is_matrix(self))
        place.page = PAGE_FINISH;
    if (place.page == PAGE_SURVEY &&
        !(self->sign.port && dw_survey_ask(&self->sign, &place.step, &self->question)))
        place.page = PAGE_FINISH;
    self->place = place;
    show_place(self);
}

static void go_on_to(DwAssistant *self, Page page, int step)
{
    g_array_append_val(self->trail, self->place);
    arrive_at(self, (Place){page, step});
}

static void on_back(DwAssistant *self)
{
    Place last = g_array_index(self->trail, Place, self->trail->len - 1);

    g_array_set_size(self->trail, self->trail->len - 1);
    arrive_at(self, last);
}

static void on_kind(DwAssistant *self, GObject *button)
{
    const char *port = self->sign.port;

    self->sign = dw_sign_new(GPOINTER_TO_INT(g_object_get_data(button, "dw-kind")));
    self->sign.port = port;
    if (is_matrix(self)) {
        self->sign.width = USUAL_MATRIX_WIDTH;
        self->sign.height = USUAL_MATRIX_HEIGHT;
    }
    go_on_to(self, PAGE_PORT, 0);
}

static void on_answered(DwAssistant *self, int answer)
{
    self->sign.wiring = self->question.answers[answer].wiring;
    go_on_to(self, PAGE_SURVEY, self->place.step + 1);
}

static void on_no_match(DwAssistant *self)
{
    while (self->place.page > PAGE_SIZE) {
        self->place = g_array_index(self->trail, Place, self->trail->len - 1);
        g_array_set_size(self->trail, self->trail->len - 1);
    }
    arrive_at(self, self->place);
    gtk_label_set_label(
        self->advice, _("If other LEDs were lit, check the size and the panels. If none was, check "
                        "the power, or go back and try another port, protocol or baud rate."));
}

static void finish(DwAssistant *self)
{
    DwSignChoice *signs = dw_board_signs(self->board);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->name))));

    self->sign.name = g_intern_string(name);
    if (!self->old_name && dw_sign_choice_find(signs, name))
        g_set_error(&error, DW_ERROR, DW_ERROR_USAGE, _("another sign is already called “%s”"),
                    name);
    else
        dw_sign_choice_save(signs, &self->sign, self->old_name, &error);
    dw_show_problem(self->problem, error);
    if (error)
        return;
    self->has_sent = false;
    gtk_window_close(GTK_WINDOW(self));
}

static void on_next(DwAssistant *self)
{
    dw_sign_form_commit(self->line_form);
    if (self->place.page == PAGE_FINISH)
        finish(self);
    else if (check(self))
        go_on_to(self, self->place.page + 1, 0);
}

static gboolean dw_assistant_close_request(GtkWindow *window)
{
    DwAssistant *self = DW_ASSISTANT(window);

    if (self->has_sent)
        dw_transmitter_stop(dw_board_transmitter(self->board));
    return GTK_WINDOW_CLASS(dw_assistant_parent_class)->close_request(window);
}

static void dw_assistant_finalize(GObject *object)
{
    g_array_unref(DW_ASSISTANT(object)->trail);
    dw_question_clear(&DW_ASSISTANT(object)->question);
    G_OBJECT_CLASS(dw_assistant_parent_class)->finalize(object);
}

static void dw_assistant_class_init(DwAssistantClass *class)
{
    g_type_ensure(DW_TYPE_SIGN_FORM);
    g_type_ensure(DW_TYPE_QUESTION_VIEW);
    g_type_ensure(DW_TYPE_LED_VIEW);
    g_type_ensure(DW_TYPE_WIRING_DIAGRAM);
    G_OBJECT_CLASS(class)->finalize = dw_assistant_finalize;
    GTK_WINDOW_CLASS(class)->close_request = dw_assistant_close_request;
    dw_close_on_escape(class);
    DW_TEMPLATE(class, "setup/assistant.ui");
    DW_BIND(class, DwAssistant, back);
    DW_BIND(class, DwAssistant, next);
    DW_BIND(class, DwAssistant, heading);
    DW_BIND(class, DwAssistant, advice);
    DW_BIND(class, DwAssistant, pages);
    DW_BIND(class, DwAssistant, kinds);
    DW_BIND(class, DwAssistant, line_form);
    DW_BIND(class, DwAssistant, size_form);
    DW_BIND(class, DwAssistant, draw);
    DW_BIND(class, DwAssistant, answers);
    DW_BIND(class, DwAssistant, name);
    DW_BIND(class, DwAssistant, result);
    DW_BIND(class, DwAssistant, expected);
    DW_BIND(class, DwAssistant, diagram);
    DW_BIND(class, DwAssistant, problem);
    DW_BIND(class, DwAssistant, status);
    DW_CALLBACK(class, on_back);
    DW_CALLBACK(class, on_next);
    DW_CALLBACK(class, on_edited);
    DW_CALLBACK(class, on_answered);
    DW_CALLBACK(class, on_no_match);
}

static void add_offer(DwAssistant *self, int place)
{
    const DwSignKind *kind = &dw_sign_kinds[offers[place].kind];
    DwRaster raster = offers[place].raster;
    g_autoptr(DwDocument) drawn = dw_script_rehearse(
        &(DwSource){.label = "",
                    .text = offers[place].script,
                    .options = {raster.width, raster.height, .colours = raster.colours}},
        NULL, NULL);
    GtkWidget *button = dw_picture_button_new(dw_document_cel(drawn, 0, 0), raster.colours, 260, 96,
                                              _(kind->title), _(kind->description));

    g_object_set_data(G_OBJECT(button), "dw-kind", GINT_TO_POINTER(offers[place].kind));
    DW_FOLLOW(button, "clicked", on_kind, self);
    gtk_grid_attach(self->kinds, button, place % 2, place / 2, 1, 1);
}

static void dw_assistant_init(DwAssistant *self)
{
    dw_init_template(self);
    dw_set_accessible_name(self->expected, _("What the sign should show"));
    self->trail = g_array_new(FALSE, FALSE, sizeof(Place));
    self->sign = dw_sign_new(DW_SIGN_ANY);
    for (int place = 0; place < (int)G_N_ELEMENTS(offers); place++)
        add_offer(self, place);
}

void dw_assistant_show(GtkWindow *parent, DwBoard *board, const DwSign *saved)
{
    DwAssistant *self = g_object_new(DW_TYPE_ASSISTANT, "transient-for", parent, NULL);

    self->board = board;
    if (saved) {
        self->sign = *saved;
        self->old_name = saved->name;
        g_array_append_vals(self->trail, &(Place){PAGE_PORT, 0}, 1);
        gtk_window_set_title(GTK_WINDOW(self), _("Work Out the Wiring"));
    }
    dw_sign_form_attach(self->line_form, &self->sign, DW_ABOUT_LINE, !saved);
    dw_sign_form_attach(self->size_form, &self->sign,
                        DW_ABOUT_SHAPE | DW_ABOUT_TILING | DW_ABOUT_SUPPLY, false);
    DW_FOLLOW(dw_board_transmitter(board), "changed", follow_line, self);
    arrive_at(self, (Place){saved ? PAGE_SIZE : PAGE_KIND, 0});
    gtk_window_present(GTK_WINDOW(self));
}
