/* Asks for the arguments of a command, and runs it. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

typedef struct {
    const char *title;
    int value;
    /* For a word: a title for each, and then NULL. */
    const char *const *choices;
} DwField;

/*
 * There is a field for each of the command's first parameters, and then an empty one. The titles
 * are not yet translated. `body` may be NULL. `tail` is put after the arguments, and must last.
 */
void dw_prompt_command(GtkWindow *parent, DwEditor *editor, const char *heading, const char *body,
                       const char *name, const DwField *fields, const char *tail);
