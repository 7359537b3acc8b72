#include "application.h"

int main(int argc, char **argv)
{
    dw_init();

    g_autoptr(DwApplication) application = dw_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
