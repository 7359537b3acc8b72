/* PNG, BMP and JPEG, through gdk-pixbuf. */
#pragma once

#include "formats/format.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* The type is gdk-pixbuf's name, such as "bmp". The error names the package to install. */
bool dw_pixbuf_check_loader(const char *type, GError **error);
/* Of a GIF it gives the first frame. */
GdkPixbuf *dw_pixbuf_decode(GBytes *bytes, const DwFormat *format, GCancellable *cancellable,
                            GError **error);
/* The keys and values are gdk-pixbuf's options. */
GBytes *dw_pixbuf_encode(GdkPixbuf *pixbuf, const DwFormat *format, const char *const *keys,
                         const char *const *values, GError **error);
