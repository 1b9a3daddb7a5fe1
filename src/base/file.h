/* Files: read up to a limit, replaced in one step. */
#pragma once

#include <sys/types.h>

#include "base/buffer.h"
#include "base/error.h"

/* Fails with errno set, to EFBIG if there are more than `limit` bytes. */
bool file_read_fd(int fd, size_t limit, struct buffer *content);

/* `path` may be "-" for standard input. `limit` is a whole number of MiB. */
bool file_read(const char *path, size_t limit, struct buffer *content, struct error *error);

/* Reads a file as file_read does, but a piece at a time. */
struct file_reader {
    const char *path;
    size_t limit;
    int fd;
    size_t taken;
    bool ended;
};

/* Call file_close afterwards, even if this fails. */
bool file_open(struct file_reader *file, const char *path, size_t limit, struct error *error);
void file_close(struct file_reader *file);

/* Adds `count` bytes to the content, or fewer at the end of the file. */
bool file_read_piece(struct file_reader *file, size_t count, struct buffer *content,
                     struct error *error);

/* How messages name `path`. */
const char *file_label(const char *path);

enum file_durability { FILE_CACHED, FILE_SYNCED };

/* Replaces a file in one step, so that readers see the old content or the new. A link at `name` is
 * not followed. On failure it sets errno. */
bool file_replace(int directory, const char *name, const struct buffer *content, mode_t mode,
                  enum file_durability durability);

/* Creates the directories above `path`. Sets errno. */
bool file_make_parents(const char *path);

enum error_kind file_error_kind(int number, enum error_kind otherwise);

#define FILE_NODES 256

/* Finds the numbers that follow `prefix` among the names in /dev, such as the 1 of i2c-1. */
void file_find_nodes(const char *prefix, bool present[FILE_NODES]);
