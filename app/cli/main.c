#include "cli/cli.h"
#include "virtual/virtual_port.h"

int main(int argc, char **argv)
{
    dw_init();
    dw_port_scheme_add(&dw_virtual_scheme);
    return dw_cli_main(argv);
}
