#include "session/claim.h"

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"

#define PIPE_FLAGS (O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC)

struct writer {
    const struct claim_page *page;
    const struct commit *commit;
    bool blanks_count;
    char prefix[32];
};

/* The name begins with a dot, since a program that is given every file of the folder would wait for
 * ever on a pipe. */
static void begin_name(const struct claim_page *page, char *name, size_t size)
{
    const uint64_t parts[] = {hash_bytes(page->state_file, strlen(page->state_file)),
                              hash_bytes(page->name, strlen(page->name))};
    snprintf(name, size, ".claim-%016llx-", (unsigned long long)hash_bytes(parts, sizeof parts));
}

bool claim_make(struct claim *claim, const struct claim_page *page)
{
    claim_drop(claim, page->dir);
    begin_name(page, claim->name, sizeof claim->name);
    str_append(claim->name, sizeof claim->name, "%u-%u-%llx", claim->cells.first,
               claim->cells.count, (unsigned long long)clock_now_ns());
    /* Any user of the folder may end the claim, whatever the umask. */
    const mode_t mask = umask(0);
    const bool made = mkfifoat(page->dir->fd, claim->name, 0622) == 0;
    umask(mask);
    claim->fd = made ? openat(page->dir->fd, claim->name, O_RDONLY | PIPE_FLAGS) : -1;
    claim->held = claim->fd >= 0;
    return claim->held;
}

void claim_check(struct claim *claim)
{
    claim->lost = claim->held && poll(&(struct pollfd){.fd = claim->fd}, 1, 0) > 0;
}

void claim_drop(struct claim *claim, const struct state_dir *dir)
{
    if (claim->held) {
        state_dir_remove(dir, claim->name);
        close(claim->fd);
    }
    claim->held = claim->lost = false;
}

static bool end_if_covered(const char *name, void *data)
{
    const struct writer *writer = data;
    char *rest;
    if (!str_starts_with(name, writer->prefix))
        return false;
    const unsigned long first = strtoul(name + strlen(writer->prefix), &rest, 10);
    const unsigned long count = *rest ? strtoul(rest + 1, NULL, 10) : 0;
    bool has_text = writer->blanks_count;
    for (unsigned long i = first; i - first < count; i++) {
        if (i >= MAX_CELLS || writer->commit->wrote[i] == WROTE_NOTHING)
            return false;
        has_text |= writer->commit->wrote[i] == WROTE_TEXT;
    }
    if (!has_text)
        return false;
    /* The pipe does not open if its reader has been killed. */
    const int fd = openat(writer->page->dir->fd, name, O_WRONLY | PIPE_FLAGS);
    if (fd >= 0)
        close(fd);
    state_dir_remove(writer->page->dir, name);
    return false;
}

void claim_end_covered(const struct claim_page *page, const struct commit *commit,
                       bool blanks_count)
{
    struct writer writer = {page, commit, blanks_count, ""};
    begin_name(page, writer.prefix, sizeof writer.prefix);
    state_dir_each(page->dir, end_if_covered, &writer);
}
