/* The chosen sign, as one window uses it: what its pages send, and how that stands. */
#pragma once

#include "device/transmitter.h"
#include "session/editor.h"

#define DW_TYPE_BOARD (dw_board_get_type())
G_DECLARE_FINAL_TYPE(DwBoard, dw_board, DW, BOARD, GObject)

/*
 * It emits "changed", and "sent" after dw_board_send(). While its property "live" is set, it
 * mirrors the editor's current frame.
 */
DwBoard *dw_board_new(DwTransmitter *transmitter, DwEditor *editor);
/* These two lend. */
DwTransmitter *dw_board_transmitter(DwBoard *self);
DwSignChoice *dw_board_signs(DwBoard *self);
/* One of the two, which the caller frees; or after a failure neither. */
typedef struct {
    DwContent *content;
    DwRequestBatch *batch;
} DwOffer;

/* Gives what Send and Live should take now. */
typedef DwOffer (*DwBoardSource)(gpointer page, GError **error);

/* With NULL they take the editor's frames. */
void dw_board_take_from(DwBoard *self, DwBoardSource source, gpointer page, bool is_messages);
bool dw_board_takes_frames(DwBoard *self);
/* For a page whose offer has changed without an edit. */
void dw_board_note_change(DwBoard *self);
/* Fails if there is nothing to send. */
bool dw_board_send(DwBoard *self, GError **error);
/* Hands what the page shows over to a player in the background, or takes the sign back. */
bool dw_board_keep(DwBoard *self, bool keeps, GError **error);
/* Whether a player is known to have something else than the document; and also once had it. */
bool dw_board_differs_from_player(DwBoard *self);
bool dw_board_owes_player(DwBoard *self);
/* Gives it the document's frames or its messages, whichever it has now. */
void dw_board_update_player(DwBoard *self);
void dw_board_send_mode(DwBoard *self);
/* The board's mode as far as it is known, or else the document's. */
DwMode dw_board_mode(DwBoard *self);
void dw_board_stop(DwBoard *self);

/* As it concerns the open page: it is delivered only while the board has what that shows. */
DwSenderPhase dw_board_phase(DwBoard *self);
bool dw_board_is_in_use(DwBoard *self);
bool dw_board_is_virtual(DwBoard *self);
/* Whether what was sent changes with time. */
bool dw_board_is_moving(DwBoard *self);
char *dw_board_name(DwBoard *self);
/* The state in words, with what to do next. */
char *dw_board_status(DwBoard *self);

/* What the page would send. The caller gets the references. */
DwOffer dw_board_offer(DwBoard *self, GError **error);
/* Whether the sign can keep what this page shows. */
bool dw_board_can_store(DwBoard *self);
