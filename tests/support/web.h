/* A recorder that serves on loopback, and plain connections to it. */
#pragma once

#include "base/base.h"

/* Of the account that site_start() makes. */
#define SITE_USER "mali:open sesame"

typedef struct {
    GSubprocess *process;
    char *url;
} Site;

/* Runs `capture --listen` with these further options. Shell commands get $URL, with no last slash.
 */
Site site_start(const char *options);
/* It must end cleanly. */
void site_stop(Site *site);

/* It has little room for what it does not read. */
GSocket *web_connect(const char *url);
GSocket *web_get(const char *url, const char *path, const char *user);
int web_status(GSocket *socket);
/* Reads what has come, and counts a stream's frames in it. -1 once the server has hung up. */
int web_take_frames(GSocket *socket);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Site, site_stop)
