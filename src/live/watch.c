/* A command, run again and again, as a source. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/wait.h"
#include "live/feed.h"

#define GRACE_NS SECOND   /* from SIGTERM to SIGKILL */
#define LOOK_NS (10 * MS) /* how often it looks, meanwhile, whether the command has gone */

struct runner {
    const struct watch *watch;
    char where[128]; /* what messages call its output */
    struct feed feed;
    unsigned round;
    uint64_t next_ns;
    /* The present run: */
    pid_t pid; /* 0 if there is none */
    int output;
    uint64_t limit_ns;
    bool drained;
    bool exited;
    int status;
};

/* Starts the command in a process group of its own, so that a whole pipeline can be killed. */
static int spawn(char **command, int output, pid_t *pid)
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

static bool start(struct runner *self, struct live *live, struct error *error)
{
    char **command = self->watch->command;
    int ends[2];
    const bool inked = self->feed.inked && !self->watch->notice.edit;
    self->round++;
    feed_free(&self->feed);
    feed_init(&self->feed, live, true);
    self->feed.inked = inked;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail(error, ERROR_IO, "cannot run %s: %s", command[0], strerror(errno));
    self->limit_ns = clock_now_ns() + self->watch->limit_ns;
    const int refused = spawn(command, ends[1], &self->pid);
    close(ends[1]);
    if (refused) {
        close(ends[0]);
        self->pid = 0;
        return fail(error, ERROR_NO_INPUT, "cannot run %.200s: %s%s", command[0], strerror(refused),
                    strpbrk(command[0], " \t")
                        ? "; no shell is run, so for a command line use: sh -c '...'"
                        : "");
    }
    if (live->ops->restart)
        live->ops->restart(live);
    self->output = ends[0];
    self->drained = self->exited = false;
    return true;
}

static void read_output(struct runner *self)
{
    struct error ignored;
    self->drained = feed_read(&self->feed, self->output, &ignored) >= FEED_ENDED;
}

/* Earlier runs that were given up on are reaped here too. */
static bool has_exited(struct runner *self)
{
    int status;
    for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
        if (pid == self->pid) {
            self->exited = true;
            self->status = status;
        }
    }
    return self->exited;
}

/* Reads only what is in the pipe now. A process that the command left running may keep the pipe
 * open for ever. */
static void read_rest(struct runner *self)
{
    int waiting = 0;
    ioctl(self->output, FIONREAD, &waiting);
    for (const uint64_t end = self->feed.bytes + (unsigned)waiting;
         !self->drained && self->feed.bytes < end;)
        read_output(self);
}

/* Whether the run is over: it has exited, or has reached the limit. */
static bool collect(struct runner *self, uint64_t deadline_ns)
{
    const uint64_t now_ns = clock_now_ns();
    if (has_exited(self)) {
        read_rest(self);
        return true;
    }
    /* The time limit starts again after Ctrl-Z, since the command may have been waiting on a full
     * pipe meanwhile. */
    if (interrupt_was_resumed())
        self->limit_ns = now_ns + self->watch->limit_ns;
    if (now_ns >= self->limit_ns)
        return true;
    if (wait_for_file(self->drained ? -1 : self->output, POLLIN,
                      min_u64(deadline_ns, self->limit_ns)))
        read_output(self);
    return false;
}

/* The process gets the signal as well as its group, which it may have left. */
static void signal_all(const struct runner *self, int number)
{
    kill(-self->pid, number);
    if (!self->exited && getpgid(self->pid) != self->pid)
        kill(self->pid, number);
}

/* Gives the command time to tidy up, and throws away what it prints meanwhile. Nothing waits for it
 * after SIGKILL, since it may never die, as on a dead network mount. */
static void terminate(struct runner *self)
{
    const uint64_t end_ns = clock_now_ns() + GRACE_NS;
    const int number = interrupt_set_aside();
    uint8_t unwanted[4 * KIB];
    signal_all(self, SIGTERM);
    signal_all(self, SIGCONT);
    while ((!has_exited(self) || kill(-self->pid, 0) == 0) && clock_now_ns() < end_ns &&
           !interrupt_pending())
        if (wait_for_file(self->drained ? -1 : self->output, POLLIN, clock_now_ns() + LOOK_NS))
            self->drained = read(self->output, unwanted, sizeof unwanted) <= 0;
    signal_all(self, SIGKILL);
    interrupt_take_back(number);
}

/* Ends the run, and kills it if it has not exited. Unless it succeeded, this fails with the message
 * to report. */
static bool stop(struct runner *self, struct error *error)
{
    const char *name = self->watch->command[0];
    const bool late = !self->exited;
    if (late)
        terminate(self);
    close(self->output);
    self->pid = 0;
    if (late || WIFSIGNALED(self->status))
        feed_cut(&self->feed);
    if (late)
        return fail(error, ERROR_BUSY, "%s timed out after %llu ms and was killed; see --limit",
                    name, (unsigned long long)(self->watch->limit_ns / MS));
    if (WIFSIGNALED(self->status))
        return fail(error, ERROR_IO, "%s failed: %s", name, strsignal(WTERMSIG(self->status)));
    return WEXITSTATUS(self->status) == 0 ||
           fail(error, ERROR_IO, "%s failed with status %d", name, WEXITSTATUS(self->status));
}

/* A run that gives nothing to show puts the notice up, or else leaves the last good output. */
static bool end_round(struct runner *self, struct live *live, const struct error *trouble,
                      struct error *error)
{
    const struct watch *watch = self->watch;
    const uint64_t faults = live->reports.faults;
    /* Blank output is the command's answer, and blanks the field. But not if there is a notice to
     * show for it, nor if a run of a counted watch has failed. */
    self->feed.blank =
        watch->notice.edit || (trouble && watch->rounds) ? BLANK_SKIPPED : BLANK_SHOWN;
    if (trouble)
        live_report(live, trouble->message);
    if (watch->notice.edit)
        live_show_notice(live, watch->notice);
    if ((!trouble || self->feed.bytes) && !feed_flush(&self->feed, FLOW_ENDED, error))
        return false;
    if (live->reports.faults == faults && !feed_check_pick(&self->feed, self->where, error))
        live_report(live, error->message);
    if (live->reports.faults == faults)
        live_forget_reports(live);
    self->next_ns = live_next_time(self->next_ns, watch->interval_ns);
    if (self->round == watch->rounds)
        live_end_input(live);
    return true;
}

/* Ends the watch, since its command cannot start at all. The text of --stale is drawn first, so
 * that no old output stays up. */
static bool give_up(const struct runner *self, struct live *live)
{
    const struct screen_edit notice = self->watch->notice;
    struct error trouble;
    struct update update = {.edit = notice.edit, .data = notice.data, .takes_down = true};
    if (notice.edit && !client_update(live->client, &update, &trouble))
        live_report(live, trouble.message);
    return false;
}

static bool wait_for_output(struct live *live, void *data, uint64_t deadline_ns,
                            enum live_event *event, struct error *error)
{
    struct runner *self = data;
    struct error trouble;
    if (!self->pid &&
        (!wait_for_time(min_u64(deadline_ns, self->next_ns)) || clock_now_ns() < self->next_ns))
        return true;
    const bool runs = self->pid || start(self, live, &trouble);
    if (!runs && self->round == 1) {
        *error = trouble;
        return give_up(self, live);
    }
    if (runs && !collect(self, deadline_ns))
        return true;
    *event = EVENT_FRAME_DUE;
    return end_round(self, live, runs && stop(self, &trouble) ? NULL : &trouble, error);
}

bool live_watch(struct live *live, const struct watch *watch, struct error *error)
{
    struct runner runner = {.watch = watch, .next_ns = clock_now_ns()};
    struct error ignored;
    snprintf(runner.where, sizeof runner.where, "what %.100s printed", watch->command[0]);
    interrupt_follow_children();
    live->update.loose_cursor = true;
    /* Signals are held back for the whole watch, so that none leaves the command running. */
    interrupt_defer();
    const bool done =
        live_run(live, &(struct live_source){wait_for_output, &runner, .reruns = true}, error) &&
        live_require_shown(live, runner.where, error);
    if (runner.pid)
        stop(&runner, &ignored);
    feed_free(&runner.feed);
    interrupt_allow();
    return done;
}
