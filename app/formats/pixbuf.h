/* PNG, BMP, JPEG and TIFF, through gdk-pixbuf. */
#pragma once

#include "formats/format.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* The type is gdk-pixbuf's name, such as "bmp". The error names the package to install. */
bool dw_pixbuf_check_loader(const char *type, GError **error);
/* Of a GIF it gives the first frame. */
GdkPixbuf *dw_pixbuf_decode(GBytes *bytes, const DwFormat *format, GCancellable *cancellable,
                            GError **error);
/* A still picture as a document. */
DwDocument *dw_pixbuf_read(const DwFormat *format, const DwSource *source, GError **error);
/* It borrows the data. */
DwPixels dw_pixbuf_pixels(const GdkPixbuf *pixbuf);
/* A new one. */
GdkPixbuf *dw_pixbuf_of_frame(const DwDocument *document, int frame, const DwLook *look);
/* The keys and values are gdk-pixbuf's options. */
GBytes *dw_pixbuf_encode(GdkPixbuf *pixbuf, const DwFormat *format, const char *const *keys,
                         const char *const *values, GError **error);
