/* Signs on the loopback network, for tests. */
#pragma once

#include "support/support.h"

/* A process that has printed its port, which shell commands then have as $PORT. */
typedef struct {
    GSubprocess *process;
    char *port;
} FarSign;

/* dotwright-cli simulate, with these arguments. */
FarSign far_sign_simulate(const char *arguments);
/* fake_wled.py, in no mood; on loopback, or under tests/with-network on the second host. */
FarSign far_sign_fake(void);
/* A shell command. */
FarSign far_sign_start(const char *command);
void far_sign_clear(FarSign *sign);

/* A socket that keeps what it gets. $PORT is SCHEME://127.0.0.1:NUMBER. */
GSocket *listener_new(const char *scheme);
/* The datagrams that wait, as GBytes. */
GPtrArray *listener_take(GSocket *listener);

bool file_has(const char *path, const char *part);
/* Reads the process's error output until a line has `part` in it. */
void await_message(GSubprocess *process, const char *part);
/* With Ctrl+C, which must end it without fault. */
void interrupt(GSubprocess *process);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FarSign, far_sign_clear)

/* Under tests/with-network: the second host announces a service, for as long as the result lasts.
 */
GDBusConnection *announce_on_sign(const char *name, const char *type, int port);
