/* Files: read up to a limit, replaced in one step. */
#pragma once

#include <limits.h>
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

/* Opens a file, through any links, and locks it against others who would replace it. A missing file
 * is made, empty. `real` is then the name to give to file_replace. Returns -1 with errno set, to
 * EWOULDBLOCK if another holds the lock. */
int file_lock(const char *path, bool waits, char real[PATH_MAX]);

enum file_use {
    FILE_SHARED,   /* everyone may read it, whatever the umask */
    FILE_PERSONAL, /* it keeps the mode and the owner of the file that it replaces */
    FILE_PRECIOUS, /* as FILE_PERSONAL, and it is on the disk before it replaces that file */
};

/* Replaces a file in one step, so that readers see the old content or the new. The caller holds a
 * lock that keeps other writers away. So one temporary name serves, and a file that a killed run
 * left under it goes with the next save. On failure it sets errno. */
bool file_replace(int directory, const char *name, const struct buffer *content, enum file_use use);

/* Creates the directories above `path`. Sets errno. */
bool file_make_parents(const char *path);

enum error_kind file_error_kind(int number, enum error_kind otherwise);

#define FILE_NODES 256

/* Finds the numbers that follow `prefix` among the names in /dev, such as the 1 of i2c-1. */
void file_find_nodes(const char *prefix, bool present[FILE_NODES]);
