/* The manual against the program. */
#include "script/command.h"
#include "support/support.h"

static void test_every_command_is_documented(void)
{
    g_autofree char *page = get_file(source_path("docs/commands.md"), NULL);
    const DwCommand *command;

    for (int i = 0; (command = dw_command_at(i)); i++) {
        g_autofree char *usage = dw_command_usage(command);
        g_autofree char *quoted = g_strconcat("`", usage, "`", NULL);
        if (!strstr(page, quoted))
            g_error("docs/commands.md lacks %s", quoted);
    }
}

static void test_readme_example(void)
{
    g_autofree char *readme = get_file(source_path("README.md"), NULL);
    g_auto(GStrv) parts = g_regex_split_simple("```sh\n(.*?)```", readme, G_REGEX_DOTALL, 0);
    g_autofree char *script = g_strconcat(
        "set -e; PATH=$(dirname \"$CLI\"):$PATH\n", parts[1],
        "identify -format '%T ' stop.gif; convert shown.png -format '%[hex:p{15,3}]' info:", NULL);

    expect_output(script, "50 28 FF0000");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/docs/every-command-is-documented", test_every_command_is_documented);
    g_test_add_func("/docs/readme-example", test_readme_example);
    return test_run();
}
