#include "application.h"
#include "link/network_port.h"
#include "session/settings.h"
#include "virtual/virtual_port.h"

int main(int argc, char **argv)
{
    dw_settings_apply_language();
    dw_init();
    dw_port_scheme_add(&dw_virtual_scheme);
    dw_network_schemes_add();

    g_autoptr(DwApplication) application = dw_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
