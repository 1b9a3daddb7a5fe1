/* The directory in which runs leave locks and state for each other. */
#ifndef LCDCTL_SESSION_STORE_H
#define LCDCTL_SESSION_STORE_H

#include <limits.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "base/error.h"

struct store {
    int directory; /* -1 if there is none; everything here then does nothing */
    struct stat info;
    char path[PATH_MAX];
};

void store_open(struct store *store);
void store_close(struct store *store);

/* Opens a file that only someone who may drive the display can have put there; else -1. */
int store_open_file(const struct store *store, const char *name, bool create);

bool store_read(const struct store *store, const char *name, struct buffer *content);
bool store_write(const struct store *store, const char *name, const struct buffer *content);

void store_remove(const struct store *store, const char *name);

#endif
