/* Chooses where one live value comes from, and when it is stale. */
#pragma once

#include "player/broker_link.h"
#include "widgets/helpers.h"

#define DW_TYPE_FEED_DIALOG (dw_feed_dialog_get_type())
G_DECLARE_FINAL_TYPE(DwFeedDialog, dw_feed_dialog, DW, FEED_DIALOG, AdwWindow)

void dw_feed_dialog_show(GtkWindow *parent, DwBrokerLink *link, const char *name);
