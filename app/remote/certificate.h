/* The server's certificate: the user's, or one that is made once and kept. */
#pragma once

#include "base/base.h"

/* With no path it is our own. With no key's path, the key is in the same PEM file. */
GTlsCertificate *dw_certificate_load(const char *path, const char *key_path, GError **error);
/* SHA-256, as browsers show it. */
char *dw_certificate_fingerprint(GTlsCertificate *certificate);
