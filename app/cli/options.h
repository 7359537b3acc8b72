/* Parsing a subcommand's arguments. Each option's value is checked as it is read. */
#pragma once

#include "cli/cli.h"

typedef struct DwOptions DwOptions;

DwOptions *dw_options_new(const DwSubcommand *subcommand);
void dw_options_free(DwOptions *options);

/* Each leaves its variable as it is unless the option is given. Help texts are not yet translated.
 */
void dw_options_flag(DwOptions *options, const char *name, bool *value, const char *help);
/* The string lives as long as `options`. */
void dw_options_text(DwOptions *options, const char *name, char letter, const char *placeholder,
                     const char **value, const char *help);
void dw_options_number(DwOptions *options, const char *name, const char *placeholder, int64_t least,
                       int64_t most, int64_t *value, const char *help);
/* It may be given many times. The list ends with NULL, and lives as long as `options`. */
void dw_options_list(DwOptions *options, const char *name, const char *placeholder,
                     const char *const **values, const char *help);
/* A number that may have a fraction and a unit; see dw_quantity_parse(). */
void dw_options_quantity(DwOptions *options, const char *name, const char *placeholder,
                         double least, double most, double *value, const char *help);
/* The help text lists the names by itself. */
void dw_options_choice(DwOptions *options, const char *name, const char *const *names, int *value,
                       const char *help);

/* The same, but the caller checks the name. */
void dw_options_name(DwOptions *options, const char *name, const char *const *names,
                     const char **value, const char *help);
/* For a subcommand that uses a port: --trace, which takes effect by itself. */
void dw_options_trace(DwOptions *options);

typedef struct {
    int least;
    int most;
} DwOperandCount;

#define DW_OPERANDS_FROM(least, most) ((DwOperandCount){least, most})
#define DW_OPERANDS(count) DW_OPERANDS_FROM(count, count)

/* The operands live as long as `options`. */
bool dw_options_parse(DwOptions *options, char **argv, DwOperandCount count, const char **operands,
                      GError **error);

bool dw_parse_size(const char *option, const char *text, int most, int *width, int *height,
                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwOptions, dw_options_free)
