#include "live/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "live/live.h"

#define POLL_MS 20

/* In a process group of its own, so that a whole pipeline can be killed. */
static int start(char **command, int output, pid_t *pid)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int result = posix_spawnp(pid, command[0], &actions, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return result;
}

/* Until it has exited and its output is drained; something that it left running may hold the pipe.
 */
static bool collect(pid_t pid, int input, uint64_t deadline_ns, struct textbox *box, int *status)
{
    struct error ignored;
    bool exited = false;
    bool ended = false;
    while (clock_now_ns() < deadline_ns && !interrupt_pending()) {
        exited = exited || waitpid(pid, status, WNOHANG) == pid;
        struct pollfd wanted = {ended ? -1 : input, POLLIN, 0};
        if (poll(&wanted, 1, exited ? 0 : ended ? 1 : POLL_MS) > 0)
            ended = !live_read(box, input, &ended, &ignored) || ended;
        else if (exited)
            break;
    }
    return exited;
}

bool child_run(char **command, uint64_t limit_ns, struct textbox *box, struct error *error)
{
    int ends[2];
    int status = 0;
    pid_t pid;
    signal(SIGCHLD, SIG_DFL);
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail(error, ERROR_IO, "cannot run %s: %s", command[0], strerror(errno));
    const int refused = start(command, ends[1], &pid);
    close(ends[1]);
    const bool exited = !refused && collect(pid, ends[0], clock_now_ns() + limit_ns, box, &status);
    close(ends[0]);
    if (refused)
        return fail(error, ERROR_NO_INPUT, "cannot run %s: %s", command[0], strerror(refused));
    if (!exited) {
        kill(-pid, SIGKILL);
        waitpid(pid, &status, 0);
        return fail(error, ERROR_BUSY, "%s timed out after %llu ms and was killed; see --limit",
                    command[0], (unsigned long long)(limit_ns / MS));
    }
    if (WIFSIGNALED(status))
        return fail(error, ERROR_IO, "%s failed: %s", command[0], strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0 ||
           fail(error, ERROR_IO, "%s failed with status %d", command[0], WEXITSTATUS(status));
}
