/* Players, their signs and their broker, all on loopback. */
#pragma once

#include "support/network.h"

/* A still message on 32×8, and the start of a script for it. */
#define STILL "SIGNSIZE 32,8\nMESSAGEEFFECT still\nMESSAGE "

/* Saves a plain 32×8 matrix whose pictures come to the socket by DDP. */
GSocket *ddp_sign_new(const char *name);
/* The same socket again, as when the sign has had its power back. */
GSocket *ddp_sign_reopen(const char *name);
/* The newest whole picture that waits, or NULL. */
DwImage *ddp_sign_take(GSocket *sign);
/* Waits until it is sent what the script's messages show at first, dot for dot lit or dark. */
void await_picture(GSocket *sign, const char *script);
/* Runs the script, and saves its document. */
void put_document(const char *path, const char *script);

typedef struct {
    GSubprocess *process;
    int port;
} Broker;

/*
 * Starts Mosquitto, again on its old port if it has had one. `settings` are lines of its
 * configuration; NULL lets everyone in. Shell commands get $BROKER, which is the flags for the
 * topic "shop", and $AT, which is those for Mosquitto's own clients.
 */
void broker_start(Broker *broker, const char *settings);
void broker_kill(Broker *broker);
/* Waits until the sign's retained status has `part` in it. */
void await_status(const char *sign, const char *part);

/* dotwright-cli with a wall clock, in UTC, that set_clock() moves. */
GSubprocess *cli_start_with_clock(const char *arguments);
void set_clock(int64_t unix_seconds);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Broker, broker_kill)
