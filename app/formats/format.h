/* The table of file formats. Input is recognised by content, output by extension. */
#pragma once

#include "document/document.h"

typedef struct {
    /* The canvas for scripts; 0 for the default. */
    int width;
    int height;
    /* How many scripts are LOADing each other above this file. */
    int depth;
} DwReadOptions;

typedef struct {
    /* The frame that a one-picture format gets. */
    int frame;
    /* Pixels for a dot in a picture; 0 for the default. */
    int scale;
} DwWriteOptions;

typedef struct {
    const char *label;
    GBytes *bytes;
    /* The bytes as UTF-8; NULL if they are not text. */
    const char *text;
    DwReadOptions options;
} DwSource;

typedef struct {
    const char *extension;
    const char *title;
    bool is_text;
    bool holds_frames;
    bool (*recognise)(const DwSource *source);
    /* A reader's errors name the source's label. */
    DwDocument *(*read)(const DwSource *source, GError **error);
    GBytes *(*write)(const DwDocument *document, const DwWriteOptions *options, GError **error);
} DwFormat;

extern const DwFormat dw_format_dotw;
extern const DwFormat dw_format_grid;
extern const DwFormat dw_format_raw;
extern const DwFormat dw_format_script;
extern const DwFormat dw_format_png;
/* Ends with NULL. */
extern const DwFormat *const dw_formats[];

/* By extension, or NULL. */
const DwFormat *dw_format_for_name(const char *path);
/* A usage error lists the extensions that can be written. */
const DwFormat *dw_format_for_output(const char *path, GError **error);
/* For SAVE, where the original editor's free names mean its own format. */
const DwFormat *dw_format_for_save(const char *path, GError **error);

/* `options` and `format`, which reports what was found, may be NULL. */
DwDocument *dw_read_bytes(GBytes *bytes, const char *path, const DwReadOptions *options,
                          const DwFormat **format, GError **error);
DwDocument *dw_read_file(const char *path, const DwReadOptions *options, const DwFormat **format,
                         GError **error);
/* `options` may be NULL. Errors name the file. */
GBytes *dw_write_bytes(const DwDocument *document, const char *path, const DwFormat *format,
                       const DwWriteOptions *options, GError **error);
bool dw_write_file(const DwDocument *document, const char *path, const DwFormat *format,
                   const DwWriteOptions *options, GError **error);
