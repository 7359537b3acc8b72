#include "cli/cli.h"

int main(int argc, char **argv)
{
    dw_init();
    return dw_cli_main(argv);
}
