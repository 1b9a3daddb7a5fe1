#include "base/state_dir.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"

/* Neither place depends on the environment, so cron and a login shell agree. */
#define SHARED_DIRECTORY "/run/lcdctl"
#define SHARED_GROUP "plugdev"
#define PRIVATE_DIRECTORY "/tmp/lcdctl-%u"
#define FILE_LIMIT (2 * MIB)

static char chosen[PATH_MAX];

static bool try_directory(struct state_dir *dir, int flags)
{
    dir->fd = open(dir->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC | flags);
    /* The directory must be writable, since state that could be read but not updated would go out
     * of date. */
    if (dir->fd >= 0 && fstat(dir->fd, &dir->info) == 0 &&
        faccessat(dir->fd, ".", W_OK, AT_EACCESS) == 0)
        return true;
    dir->cause = errno;
    state_dir_close(dir);
    return false;
}

static bool try_owned(struct state_dir *dir, uid_t owner, mode_t forbidden)
{
    if (try_directory(dir, O_NOFOLLOW) &&
        (dir->info.st_uid != owner || (dir->info.st_mode & forbidden))) {
        dir->cause = EPERM;
        state_dir_close(dir);
    }
    return dir->fd >= 0;
}

/* Creates the shared directory, as the tmpfiles.d entry does at boot, for machines that lack that
 * entry. */
static bool create_shared(void)
{
    if (geteuid() != 0 || mkdir(SHARED_DIRECTORY, 0700) != 0)
        return false;
    const struct group *group = getgrnam(SHARED_GROUP);
    if (group && chown(SHARED_DIRECTORY, 0, group->gr_gid) == 0)
        chmod(SHARED_DIRECTORY, 02770);
    return true;
}

void state_dir_choose(const char *path)
{
    snprintf(chosen, sizeof chosen, "%s", path);
}

void state_dir_open(struct state_dir *dir)
{
    if (*chosen) {
        snprintf(dir->path, sizeof dir->path, "%s", chosen);
        if (!try_directory(dir, 0) && file_make_parents(chosen)) {
            if (mkdir(chosen, 0700) == 0 || errno == EEXIST)
                try_directory(dir, 0);
            else
                dir->cause = errno;
        }
        return;
    }
    snprintf(dir->path, sizeof dir->path, SHARED_DIRECTORY);
    if (try_owned(dir, 0, S_IWOTH) || (create_shared() && try_owned(dir, 0, S_IWOTH)))
        return;
    snprintf(dir->path, sizeof dir->path, PRIVATE_DIRECTORY, geteuid());
    mkdir(dir->path, 0700);
    try_owned(dir, geteuid(), S_IWOTH | S_IWGRP);
}

void state_dir_close(struct state_dir *dir)
{
    if (dir->fd >= 0)
        close(dir->fd);
    dir->fd = -1;
}

static bool is_trusted(const struct state_dir *dir, const struct stat *file)
{
    const struct stat *directory = &dir->info;
    const bool group_only = (directory->st_mode & (S_IWGRP | S_IWOTH)) == S_IWGRP;
    if (!S_ISREG(file->st_mode) || file->st_nlink > 1 || (file->st_mode & S_IWOTH))
        return false;
    return file->st_uid == geteuid() || file->st_uid == 0 || file->st_uid == directory->st_uid ||
           group_only;
}

int state_dir_open_file(const struct state_dir *dir, const char *name, bool create)
{
    const int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
    struct stat info;
    if (dir->fd < 0)
        return -1;
    int fd = openat(dir->fd, name, flags);
    if (fd < 0 && create) {
        /* The file is made readable whatever the umask, since other users of the directory lock it
         * too. */
        const mode_t mask = umask(0);
        fd = openat(dir->fd, name, flags | O_CREAT, 0644);
        umask(mask);
    }
    if (fd >= 0 && (fstat(fd, &info) != 0 || !is_trusted(dir, &info))) {
        close(fd);
        return -1;
    }
    return fd;
}

bool state_dir_read(const struct state_dir *dir, const char *name, struct buffer *content)
{
    const int fd = state_dir_open_file(dir, name, false);
    if (fd < 0)
        return false;
    const bool whole = file_read_fd(fd, FILE_LIMIT, content);
    close(fd);
    return whole;
}

bool state_dir_each(const struct state_dir *dir, bool (*visit)(const char *name, void *data),
                    void *data)
{
    const int fd = dir->fd < 0 ? -1 : openat(dir->fd, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = fd < 0 ? NULL : fdopendir(fd);
    bool stopped = false;
    if (!folder) {
        if (fd >= 0)
            close(fd);
        return false;
    }
    for (const struct dirent *file; !stopped && (file = readdir(folder));)
        stopped = visit(file->d_name, data);
    closedir(folder);
    return stopped;
}

bool state_dir_rename(const struct state_dir *dir, const char *from, const char *to)
{
    return dir->fd >= 0 && (renameat(dir->fd, from, dir->fd, to) == 0 || errno == ENOENT);
}

bool state_dir_remove(const struct state_dir *dir, const char *name)
{
    return dir->fd >= 0 && (unlinkat(dir->fd, name, 0) == 0 || errno == ENOENT);
}

bool state_dir_write(const struct state_dir *dir, const char *name, const struct buffer *content,
                     struct error *error)
{
    return (dir->fd >= 0 && file_replace(dir->fd, name, content, FILE_SHARED)) ||
           fail(error, ERROR_UNSAVED,
                "cannot save the state in %.300s: %s; mend that, or set LCDCTL_STATE_DIR or "
                "state-dir",
                dir->path, strerror(dir->fd < 0 ? dir->cause : errno));
}
