/* Publishes the document to a broker, and lists the players there. */
#pragma once

#include "device/board.h"
#include "player/broker_link.h"
#include "widgets/helpers.h"

#define DW_TYPE_BROKER_DIALOG (dw_broker_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwBrokerDialog, dw_broker_dialog, DW, BROKER_DIALOG, AdwWindow)

void dw_broker_dialog_show(GtkWindow *parent, DwBrokerLink *link, DwEditor *editor,
                           GSettings *settings);
