/* The files and presets on a WLED, and which of them are ours. */
#pragma once

#include "devices/wled_api.h"

#define DW_WLED_PRESET_NAME "Dotwright"
#define DW_WLED_MOST_PRESETS 250

typedef struct {
    /* As its web server gives them. The presets are NULL if it has none. */
    json_object *files;
    json_object *presets;
} DwWledStorage;

/* Start with {0}; it may be read again and again. */
bool dw_wled_storage_read(DwWledStorage *storage, DwPort *port, GError **error);
void dw_wled_storage_clear(DwWledStorage *storage);

/* A name that marks the file as ours, and that differs with its content. */
void dw_wled_name_file(GBytes *gif, char *name, size_t size);
/* -1 if there is no such file. */
int64_t dw_wled_file_size(const DwWledStorage *storage, const char *name);
/* Our files, apart from `kept`, that no preset plays. The caller frees the list. */
GStrv dw_wled_spare_files(const DwWledStorage *storage, const char *kept);
/* It lends; NULL if the place is free. */
json_object *dw_wled_preset(const DwWledStorage *storage, int number);
/* Our own preset's number, or else the first that is free; 0 if there is neither. */
int dw_wled_preset_place(const DwWledStorage *storage);

/* Succeeds only if the file is there, whole. What arrived of one that is not is removed again. */
bool dw_wled_upload(DwWledStorage *storage, DwPort *port, const char *name, GBytes *file,
                    GError **error);
/* For our own files only. */
bool dw_wled_delete(DwPort *port, const char *name, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwWledStorage, dw_wled_storage_clear)
