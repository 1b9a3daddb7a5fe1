#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/parse.h"

#define LOCK_TRIES 1000

/* Appends `count` bytes, or fewer at the end of the file. On failure it sets errno. */
static bool read_some(int fd, size_t count, struct buffer *content)
{
    buffer_text(content);
    while (count) {
        uint8_t chunk[16 * KIB];
        const ssize_t got = read(fd, chunk, min_size(count, sizeof chunk));
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return false;
        if (got > 0) {
            buffer_add(content, chunk, (size_t)got);
            count -= (size_t)got;
        }
    }
    return true;
}

static bool is_within(uint64_t size, size_t limit)
{
    errno = size > limit ? EFBIG : errno;
    return size <= limit;
}

bool file_read_fd(int fd, size_t limit, struct buffer *content)
{
    return read_some(fd, limit + 1, content) && is_within(content->size, limit);
}

const char *file_label(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

enum error_kind file_error_kind(int number, enum error_kind otherwise)
{
    return number == EACCES || number == EPERM || number == EROFS ? ERROR_PERMISSION : otherwise;
}

static bool explain(const struct file_reader *file, struct error *error)
{
    const int cause = errno;
    if (cause == EFBIG)
        return fail(error, ERROR_DATA, "%s: larger than the limit of %zu MiB",
                    file_label(file->path), file->limit / MIB);
    return fail(error, file_error_kind(cause, ERROR_NO_INPUT), "%s: %s", file_label(file->path),
                strerror(cause));
}

bool file_open(struct file_reader *file, const char *path, size_t limit, struct error *error)
{
    *file = (struct file_reader){.path = path,
                                 .limit = limit,
                                 .fd = strcmp(path, "-") == 0 ? STDIN_FILENO
                                                              : open(path, O_RDONLY | O_CLOEXEC)};
    /* A pipe's size is 0 here, and is checked as it is read. */
    struct stat info;
    return (file->fd >= 0 && fstat(file->fd, &info) == 0 &&
            is_within((uint64_t)info.st_size, limit)) ||
           explain(file, error);
}

bool file_read_piece(struct file_reader *file, size_t count, struct buffer *content,
                     struct error *error)
{
    const size_t before = content->size;
    if (!read_some(file->fd, file->ended ? 0 : count, content))
        return explain(file, error);
    file->ended = content->size - before < count;
    file->taken += content->size - before;
    return is_within(file->taken, file->limit) || explain(file, error);
}

void file_close(struct file_reader *file)
{
    if (file->fd >= 0 && strcmp(file->path, "-") != 0)
        close(file->fd);
}

bool file_read(const char *path, size_t limit, struct buffer *content, struct error *error)
{
    struct file_reader file;
    const bool done =
        file_open(&file, path, limit, error) && file_read_piece(&file, limit + 1, content, error);
    file_close(&file);
    if (!done)
        buffer_free(content);
    return done;
}

static bool write_all(int fd, const uint8_t *data, size_t size)
{
    while (size) {
        const ssize_t put = write(fd, data, size);
        if (put < 0 && errno != EINTR)
            return false;
        if (put > 0) {
            data += put;
            size -= (size_t)put;
        }
    }
    return true;
}

int file_lock(const char *path, bool waits, char real[PATH_MAX])
{
    /* The last holder may have replaced or removed the file, between the open and the lock. */
    for (unsigned tries = 0; tries < LOCK_TRIES; tries++) {
        struct stat opened;
        struct stat named;
        const int fd = open(path, O_RDONLY | O_CREAT | O_NONBLOCK | O_CLOEXEC, 0666);
        if (fd < 0)
            return -1;
        /* A file system that has no locks is used without one. */
        const bool busy =
            flock(fd, waits ? LOCK_EX : LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        if (!busy && realpath(path, real) && fstat(fd, &opened) == 0 && stat(real, &named) == 0 &&
            named.st_ino == opened.st_ino)
            return fd;
        close(fd);
        if (busy)
            break;
    }
    return -1;
}

/* Only root can give a file to another user. If its group cannot be kept either, the new group may
 * not write to it. */
static bool set_access(int directory, const char *name, int fd, enum file_use use)
{
    struct stat old;
    if (use == FILE_SHARED || fstatat(directory, name, &old, 0) != 0)
        return fchmod(fd, 0644) == 0;
    if (fchown(fd, geteuid() ? (uid_t)-1 : old.st_uid, old.st_gid) != 0)
        old.st_mode &= ~(mode_t)S_IWGRP;
    return fchmod(fd, old.st_mode & 0777) == 0;
}

bool file_replace(int directory, const char *name, const struct buffer *content, enum file_use use)
{
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    char draft[PATH_MAX + 16];
    snprintf(draft, sizeof draft, "%s.lcdctl-new", name);
    int fd = openat(directory, draft, flags, 0600);
    if (fd < 0 && errno == EEXIST && unlinkat(directory, draft, 0) == 0)
        fd = openat(directory, draft, flags, 0600);
    if (fd < 0)
        return false;
    bool done = write_all(fd, content->data, content->size) &&
                set_access(directory, name, fd, use) && (use != FILE_PRECIOUS || fsync(fd) == 0);
    done = close(fd) == 0 && done && renameat(directory, draft, directory, name) == 0;
    if (!done) {
        const int cause = errno;
        unlinkat(directory, draft, 0);
        errno = cause;
    }
    return done;
}

bool file_make_parents(const char *path)
{
    char parent[PATH_MAX];
    snprintf(parent, sizeof parent, "%s", path);
    for (char *slash = parent; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(parent, 0755) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    return true;
}

void file_find_nodes(const char *prefix, bool present[FILE_NODES])
{
    unsigned number;
    memset(present, false, FILE_NODES);
    DIR *folder = opendir("/dev");
    if (!folder)
        return;
    for (const struct dirent *file; (file = readdir(folder));)
        if (str_starts_with(file->d_name, prefix) &&
            parse_unsigned(file->d_name + strlen(prefix), FILE_NODES - 1, &number))
            present[number] = true;
    closedir(folder);
}
