#include "base/process.h"

#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/file.h"

static long find_locker(const struct stat *file)
{
    char place[64];
    char line[256];
    long pid = 0;
    snprintf(place, sizeof place, " %02x:%02x:%llu ", major(file->st_dev), minor(file->st_dev),
             (unsigned long long)file->st_ino);
    FILE *locks = fopen("/proc/locks", "re");
    while (locks && !pid && fgets(line, sizeof line, locks)) {
        const char *owner = strstr(line, " WRITE ");
        if (owner && strstr(line, place) && !strstr(line, "->"))
            pid = strtol(owner + strlen(" WRITE "), NULL, 10);
    }
    if (locks)
        fclose(locks);
    return pid;
}

/* Finds a process that has the file open. Only root sees the files of other users' processes. */
static long find_opener(const struct stat *file)
{
    glob_t found;
    long pid = 0;
    if (glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &found) != 0)
        return 0;
    for (size_t i = 0; i < found.gl_pathc && !pid; i++) {
        struct stat info;
        const long owner = strtol(found.gl_pathv[i] + strlen("/proc/"), NULL, 10);
        if (owner != getpid() && stat(found.gl_pathv[i], &info) == 0 &&
            info.st_dev == file->st_dev && info.st_ino == file->st_ino)
            pid = owner;
    }
    globfree(&found);
    return pid;
}

/* Reads /proc/PID/NAME, with spaces for NULs. The text is empty if the process has gone. */
static char *read_entry(long pid, const char *name, struct buffer *text)
{
    char path[64];
    struct error ignored;
    snprintf(path, sizeof path, "/proc/%ld/%s", pid, name);
    file_read(path, 4 * MIB, text, &ignored);
    for (size_t i = 0; i < text->size; i++)
        text->data[i] = text->data[i] ? text->data[i] : ' ';
    return str_trim(buffer_text(text));
}

void process_name_holder(const char *path, struct error *error)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return;
    long pid = find_locker(&file);
    pid = pid > 0 ? pid : find_opener(&file);
    if (!pid)
        return;
    struct buffer command = {0};
    struct buffer status = {0};
    str_append(error->message, sizeof error->message, "; it is process %ld (%.80s)%s", pid,
               read_entry(pid, "cmdline", &command),
               strstr(read_entry(pid, "status", &status), "\nState:\tT") ? ", which is stopped"
                                                                         : "");
    buffer_free(&command);
    buffer_free(&status);
}
