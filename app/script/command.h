/* The table of commands. Each *_commands.c file holds one part of it. */
#pragma once

#include "script/session.h"

#define DW_MAX_PARAMETERS 6

typedef enum {
    DW_PARAMETER_NUMBER,
    /* A level from `least` up, or any colour; see dw_call_colour(). */
    DW_PARAMETER_COLOUR,
    /* One of `words`; its value is its place in that list. */
    DW_PARAMETER_WORD,
    /* The rest of the line. */
    DW_PARAMETER_TEXT,
    /* The same, less any kind of quotes round it and a comment after it. */
    DW_PARAMETER_FILE,
} DwParameterKind;

typedef struct {
    const char *name;
    DwParameterKind kind;
    int32_t least;
    int32_t most;
    const char *const *words;
    bool optional;
} DwParameter;

#define DW_NUMBER(title, low, high)                                                                \
    {                                                                                              \
        .name = (title), .least = (low), .most = (high)                                            \
    }
/* What follows an optional parameter may be left out with it. */
#define DW_OPTIONAL_NUMBER(title, low, high)                                                       \
    {                                                                                              \
        .name = (title), .least = (low), .most = (high), .optional = true                          \
    }
#define DW_COORDINATE(title) DW_NUMBER(title, INT32_MIN, INT32_MAX)
#define DW_POINT DW_COORDINATE("x"), DW_COORDINATE("y")
#define DW_TWO_POINTS                                                                              \
    DW_COORDINATE("x1"), DW_COORDINATE("y1"), DW_COORDINATE("x2"), DW_COORDINATE("y2")
#define DW_COLOUR_FROM(title, low)                                                                 \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_COLOUR, .least = (low), .most = DW_LEVEL_MAX         \
    }
#define DW_COLOUR(title) DW_COLOUR_FROM(title, 0)
#define DW_OPTIONAL_COLOUR(title)                                                                  \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_COLOUR, .most = DW_LEVEL_MAX, .optional = true       \
    }
#define DW_WORD(title, list)                                                                       \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_WORD, .words = (list)                                \
    }
#define DW_OPTIONAL_WORD(title, list)                                                              \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_WORD, .words = (list), .optional = true              \
    }
/* Comes last; see dw_call_frames(). */
#define DW_ALL_FRAMES DW_OPTIONAL_WORD("ALL", dw_all_words)
#define DW_OPTIONAL_TEXT(title)                                                                    \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_TEXT, .optional = true                               \
    }

/* See dw_call_points(). */
#define DW_POINTS                                                                                  \
    {                                                                                              \
        .name = "points", .kind = DW_PARAMETER_TEXT                                                \
    }
#define DW_OPTIONAL_FILE(title)                                                                    \
    {                                                                                              \
        .name = (title), .kind = DW_PARAMETER_FILE, .optional = true                               \
    }

typedef struct DwCommand DwCommand;

typedef struct {
    const DwCommand *command;
    /* How many arguments were given. */
    int count;
    int32_t values[DW_MAX_PARAMETERS];
    /* NULL unless a text argument was given. */
    char *text;
    const char *text_place;
    /* The place in the line that an error is about. */
    const char *blame;
} DwCall;

struct DwCommand {
    const char *name;
    bool (*run)(DwSession *session, DwCall *call, GError **error);
    const char *summary;
    DwParameter parameters[DW_MAX_PARAMETERS];
};

typedef struct {
    int first;
    int end;
} DwFrameRange;

bool dw_call_is_for_all(const DwCall *call);
/* All frames if the call ends with ALL, else the current one. */
DwFrameRange dw_call_frames(const DwCall *call, const DwSession *session);
/* From the first four arguments. */
DwBox dw_call_box(const DwCall *call);
/* An argument as the document can have it. The host is told if a lit colour goes dark so. */
DwColour dw_call_colour(const DwCall *call, int argument, DwSession *session);

/* Each ends with an empty row. */
extern const DwCommand dw_paint_commands[];
extern const DwCommand dw_path_commands[];
extern const DwCommand dw_pen_commands[];
extern const DwCommand dw_recolour_commands[];
extern const DwCommand dw_colour_commands[];
extern const DwCommand dw_select_commands[];
extern const DwCommand dw_lift_commands[];
extern const DwCommand dw_transform_commands[];
extern const DwCommand dw_canvas_commands[];
extern const DwCommand dw_frame_commands[];
extern const DwCommand dw_range_commands[];
extern const DwCommand dw_generate_commands[];
extern const DwCommand dw_layer_commands[];
extern const DwCommand dw_message_commands[];
extern const DwCommand dw_style_commands[];
extern const DwCommand dw_zone_commands[];
extern const DwCommand dw_schedule_commands[];
extern const DwCommand dw_font_commands[];
extern const DwCommand dw_import_commands[];
extern const DwCommand dw_exchange_commands[];
extern const DwCommand dw_view_commands[];
extern const DwCommand dw_host_commands[];

/* Which cels a command changes. A locked layer refuses all but the first kind. */
typedef enum {
    DW_SCOPE_OTHER,
    /* The current one; or after DRAWFRAMES ON, that of each selected frame. */
    DW_SCOPE_DRAWING,
    /* That of each selected frame. */
    DW_SCOPE_FRAMES,
    /* Those of the frames that it adds. */
    DW_SCOPE_NEW_FRAMES,
} DwScope;

typedef struct {
    /* NULL where HELP goes on under the title before. */
    const char *title;
    const DwCommand *commands;
    DwScope scope;
} DwCommandGroup;

/* Ends with an empty row. */
extern const DwCommandGroup dw_command_groups[];

/* Runs it on the frames that its scope names, and sees to locked and shared layers. */
bool dw_call_run(DwCall *call, DwSession *session, GError **error);
bool dw_frame_check_number(const DwDocument *document, int number, GError **error);
bool dw_layer_check_unlocked(const DwDocument *document, int layer, GError **error);
/* The text argument as x,y,x,y…; see draw/path.h. NULL after an error. */
GArray *dw_call_points(const DwCall *call, GError **error);
/* A group to a paragraph: all commands, or those that mention the word. Empty if none does. */
char *dw_commands_describe(const char *word);
char *dw_command_describe(const DwCommand *command);

/* All commands in turn from index 0, then NULL. */
const DwCommand *dw_command_at(int index);
/* In any letter case. */
const DwCommand *dw_command_find(const char *name, size_t length);
/* The same, but a miss is an error that names the nearest command. */
const DwCommand *dw_command_require(const char *name, size_t length, GError **error);
int dw_command_parameter_count(const DwCommand *command);
/* Such as "LINE x1,y1,x2,y2". */
char *dw_command_usage(const DwCommand *command);
/* The whole lines that a started line could become: command names, or a command's words. */
GStrv dw_command_complete(const char *line);

/* DISPLAY's words; a mode's own word has the mode's number. */
extern const char *const dw_display_words[];
/* COLORS' words, by DwColourMode. */
extern const char *const dw_colours_words[];
/* By DwMirror. */
extern const char *const dw_mirror_words[];
/* RESIZE's nine anchors, by rows. */
extern const char *const dw_anchor_words[];
extern const char *const dw_all_words[];
/* OFF and ON. */
extern const char *const dw_switch_words[];
