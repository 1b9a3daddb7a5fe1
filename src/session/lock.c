#include "session/lock.h"

#include <errno.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/process.h"
#include "base/wait.h"
#include "bus/request.h"

bool lock_pause(uint64_t deadline_ns)
{
    const uint64_t now_ns = clock_now_ns();
    /* An uneven pause, so that the waiting runs do not all come back together. */
    const uint64_t pause_ns = 2 * MS + hash_bytes(&now_ns, sizeof now_ns) % (6 * MS);
    return now_ns < deadline_ns && wait_for_time(min_u64(now_ns + pause_ns, deadline_ns));
}

/*
 * Waits for a lock file. It is the port's own claim that keeps two processes apart. This lock only
 * queues the runs that give the same --device, so that they do not all keep scanning the USB bus.
 */
static bool join_queue(struct lock *lock, const struct setup *setup, const struct state_dir *dir,
                       uint64_t deadline_ns, struct error *error)
{
    const char *spec = setup->device.spec ? setup->device.spec : "";
    char name[64];
    char path[sizeof dir->path + sizeof name];
    snprintf(name, sizeof name, "%016llx-%c.lock",
             (unsigned long long)hash_bytes(spec, strlen(spec)) +
                 (setup->device.backend->locks_by_address ? setup->wiring.address : 0),
             'a' + setup->channel);
    lock->fd = state_dir_open_file(dir, name, true);
    while (lock->fd >= 0 && flock(lock->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (lock_pause(deadline_ns))
            continue;
        error_set(error, ERROR_BUSY,
                  "timed out: the adapter is held by another lcdctl; raise --timeout");
        snprintf(path, sizeof path, "%s/%s", dir->path, name);
        process_name_holder(path, error);
        return false;
    }
    return true;
}

static void leave_queue(const struct lock *lock)
{
    if (lock->fd >= 0)
        close(lock->fd);
}

bool lock_take(struct lock *lock, const struct setup *setup, enum purpose purpose,
               const struct state_dir *dir, struct error *error)
{
    const uint64_t deadline_ns = clock_now_ns() + setup->timeout_ns;
    struct port_request request = {
        .device = &setup->device, .channel = setup->channel, .only_looks = purpose != PURPOSE_DRAW};
    *lock = (struct lock){.fd = -1};
    if (!request_for_wiring(&setup->wiring, purpose == PURPOSE_KEYS, &request, error))
        return false;
    if (!dir || join_queue(lock, setup, dir, deadline_ns, error))
        while (!(lock->port = backend_open(&request, error)) && error->kind == ERROR_BUSY &&
               !request.last_try)
            request.last_try = !lock_pause(deadline_ns);
    if (!lock->port)
        leave_queue(lock);
    return lock->port != NULL;
}

bool lock_release(struct lock *lock, struct error *error)
{
    const bool clean = lock->port->close(lock->port, error);
    leave_queue(lock);
    return clean;
}
