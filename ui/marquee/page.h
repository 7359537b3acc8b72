/* The Marquee page: a playlist beside a live preview. */
#pragma once

#include "device/board.h"
#include "player/broker_link.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_MARQUEE_PAGE (dw_marquee_page_get_type())
G_DECLARE_FINAL_TYPE(DwMarqueePage, dw_marquee_page, DW, MARQUEE_PAGE, GtkBox)

GtkWidget *dw_marquee_page_new(DwEditor *editor, DwBoard *board, DwBrokerLink *link);
/* A DwBoardSource. */
DwOffer dw_marquee_page_offer(gpointer page, GError **error);
