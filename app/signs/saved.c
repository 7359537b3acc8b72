/*
 * The file is cut at each line that starts with "[", and each section is read by itself. So damage
 * stays within one sign, and rewriting one leaves the others, and all comments, byte for byte.
 */
#include "signs/saved.h"

#include "base/config.h"
#include "base/decode.h"
#include "base/key_file.h"
#include "signs/old_settings.h"
#include "signs/properties.h"

#include <string.h>

#define VERSION 1
#define HEADER_GROUP "Dotwright"
#define NAME_KEY "name"

typedef struct {
    GString *text;
    /* 0 until it has been written. */
    int line;
    /* Its name is NULL if the section is no sign, or too damaged to tell. */
    DwSign sign;
    GError *damage;
} Section;

char *dw_signs_path(void)
{
    return dw_config_path("signs.ini");
}

static void section_clear(gpointer data)
{
    Section *section = data;

    g_string_free(section->text, TRUE);
    g_clear_error(&section->damage);
}

/* NULL for a section that has only comments, or after a failure. */
static GKeyFile *parse_keys(const GString *text, GError **error)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();

    if (!g_key_file_load_from_data(keys, text->str, text->len, G_KEY_FILE_KEEP_COMMENTS, error))
        return NULL;

    g_autofree char *group = g_key_file_get_start_group(keys);
    return group ? g_steal_pointer(&keys) : NULL;
}

static char *value_of(GKeyFile *keys, const char *key)
{
    g_autofree char *group = g_key_file_get_start_group(keys);

    return dw_key_get(keys, group, key);
}

/* As when a line with "[" has been lost. GKeyFile would quietly keep only the later sign. */
static bool has_two_names(const GString *text)
{
    return g_regex_match_simple("^ *name *=.*^ *name *=", text->str,
                                G_REGEX_MULTILINE | G_REGEX_DOTALL | G_REGEX_CASELESS, 0);
}

static bool read_properties(GKeyFile *keys, DwSign *sign, GError **error)
{
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++) {
        const DwSignProperty *property = &dw_sign_properties[i];
        g_autofree char *value = value_of(keys, property->name);
        if (!value && i == 0)
            return dw_fail(error, DW_ERROR_INVALID, _("“%s” is missing"), property->name);
        if (value && !dw_sign_set(sign, property, value, error)) {
            g_prefix_error(error, "%s: ", property->name);
            return false;
        }
    }
    dw_sign_complete_port(sign);
    return dw_sign_check(sign, error);
}

/* Fails only if the whole file is beyond us. */
static bool read_section(Section *section, GError **error)
{
    g_autoptr(GKeyFile) keys = parse_keys(section->text, &section->damage);

    if (!keys)
        return true;

    g_autofree char *group = g_key_file_get_start_group(keys);
    g_autofree char *name = value_of(keys, NAME_KEY);
    g_autofree char *version = value_of(keys, "version");
    if (!name && g_ascii_strcasecmp(group, HEADER_GROUP) == 0)
        return !version || g_ascii_strtoll(version, NULL, 10) <= VERSION ||
               dw_fail(error, DW_ERROR_INVALID,
                       _("the file is from a newer Dotwright; update this one"));
    if (has_two_names(section->text)) {
        g_set_error(&section->damage, DW_ERROR, DW_ERROR_INVALID,
                    _("two signs share one section; a line such as [Sign 2] is missing"));
        return true;
    }
    section->sign.name = g_intern_string(name && *name ? name : group);
    read_properties(keys, &section->sign, &section->damage);
    return true;
}

static Section *add_section(GArray *sections, int line)
{
    g_array_append_vals(sections,
                        &(Section){g_string_new(NULL), line, dw_sign_new(DW_SIGN_ANY), NULL}, 1);
    return &g_array_index(sections, Section, sections->len - 1);
}

static bool has_group(const GArray *sections, const char *group)
{
    for (guint i = 0; i < sections->len; i++) {
        const char *text = g_array_index(sections, Section, i).text->str;
        if (*text == '[' && g_str_has_prefix(text + 1, group) && text[1 + strlen(group)] == ']')
            return true;
    }
    return false;
}

static char *unused_group(const GArray *sections)
{
    for (int number = 1;; number++) {
        g_autofree char *group = g_strdup_printf("Sign %d", number);
        if (!has_group(sections, group))
            return g_steal_pointer(&group);
    }
}

/* Keys that we do not know, as a newer version may have written, stay. */
static void write_section(const GArray *sections, Section *section, const DwSign *sign)
{
    g_autoptr(GKeyFile) old = parse_keys(section->text, NULL);
    g_autoptr(GKeyFile) keys = old ? g_key_file_ref(old) : g_key_file_new();
    g_autofree char *group = old ? g_key_file_get_start_group(old) : unused_group(sections);
    g_auto(GStrv) present = g_key_file_get_keys(keys, group, NULL, NULL);
    DwSign plain = dw_sign_new(DW_SIGN_ANY);
    DwSign usual = dw_sign_new(sign->kind);

    for (char **key = present; key && *key; key++)
        if (dw_sign_property_find(*key) || g_ascii_strcasecmp(*key, NAME_KEY) == 0)
            g_key_file_remove_key(keys, group, *key, NULL);
    dw_key_set(keys, group, NAME_KEY, sign->name);
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++) {
        const DwSignProperty *property = &dw_sign_properties[i];
        g_autofree char *value = dw_sign_get(sign, property);
        if (i == 0 || !dw_sign_same_value(sign, &plain, property) ||
            !dw_sign_same_value(sign, &usual, property))
            dw_key_set(keys, group, property->name, value);
    }

    g_autofree char *text = g_key_file_to_data(keys, NULL, NULL);
    g_string_assign(section->text, text);
    section->sign = *sign;
}

/* Until there is a file, the first release's settings stand in for it. */
static void start_sections(GArray *sections)
{
    DwSign old;

    g_string_printf(add_section(sections, 0)->text, "[" HEADER_GROUP "]\nversion=%d\n", VERSION);
    if (dw_old_settings_read(&old))
        write_section(sections, add_section(sections, 0), &old);
}

static GArray *read_sections(GError **error)
{
    g_autoptr(GArray) sections = g_array_new(FALSE, FALSE, sizeof(Section));
    g_autofree char *path = dw_signs_path();
    g_autofree char *label = dw_file_label(path);

    g_array_set_clear_func(sections, section_clear);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        start_sections(sections);
        return g_steal_pointer(&sections);
    }

    g_autofree char *text = dw_file_read_text(path, NULL, error);
    if (!text)
        return NULL;

    Section *section = add_section(sections, 1);
    for (DwLines lines = {.rest = text}; dw_lines_next(&lines);) {
        if (*lines.start == '[' && section->text->len > 0)
            section = add_section(sections, lines.number);
        g_string_append_len(section->text, lines.line, (gssize)strcspn(lines.line, "\n"));
        g_string_append_c(section->text, '\n');
    }
    for (guint i = 0; i < sections->len; i++)
        if (!read_section(&g_array_index(sections, Section, i), error)) {
            g_prefix_error(error, "%s: ", label);
            return NULL;
        }
    return g_steal_pointer(&sections);
}

static bool write_sections(const GArray *sections, GError **error)
{
    g_autofree char *path = dw_signs_path();
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < sections->len; i++) {
        const Section *section = &g_array_index(sections, Section, i);
        bool needs_gap =
            section->line == 0 && text->len > 0 && !g_str_has_suffix(text->str, "\n\n");
        g_string_append(g_string_append(text, needs_gap ? "\n" : ""), section->text->str);
    }
    return dw_file_write_text(path, text->str, error);
}

static void note_damage(const Section *section, GString *problems)
{
    g_autofree char *path = dw_signs_path();
    g_autofree char *label = dw_file_label(path);
    g_autofree char *cause = dw_escape_controls(section->damage->message);
    g_autofree char *name = section->sign.name ? dw_escape_controls(section->sign.name) : NULL;

    if (name)
        dw_note(problems, _("%s:%d: the sign “%s” cannot be used: %s"), label, section->line, name,
                cause);
    else
        dw_note(problems, _("%s:%d: this part is damaged: %s"), label, section->line, cause);
}

GArray *dw_signs_read(GString *problems, GError **error)
{
    g_autoptr(GArray) sections = read_sections(error);
    GArray *signs = sections ? g_array_new(FALSE, FALSE, sizeof(DwSign)) : NULL;

    for (guint i = 0; sections && i < sections->len; i++) {
        const Section *section = &g_array_index(sections, Section, i);
        if (section->damage)
            note_damage(section, problems);
        else if (section->sign.name)
            g_array_append_val(signs, section->sign);
    }
    return signs;
}

static Section *find_exactly(const GArray *sections, const char *name)
{
    for (guint i = 0; name && i < sections->len; i++)
        if (g_strcmp0(g_array_index(sections, Section, i).sign.name, name) == 0)
            return &g_array_index(sections, Section, i);
    return NULL;
}

/* Few keyboards have the “×” of a name such as “Matrix 32×8”. */
static GString *fold(const char *name)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);
    GString *plain = g_string_new(folded);

    g_string_replace(plain, "×", "x", 0);
    return plain;
}

static bool is_alike(const char *first, const char *second)
{
    g_autoptr(GString) one = fold(first);
    g_autoptr(GString) other = fold(second);

    return g_string_equal(one, other);
}

static Section *require(const GArray *sections, const char *typed, GError **error)
{
    g_autofree char *name = g_utf8_make_valid(typed, -1);
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GString) damage = g_string_new(NULL);
    Section *found = find_exactly(sections, name);

    for (guint i = 0; !found && i < sections->len; i++) {
        Section *section = &g_array_index(sections, Section, i);
        if (section->sign.name && is_alike(section->sign.name, name))
            found = section;
        else if (section->sign.name)
            g_string_append_printf(names, "%s“%s”", names->len > 0 ? ", " : "", section->sign.name);
        else if (section->damage && damage->len == 0)
            note_damage(section, damage);
    }
    if (found)
        return found;
    if (damage->len > 0)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("no sign “%s” can be read; %s"), name,
                    g_strchomp(damage->str));
    else if (names->len > 0)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("there is no sign “%s”; the saved ones are %s"), name, names->str);
    else
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("there is no sign “%s”; “dotwright-cli sign add” saves one"), name);
    return NULL;
}

bool dw_signs_find(const char *name, DwSign *sign, GError **error)
{
    g_return_val_if_fail(name && sign, false);

    g_autoptr(GArray) sections = read_sections(error);
    const Section *section = sections ? require(sections, name, error) : NULL;
    if (!section)
        return false;
    if (section->damage) {
        g_autoptr(GString) problem = g_string_new(NULL);
        note_damage(section, problem);
        return dw_fail(error, DW_ERROR_INVALID, "%s", g_strchomp(problem->str));
    }
    *sign = section->sign;
    return true;
}

static bool check_texts(const DwSign *sign, GError **error)
{
    const char *name = sign->name ? sign->name : "";
    const char *end = strchr(name, '\0');

    if (!g_utf8_validate(name, -1, NULL) || (sign->port && !g_utf8_validate(sign->port, -1, NULL)))
        return dw_fail(error, DW_ERROR_USAGE, _("a sign’s name and port must be UTF-8 text"));
    return (dw_skip_space(name, end) < end && g_utf8_strlen(name, -1) <= DW_MAX_SIGN_NAME) ||
           dw_fail(error, DW_ERROR_USAGE,
                   _("a sign’s name has 1 to %d characters, not all of them spaces"),
                   DW_MAX_SIGN_NAME);
}

bool dw_signs_save(const DwSign *sign, const char *old_name, GError **error)
{
    if (!check_texts(sign, error) || !dw_sign_check(sign, error))
        return false;

    g_auto(DwConfigLock) lock = dw_config_lock(error);
    g_autoptr(GArray) sections = lock >= 0 ? read_sections(error) : NULL;
    if (!sections)
        return false;

    Section *namesake = find_exactly(sections, sign->name);
    Section *old = find_exactly(sections, old_name);
    if (old && namesake && old != namesake)
        return dw_fail(error, DW_ERROR_USAGE, _("another sign is already called “%s”"), sign->name);
    write_section(sections, old ? old : namesake ? namesake : add_section(sections, 0), sign);
    return write_sections(sections, error);
}

bool dw_signs_remove(const char *name, GError **error)
{
    g_return_val_if_fail(name, false);

    g_auto(DwConfigLock) lock = dw_config_lock(error);
    g_autoptr(GArray) sections = lock >= 0 ? read_sections(error) : NULL;
    Section *section = sections ? require(sections, name, error) : NULL;
    if (!section)
        return false;
    g_string_truncate(section->text, 0);
    return write_sections(sections, error);
}
