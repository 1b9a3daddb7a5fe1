/*
 * soak LCDCTL DIRECTORY STEPS SEED [storm | i2c-dev]
 *
 * Runs random commands with random faults between them. After every command that exits 0, the
 * mock's glass must agree with a plain model. Only a kill or an unplug may make a command fail.
 * In a storm, every command that can read loses a strobe. With i2c-dev, every rig is on that.
 */
#include <fcntl.h>
#include <glob.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "tests/soak/moves.h"
#include "tests/support/mock_file.h"

#define STEPS_PER_RIG 85
#define MOCK_FILE "soak.mock"

static const struct rig {
    const char *wiring;
    const char *mode;
    unsigned cols;
    unsigned rows;
    const char *module;
    const char *i2c_khz; /* on a Linux I2C bus, at this clock */
} rigs[] = {
    {"4bit", "mpsse", 16, 2, NULL, NULL},
    {"rw=none", "mpsse", 16, 2, NULL, NULL},
    {"4bit", "bitbang", 16, 2, NULL, NULL},
    {"rw=none", "bitbang", 20, 4, NULL, NULL},
    {"8bit", "mpsse", 16, 2, NULL, NULL},
    {"i2c", "mpsse", 16, 2, NULL, NULL},
    {"lcdproc", "mpsse", 20, 4, NULL, NULL},
    {"e2=C4", "mpsse", 40, 4, NULL, NULL},
    {"8bit,rw=none", "mpsse", 20, 2, NULL, NULL},
    {"lcdproc", "bitbang", 20, 4, NULL, NULL},
    {"i2c,rw=none", "mpsse", 16, 2, NULL, NULL},
    {"4bit", "mpsse", 16, 1, NULL, NULL},
    {"rs=C1,e=C2", "mpsse", 40, 2, NULL, NULL},
    {"rw=none", "mpsse", 40, 2, NULL, NULL},
    {"8bit", "mpsse", 20, 1, NULL, NULL},
    {"i2c-mjkdz", "mpsse", 20, 4, NULL, NULL},
    {"i2c", "mpsse", 16, 2, NULL, "400"},
    {"4bit", "mpsse", 16, 2, "ws0010", NULL},
    {"i2c-adafruit", "mpsse", 20, 4, NULL, "100"},
    {"rw=none", "mpsse", 16, 2, "ws0010", NULL},
    {"i2c-adafruit", "mpsse", 16, 2, NULL, NULL},
    {"i2c,expander=mcp23008", "mpsse", 20, 4, NULL, "400"},
    {"i2c", "mpsse", 20, 2, "ws0010", "400"},
};

/* Each rig gets one of these. There are as many as share no factor with the number of rigs. */
static const char *const quirks[] = {"none", "bit6-set",  "function-bits", "slow-status",
                                     "none", "bit6-kept", "never-busy"};

enum effect { HARMLESS, INTERRUPTS, LOSES_STROBE, NEEDS_READS, LOSES_STATE };

static const struct hazard {
    const char *name;
    const char *argument;
    unsigned most; /* a random argument from 1 to this */
    enum effect effect;
} hazards[] = {
    {"replug", NULL, 0, HARMLESS},           {"power-loss", NULL, 0, HARMLESS},
    {"stray-strobe", NULL, 0, HARMLESS},     {"lost-strobe", NULL, 90, LOSES_STROBE},
    {"lost-strobe", NULL, 20, LOSES_STROBE}, {"kill", NULL, 8, INTERRUPTS},
    {"unplug", NULL, 12, INTERRUPTS},        {"half-command", "0x80", 0, HARMLESS},
    {"half-command", "0x8f", 0, HARMLESS},   {"half-command", "0x11", 0, HARMLESS},
    {"mode", "uart", 0, HARMLESS},           {"mode", "bitbang", 0, HARMLESS},
    {"mode", "mpsse", 0, HARMLESS},          {"slow", "3", 0, NEEDS_READS},
    {"pull-down", NULL, 0, HARMLESS},        {"set-bits", "5us", 0, HARMLESS},
    {"set-bits", "50ns", 0, HARMLESS},       {"state", NULL, 3, LOSES_STATE},
};

struct soak {
    const char *program;
    const struct rig *rig;
    const char *quirk;
    bool storm;
    bool only_i2c;
    struct dice dice;
    struct book book;
    unsigned faults;
    unsigned compared;
    char log[64][320];
    size_t logged;
};

static char *log_line(struct soak *soak)
{
    char *line = soak->log[soak->logged++ % COUNT(soak->log)];
    *line = '\0';
    return line;
}

static void damage_state(unsigned how)
{
    glob_t found;
    if (glob("*.state", 0, NULL, &found) != 0)
        return;
    const int fd = open(found.gl_pathv[0], O_WRONLY);
    if (how == 1   ? unlink(found.gl_pathv[0])
        : how == 2 ? ftruncate(fd, 100)
                   : pwrite(fd, "junk", 4, 300) != 4)
        abort();
    close(fd);
    globfree(&found);
}

static void inject(const char *name, const char *argument)
{
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_EXCLUSIVE);
    if (!mock_inject(mock, (const char *[]){name, argument}, argument ? 2 : 1, &error) ||
        !mock_release(mock, &error))
        abort();
}

static enum effect strike(struct soak *soak, bool write_only)
{
    const struct hazard *hazard;
    do
        hazard = &hazards[roll(&soak->dice, COUNT(hazards))];
    while (soak->storm && hazard->effect != LOSES_STROBE);
    const unsigned number = hazard->most ? 1 + roll(&soak->dice, hazard->most) : 0;
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    const char *argument = number ? digits : hazard->argument;
    /* Only the busy flag can tell that the controller is too slow. */
    if ((write_only || strcmp(soak->quirk, "never-busy") == 0) && hazard->effect == NEEDS_READS)
        return HARMLESS;
    soak->faults++;
    str_append(log_line(soak), sizeof soak->log[0], "mock fault %s %s", hazard->name,
               argument ? argument : "");
    if (hazard->effect != LOSES_STATE) {
        inject(hazard->name, argument);
        return hazard->effect;
    }
    damage_state(number);
    book_forget(&soak->book);
    return LOSES_STATE;
}

static uint64_t count_runs(void)
{
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_SNAPSHOT);
    const uint64_t runs = mock_stats(mock)->runs;
    mock_release(mock, &error);
    return runs;
}

static int wait_for(pid_t pid)
{
    int status;
    if (waitpid(pid, &status, 0) != pid)
        abort();
    return status;
}

static bool is_asleep(pid_t pid)
{
    char path[32];
    struct buffer text = {0};
    struct error error;
    snprintf(path, sizeof path, "/proc/%d/stat", pid);
    const bool asleep = file_read(path, MIB, &text, &error) && strstr(buffer_text(&text), ") S ");
    buffer_free(&text);
    return asleep;
}

/* Leaves an alert up with no process behind it. Returns 0, unless a fault ended it first. */
static int kill_once_up(pid_t pid, uint64_t runs)
{
    int status;
    for (; count_runs() == runs || !is_asleep(pid); clock_sleep_ns(MS))
        if (waitpid(pid, &status, WNOHANG) == pid)
            return status;
    kill(pid, SIGKILL);
    status = wait_for(pid);
    return WIFSIGNALED(status) ? 0 : status;
}

static int run(struct soak *soak, struct move *move)
{
    char *arguments[COUNT(move->words) + 2] = {(char *)soak->program};
    char *line = log_line(soak);
    for (size_t i = 0; i < move->count; i++) {
        arguments[i + 1] = move->words[i];
        str_append(line, sizeof soak->log[0], "'%s' ", move->words[i]);
    }
    posix_spawn_file_actions_t actions;
    pid_t pid;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "output",
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    const uint64_t runs = move->stays ? count_runs() : 0;
    if (posix_spawn(&pid, soak->program, &actions, NULL, arguments, environ) != 0)
        abort();
    const int status = move->stays ? kill_once_up(pid, runs) : wait_for(pid);
    posix_spawn_file_actions_destroy(&actions);
    str_append(line, sizeof soak->log[0], "-> 0x%x", (unsigned)status);
    return status;
}

static void set_up(struct soak *soak, unsigned long round)
{
    const struct rig *rig = soak->rig;
    do
        rig = rig && rig + 1 < rigs + COUNT(rigs) ? rig + 1 : rigs;
    while (soak->only_i2c && !rig->i2c_khz);
    char geometry[16];
    snprintf(geometry, sizeof geometry, "%ux%u", rig->cols, rig->rows);
    setenv("LCDCTL_GEOMETRY", geometry, 1);
    setenv("LCDCTL_WIRING", rig->wiring, 1);
    setenv("LCDCTL_MODE", rig->mode, 1);
    setenv("LCDCTL_MODULE", rig->module ? rig->module : "", 1);
    unlink(MOCK_FILE);
    damage_state(1);
    soak->rig = rig;
    soak->logged = 0;
    soak->book.pages[BOOK_MAIN] = (struct model){.cols = rig->cols, .rows = rig->rows};
    book_forget(&soak->book);
    run(soak, &(struct move){.words = {"mock", "fault", "replug"}, .count = 3});
    soak->quirk = rig->module ? "none" : quirks[round % COUNT(quirks)];
    if (rig->i2c_khz) {
        inject("chip", "i2c-dev");
        inject("i2c-clock", rig->i2c_khz);
    }
    inject("quirk", soak->quirk);
}

/* Returns what went wrong, or NULL. */
static const char *take_step(struct soak *soak)
{
    const bool write_only =
        strstr(soak->rig->wiring, "rw=none") || strstr(soak->rig->wiring, "adafruit");
    const enum effect effect =
        roll(&soak->dice, 3) && !(soak->storm && !write_only) ? HARMLESS : strike(soak, write_only);
    struct book next;
    struct move move;
    /* On eight wires nothing shows that a shift instruction was lost. */
    const bool unverifiable = effect == LOSES_STROBE && strstr(soak->rig->wiring, "8bit");
    /* Without state, only a run that draws puts the settings back to what the model has. */
    do {
        next = soak->book;
        move_choose(&soak->dice, &next, &move);
    } while ((write_only && move.reads) ||
             (unverifiable && (move.shifts || book_view(&next).shift)) ||
             (effect == LOSES_STATE && (move.reads || move.unseen)));

    const int status = run(soak, &move);
    if (effect == NEEDS_READS)
        inject("clear", NULL);
    if (status != 0) {
        const bool expected =
            WIFSIGNALED(status) ? WTERMSIG(status) == SIGKILL : WEXITSTATUS(status) == 74;
        return effect == INTERRUPTS && expected ? NULL
                                                : "the command failed; see the file 'output'";
    }
    soak->book = next;
    /* A write-only run cannot know that it lost a strobe; the next that draws must be right. */
    if (write_only && (effect == LOSES_STROBE || move.unseen))
        return NULL;

    struct mock_glass glass;
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_SNAPSHOT);
    mock_look(mock, &glass);
    const bool violated = mock_stats(mock)->total[MOCK_VIOLATIONS];
    mock_release(mock, &error);
    struct model view = book_view(&soak->book);
    soak->compared++;
    return violated ? "the mock counted a violation" : model_compare(&view, &glass);
}

static void report(const struct soak *soak, unsigned long step, const char *complaint)
{
    for (size_t i = soak->logged - min_size(soak->logged, COUNT(soak->log)); i < soak->logged; i++)
        puts(soak->log[i % COUNT(soak->log)]);
    printf("step %lu on %s %s %s %ux%u, quirk %s: %s\n", step, soak->rig->wiring,
           soak->rig->i2c_khz ? "i2c-dev" : soak->rig->mode,
           soak->rig->module ? soak->rig->module : "generic", soak->rig->cols, soak->rig->rows,
           soak->quirk, complaint);
}

int main(int argc, char **argv)
{
    static struct soak soak;
    if (argc < 5 || chdir(argv[2]) != 0) {
        fputs("usage: soak LCDCTL DIRECTORY STEPS SEED [storm | i2c-dev]\n", stderr);
        return EXIT_FAILURE;
    }
    const unsigned long steps = strtoul(argv[3], NULL, 10);
    soak.program = argv[1];
    soak.only_i2c = argc > 5 && strcmp(argv[5], "i2c-dev") == 0;
    soak.storm = argc > 5 && !soak.only_i2c;
    soak.dice.state = strtoull(argv[4], NULL, 10);
    setenv("LCDCTL_DEVICE", "mock:" MOCK_FILE, 1);
    setenv("LCDCTL_STATE_DIR", ".", 1);
    setenv("LCDCTL_CONFIG", "/dev/null", 1);
    for (unsigned long step = 0; step < steps; step++) {
        if (step % STEPS_PER_RIG == 0)
            set_up(&soak, step / STEPS_PER_RIG);
        const char *complaint = take_step(&soak);
        if (complaint) {
            report(&soak, step, complaint);
            return EXIT_FAILURE;
        }
    }
    printf("%lu steps, %u faults, %u screens compared, none wrong\n", steps, soak.faults,
           soak.compared);
    return EXIT_SUCCESS;
}
