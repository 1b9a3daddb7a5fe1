#include "session/store.h"

#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"

/* Neither place depends on the environment, so cron and a login shell agree. */
#define SHARED_DIRECTORY "/run/lcdctl"
#define SHARED_GROUP "plugdev"
#define PRIVATE_DIRECTORY "/tmp/lcdctl-%u"
#define FILE_LIMIT (64 * KIB)

static bool try_directory(struct store *store, int flags)
{
    store->directory = open(store->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC | flags);
    /* State that can be read but not updated would go stale. */
    if (store->directory >= 0 && fstat(store->directory, &store->info) == 0 &&
        faccessat(store->directory, ".", W_OK, AT_EACCESS) == 0)
        return true;
    store_close(store);
    return false;
}

static bool try_owned(struct store *store, uid_t owner, mode_t forbidden)
{
    if (try_directory(store, O_NOFOLLOW) &&
        (store->info.st_uid != owner || (store->info.st_mode & forbidden)))
        store_close(store);
    return store->directory >= 0;
}

/* As the tmpfiles.d entry does at boot, for machines that lack it. */
static bool create_shared(void)
{
    if (geteuid() != 0 || mkdir(SHARED_DIRECTORY, 0700) != 0)
        return false;
    const struct group *group = getgrnam(SHARED_GROUP);
    if (group && chown(SHARED_DIRECTORY, 0, group->gr_gid) == 0)
        chmod(SHARED_DIRECTORY, 02770);
    return true;
}

void store_open(struct store *store)
{
    const char *chosen = nonempty_env("LCDCTL_STATE_DIR");
    if (chosen) {
        snprintf(store->path, sizeof store->path, "%s", chosen);
        if (!try_directory(store, 0) && file_make_parents(chosen)) {
            mkdir(chosen, 0700);
            try_directory(store, 0);
        }
        return;
    }
    snprintf(store->path, sizeof store->path, SHARED_DIRECTORY);
    if (try_owned(store, 0, S_IWOTH) || (create_shared() && try_owned(store, 0, S_IWOTH)))
        return;
    snprintf(store->path, sizeof store->path, PRIVATE_DIRECTORY, geteuid());
    mkdir(store->path, 0700);
    try_owned(store, geteuid(), S_IWOTH | S_IWGRP);
}

void store_close(struct store *store)
{
    if (store->directory >= 0)
        close(store->directory);
    store->directory = -1;
}

static bool is_trusted(const struct store *store, const struct stat *file)
{
    const struct stat *directory = &store->info;
    const bool group_only = (directory->st_mode & (S_IWGRP | S_IWOTH)) == S_IWGRP;
    if (!S_ISREG(file->st_mode) || file->st_nlink > 1 || (file->st_mode & S_IWOTH))
        return false;
    return file->st_uid == geteuid() || file->st_uid == 0 || file->st_uid == directory->st_uid ||
           group_only;
}

int store_open_file(const struct store *store, const char *name, bool create)
{
    const int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
    struct stat info;
    if (store->directory < 0)
        return -1;
    int fd = openat(store->directory, name, flags);
    if (fd < 0 && create) {
        /* Readable whatever the umask, since other users of the directory lock it too. */
        const mode_t mask = umask(0);
        fd = openat(store->directory, name, flags | O_CREAT, 0644);
        umask(mask);
    }
    if (fd >= 0 && (fstat(fd, &info) != 0 || !is_trusted(store, &info))) {
        close(fd);
        return -1;
    }
    return fd;
}

bool store_read(const struct store *store, const char *name, struct buffer *content)
{
    const int fd = store_open_file(store, name, false);
    if (fd < 0)
        return false;
    const bool whole = file_read_fd(fd, FILE_LIMIT, content);
    close(fd);
    return whole;
}

void store_remove(const struct store *store, const char *name)
{
    if (store->directory >= 0)
        unlinkat(store->directory, name, 0);
}

bool store_write(const struct store *store, const char *name, const struct buffer *content)
{
    if (store->directory < 0)
        return false;
    if (file_replace(store->directory, name, content, 0644, FILE_CACHED))
        return true;
    /* On a full disk, no state is better than state that no longer holds. */
    store_remove(store, name);
    return false;
}
