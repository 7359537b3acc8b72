#include "editor/command_prompt.h"

#include "script/command.h"

typedef struct {
    DwEditor *editor;
    const DwCommand *command;
    const char *tail;
    /* Spin buttons and combo rows; NULL after the last. */
    gpointer inputs[DW_MAX_PARAMETERS + 1];
} Prompt;

static void on_accept(const Prompt *prompt)
{
    g_autoptr(GString) line = g_string_new(prompt->command->name);

    for (int i = 0; prompt->inputs[i]; i++) {
        const char *const *words = prompt->command->parameters[i].words;
        g_string_append_c(line, i > 0 ? ',' : ' ');
        if (words) {
            g_string_append(line, words[adw_combo_row_get_selected(prompt->inputs[i])]);
            continue;
        }
        gtk_spin_button_update(prompt->inputs[i]);
        g_string_append_printf(line, "%d", gtk_spin_button_get_value_as_int(prompt->inputs[i]));
    }
    dw_editor_run(prompt->editor, "%s%s", line->str, prompt->tail);
}

static gpointer add_choice(GtkListBox *list, const DwField *field)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

    for (const char *const *choice = field->choices; *choice; choice++)
        gtk_string_list_append(titles, _(*choice));

    GtkWidget *row = g_object_new(ADW_TYPE_COMBO_ROW, "title", _(field->title), "model", titles,
                                  "use-subtitle", TRUE, NULL);
    gtk_list_box_append(list, row);
    return row;
}

static gpointer add_number(GtkListBox *list, const DwField *field, const DwParameter *parameter)
{
    GtkWidget *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", _(field->title), "focusable", FALSE, NULL);
    GtkWidget *spin = gtk_spin_button_new_with_range(parameter->least, parameter->most, 1);

    g_object_set(spin, "value", (double)field->value, "valign", GTK_ALIGN_CENTER, "width-chars", 5,
                 "max-width-chars", 5, NULL);
    dw_spin_activates_default(GTK_SPIN_BUTTON(spin));
    dw_describe_control(spin, _(field->title), NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), spin);
    gtk_list_box_append(list, row);
    return spin;
}

void dw_prompt_command(GtkWindow *parent, DwEditor *editor, const char *heading, const char *body,
                       const char *name, const DwField *fields, const char *tail)
{
    const DwCommand *command = dw_command_find(name, strlen(name));
    GObject *dialog = dw_alert_new(heading, body);
    GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                    "css-classes", (const char *[]){"boxed-list", NULL}, NULL);
    Prompt *prompt = g_new(Prompt, 1);

    *prompt = (Prompt){editor, command, .tail = tail};
    for (int i = 0; fields[i].title; i++)
        prompt->inputs[i] = fields[i].choices
                                ? add_choice(list, &fields[i])
                                : add_number(list, &fields[i], &prompt->command->parameters[i]);
    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "accept", _("_Apply"), ADW_RESPONSE_SUGGESTED);
    g_object_set(dialog, "default-response", "accept", "extra-child", list, NULL);
    g_signal_connect_swapped(dialog, "response::accept", G_CALLBACK(on_accept), prompt);
    g_object_set_data_full(dialog, "dw-prompt", prompt, g_free);
    dw_alert_present(dialog, parent);
    gtk_widget_grab_focus(prompt->inputs[0]);
}
