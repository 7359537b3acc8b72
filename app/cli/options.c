#include "cli/options.h"

#include "bench/number.h"
#include "link/trace.h"

#define MAX_OPTIONS 128
#define DISGUISED_MINUS '\1'

typedef struct {
    const char *name;
    /* What GOption fills in. */
    char *given;
    GStrv all_given;
    gboolean present;
    char *help;
    char *other_spelling;

    bool *flag;
    const char **text;
    int64_t *number;
    double *quantity;
    const char *const **list;
    int64_t least;
    int64_t most;
    int *choice;
    const char *const *names;
} Option;

struct DwOptions {
    const DwSubcommand *subcommand;
    int count;
    int entry_count;
    Option options[MAX_OPTIONS];
    GOptionEntry entries[2 * MAX_OPTIONS + 2];
    GStrv operands;
    bool traces;
};

DwOptions *dw_options_new(const DwSubcommand *subcommand)
{
    DwOptions *options = g_new0(DwOptions, 1);

    options->subcommand = subcommand;
    return options;
}

void dw_options_free(DwOptions *options)
{
    for (int i = 0; i < options->count; i++) {
        g_free(options->options[i].given);
        g_strfreev(options->options[i].all_given);
        g_free(options->options[i].help);
        g_free(options->options[i].other_spelling);
    }
    g_strfreev(options->operands);
    g_free(options);
}

/* Two parts of a subcommand may want one option, as wiring and packing both want --order. */
static const Option *first_named(const DwOptions *options, const char *name)
{
    const Option *option = options->options;

    while (!g_str_equal(option->name, name))
        option++;
    return option;
}

/* Takes over `help`. With no placeholder, the option is a flag. */
static Option *add(DwOptions *options, const char *name, char letter, const char *placeholder,
                   char *help)
{
    g_assert(options->count < MAX_OPTIONS);

    Option *option = &options->options[options->count++];
    option->name = name;
    option->help = help;
    if (first_named(options, name) != option)
        return option;
    options->entries[options->entry_count++] = (GOptionEntry){
        .long_name = name,
        .short_name = letter,
        .arg = placeholder ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_NONE,
        .arg_data = placeholder ? (gpointer)&option->given : (gpointer)&option->present,
        .description = help,
        .arg_description = placeholder,
    };
    return option;
}

void dw_options_flag(DwOptions *options, const char *name, bool *value, const char *help)
{
    add(options, name, 0, NULL, g_strdup(_(help)))->flag = value;
}

void dw_options_text(DwOptions *options, const char *name, char letter, const char *placeholder,
                     const char **value, const char *help)
{
    add(options, name, letter, placeholder, g_strdup(_(help)))->text = value;
}

void dw_options_number(DwOptions *options, const char *name, const char *placeholder, int64_t least,
                       int64_t most, int64_t *value, const char *help)
{
    Option *option = add(options, name, 0, placeholder, g_strdup(_(help)));

    option->number = value;
    option->least = least;
    option->most = most;
}

void dw_options_list(DwOptions *options, const char *name, const char *placeholder,
                     const char *const **values, const char *help)
{
    Option *option = add(options, name, 0, placeholder, g_strdup(_(help)));
    GOptionEntry *entry = &options->entries[options->entry_count - 1];

    option->list = values;
    entry->arg = G_OPTION_ARG_FILENAME_ARRAY;
    entry->arg_data = &option->all_given;
}

void dw_options_quantity(DwOptions *options, const char *name, const char *placeholder,
                         double least, double most, double *value, const char *help)
{
    dw_options_number(options, name, placeholder, (int64_t)least, (int64_t)most, NULL, help);
    options->options[options->count - 1].quantity = value;
}

void dw_options_name(DwOptions *options, const char *name, const char *const *names,
                     const char **value, const char *help)
{
    g_autofree char *list = g_strjoinv(", ", (char **)names);
    Option *option = add(options, name, 0, "NAME", g_strdup_printf("%s: %s", _(help), list));

    option->text = value;
    option->names = names;
}

void dw_options_choice(DwOptions *options, const char *name, const char *const *names, int *value,
                       const char *help)
{
    dw_options_name(options, name, names, NULL, help);
    options->options[options->count - 1].choice = value;
}

void dw_options_trace(DwOptions *options)
{
    dw_options_flag(options, "trace", &options->traces,
                    N_("Print every byte on the port, with its time and meaning"));
}

static bool apply(const Option *option, const Option *parsed, GError **error)
{
    if (parsed->present)
        *option->flag = true;
    if (parsed->all_given)
        *option->list = (const char *const *)parsed->all_given;
    if (!parsed->given)
        return true;
    if (option->text) {
        *option->text = parsed->given;
        return true;
    }

    g_autofree char *given = g_utf8_make_valid(parsed->given, -1);
    if (option->choice)
        return dw_parse_name(option->names, given, option->choice, error);
    if (option->quantity)
        return dw_quantity_parse(given, option->quantity, error) &&
               ((*option->quantity >= (double)option->least &&
                 *option->quantity <= (double)option->most) ||
                dw_fail(error, DW_ERROR_USAGE, _("“%s” is not a number from %lld to %lld"), given,
                        (long long)option->least, (long long)option->most));
    return dw_whole_parse(given, option->least, option->most, option->number, error);
}

static void add_other_spellings(DwOptions *options)
{
    for (int i = 0, count = options->entry_count; i < count; i++) {
        GOptionEntry entry = options->entries[i];
        Option *option = (Option *)first_named(options, entry.long_name);

        entry.long_name = option->other_spelling = dw_respell(option->name);
        entry.short_name = 0;
        entry.flags = G_OPTION_FLAG_HIDDEN;
        if (!g_str_equal(entry.long_name, option->name))
            options->entries[options->entry_count++] = entry;
    }
}

static void unmask(char *word)
{
    if (word && word[0] == DISGUISED_MINUS && g_ascii_isdigit(word[1]))
        word[0] = '-';
}

bool dw_options_parse(DwOptions *options, char **argv, DwOperandCount count, const char **operands,
                      GError **error)
{
    const DwSubcommand *subcommand = options->subcommand;
    g_autoptr(GOptionContext) context = g_option_context_new(subcommand->operands);
    g_autofree char *example = g_strdup_printf(_("Example:\n  dotwright-cli %s %s\n"),
                                               subcommand->name, subcommand->example);
    g_auto(GStrv) arguments = g_strdupv(argv);

    add_other_spellings(options);
    options->entries[options->entry_count] = (GOptionEntry){
        G_OPTION_REMAINING, .arg = G_OPTION_ARG_FILENAME_ARRAY, .arg_data = &options->operands};
    g_option_context_set_summary(context, _(subcommand->summary));
    g_option_context_set_description(context, example);
    g_option_context_add_main_entries(context, options->entries, NULL);
    /* No option starts with a digit, so such a word is a negative number, which GOption would
     * refuse. */
    for (char **word = arguments; *word; word++)
        if ((*word)[0] == '-' && g_ascii_isdigit((*word)[1]))
            (*word)[0] = DISGUISED_MINUS;
    if (!g_option_context_parse_strv(context, &arguments, error))
        return false;
    for (int i = 0; i < options->count; i++)
        unmask(options->options[i].given);
    for (char **word = options->operands; word && *word; word++)
        unmask(*word);

    for (int i = 0; i < options->count; i++)
        if (!apply(&options->options[i], first_named(options, options->options[i].name), error)) {
            g_prefix_error(error, "--%s: ", options->options[i].name);
            return false;
        }

    int given = options->operands ? (int)g_strv_length(options->operands) : 0;
    if (given > count.most && count.most > 0)
        dw_cli_say(_("“%s” is a word too many; put quotes round a text or name that has spaces"),
                   options->operands[count.most]);
    if (given < count.least || given > count.most)
        return dw_fail(error, DW_ERROR_USAGE, _("usage: dotwright-cli %s [OPTION…] %s"),
                       subcommand->name, subcommand->operands);
    for (int i = 0; i < given; i++)
        operands[i] = options->operands[i];
    if (options->traces)
        dw_trace_to_stderr();
    return true;
}

bool dw_parse_size(const char *option, const char *text, int most, int *width, int *height,
                   GError **error)
{
    if (dw_size_parse(text, most, width, height, error))
        return true;
    g_prefix_error(error, "--%s: ", option);
    return false;
}
