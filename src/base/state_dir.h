/* The directory in which runs leave locks and state for each other. */
#pragma once

#include <limits.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "base/error.h"

struct state_dir {
    int fd;    /* -1 if there is no directory; the calls below then do nothing */
    int cause; /* why there is none, as an errno */
    struct stat info;
    char path[PATH_MAX];
};

/* Makes the whole process use this directory in place of the usual ones. */
void state_dir_choose(const char *path);

void state_dir_open(struct state_dir *dir);
void state_dir_close(struct state_dir *dir);

/* Opens a file in the directory. Returns -1 unless only someone who may drive the display can have
 * put it there. */
int state_dir_open_file(const struct state_dir *dir, const char *name, bool create);

bool state_dir_read(const struct state_dir *dir, const char *name, struct buffer *content);
bool state_dir_write(const struct state_dir *dir, const char *name, const struct buffer *content,
                     struct error *error);

/* Calls `visit` with each name in the directory, until that returns true. Returns whether it did.
 */
bool state_dir_each(const struct state_dir *dir, bool (*visit)(const char *name, void *data),
                    void *data);

/* These two work on a full disk. Each returns true if no file has the first name afterwards. */
bool state_dir_rename(const struct state_dir *dir, const char *from, const char *to);
bool state_dir_remove(const struct state_dir *dir, const char *name);
