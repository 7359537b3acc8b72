/* Checks each request's name and password. Hashes are computed one at a time, on another thread. */
#pragma once

#include "remote/connections.h"

typedef struct DwGate DwGate;
/* The message is paused; unpause it once it is answered. */
typedef void (*DwAdmitted)(SoupServerMessage *message, gpointer data);

/* Works on the thread's own main context. */
DwGate *dw_gate_new(DwAdmitted admitted, gpointer data);
/* Waits for a hash that is under way. */
void dw_gate_free(DwGate *gate);
/* Takes a paused message, and either refuses it or has it admitted. */
void dw_gate_check(DwGate *gate, SoupServerMessage *message);
/* From name to hash, as the file has them now. */
GHashTable *dw_gate_accounts(DwGate *gate);
