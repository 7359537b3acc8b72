#include "cli/cli.h"
#include "link/network_port.h"
#include "virtual/virtual_port.h"

int main(int argc, char **argv)
{
    dw_init();
    dw_port_scheme_add(&dw_virtual_scheme);
    dw_network_schemes_add();
    return dw_cli_main(argv);
}
