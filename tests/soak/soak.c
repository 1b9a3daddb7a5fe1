/*
 * soak LCDCTL DIRECTORY STEPS SEED [storm | i2c-dev]
 *
 * Runs random commands with random faults between them. After every command that exits 0, the
 * mock's glass must agree with a plain model. Only a kill or an unplug may make a command fail.
 * In a storm, every command that can read loses a strobe. With i2c-dev, every rig is on that.
 * SOAK_WIRING picks the rigs whose wiring holds that text.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "tests/soak/hazards.h"
#include "tests/soak/moves.h"
#include "tests/support/mock_file.h"

#define STEPS_PER_RIG 60
#define STEPS_FOR_EVERY_HAZARD 2000

static const struct rig {
    const char *wiring;
    unsigned cols;
    unsigned rows;
    const char *mode;
    const char *module;
    const char *i2c_khz; /* on a Linux I2C bus, at this clock */
    const char *gpio;    /* on this kind of GPIO chip */
} rigs[] = {
    {"4bit", 16, 2, .mode = "mpsse"},
    {"rw=none", 16, 2, .mode = "mpsse"},
    {"4bit", 16, 2, .mode = "bitbang"},
    {"rw=none", 20, 4, .mode = "bitbang"},
    {"8bit", 16, 2, .mode = "mpsse"},
    {"i2c", 16, 2, .mode = "mpsse"},
    {"lcdproc", 20, 4, .mode = "mpsse"},
    {"e2=C4", 40, 4, .mode = "mpsse"},
    {"8bit,rw=none", 20, 2, .mode = "mpsse"},
    {"lcdproc", 20, 4, .mode = "bitbang"},
    {"i2c,rw=none", 16, 2, .mode = "mpsse"},
    {"4bit", 16, 1, .mode = "mpsse"},
    {"rs=C1,e=C2", 40, 2, .mode = "mpsse"},
    {"rw=none", 40, 2, .mode = "mpsse"},
    {"8bit", 20, 1, .mode = "mpsse"},
    {"i2c-mjkdz", 20, 4, .mode = "mpsse"},
    {"i2c", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"4bit", 16, 2, .mode = "mpsse", .module = "ws0010"},
    {"i2c-adafruit", 20, 4, .mode = "mpsse", .i2c_khz = "100"},
    {"rw=none", 16, 2, .mode = "mpsse", .module = "ws0010"},
    {"i2c-adafruit", 16, 2, .mode = "mpsse"},
    {"i2c,expander=mcp23008", 20, 4, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c", 20, 2, .mode = "mpsse", .module = "ws0010", .i2c_khz = "400"},
    {"pi-spy", 16, 2, .mode = "mpsse", .gpio = "releases"},
    {"pi-adafruit,rw=4,bl=5", 20, 4, .mode = "mpsse", .gpio = "keeps"},
    {"pi-spy,rw=4:3v3", 20, 4, .mode = "mpsse", .gpio = "releases"},
    {"pi-spy,db0=5,db1=6,db2=12,db3=13", 16, 2, .mode = "mpsse", .gpio = "no-pulls"},
    {"red=C0,green=C1:low,blue=C2,key-ok=C3", 16, 2, .mode = "mpsse"},
    {"i2c-plate", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c-plate", 20, 4, .mode = "mpsse"},
    {"i2c-grove", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c-grove,light=0x6b", 16, 2, .mode = "mpsse"},
    {"i2c-grove,light=0x30", 20, 4, .mode = "mpsse", .module = "st7032", .i2c_khz = "400"},
};

/* Each rig gets one of these. There are as many as share no factor with the number of rigs. */
static const char *const quirks[] = {"none", "bit6-set",  "function-bits", "slow-status",
                                     "none", "bit6-kept", "never-busy"};

struct soak {
    const char *program;
    const struct rig *rig;
    const char *quirk;
    bool storm;
    bool only_i2c;
    struct dice dice;
    struct book book;
    unsigned fired[HAZARDS];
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

/* NULL for none. Those that strike the next run are counted after it. */
static const struct hazard *strike(struct soak *soak, bool write_only)
{
    const struct hazard *hazard;
    do
        hazard = &hazards[roll(&soak->dice, HAZARDS)];
    while (soak->storm && hazard->effect != LOSES_STROBE);
    const unsigned number = hazard->most ? 1 + roll(&soak->dice, hazard->most) : 0;
    unsigned *fired = &soak->fired[hazard - hazards];
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    const char *argument = number ? digits : hazard->argument;
    /* Only the busy flag can tell that the controller is too slow. */
    if ((write_only || strcmp(soak->quirk, "never-busy") == 0) && hazard->effect == NEEDS_READS)
        return NULL;
    str_append(log_line(soak), sizeof soak->log[0], "mock fault %s %s", hazard->name,
               argument ? argument : "");
    if (hazard->effect == LOSES_STATE) {
        *fired += hazard_damage_state(number);
        book_forget(&soak->book);
    } else if (hazard->effect == PASSES_HOUR) {
        *fired += hazard_pass_hour();
        book_pass_hour(&soak->book);
    } else {
        *fired += hazard_inject(hazard->name, argument) && hazard->effect == HARMLESS;
    }
    return hazard;
}

static struct mock_stats read_stats(void)
{
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_SNAPSHOT);
    const struct mock_stats stats = *mock_stats(mock);
    mock_release(mock, &error);
    return stats;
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

/* Leaves an alert or a timer with no process behind it. Returns 0, unless a fault ended it first.
 */
static int kill_once_up(pid_t pid, uint64_t runs)
{
    int status;
    for (; read_stats().runs == runs || !is_asleep(pid); clock_sleep_ns(MS))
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
    const uint64_t runs = move->stays ? read_stats().runs : 0;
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
    const char *wanted = getenv("SOAK_WIRING");
    do
        rig = rig && rig + 1 < rigs + COUNT(rigs) ? rig + 1 : rigs;
    while ((soak->only_i2c && !rig->i2c_khz) || (wanted && !strstr(rig->wiring, wanted)));
    char geometry[16];
    snprintf(geometry, sizeof geometry, "%ux%u", rig->cols, rig->rows);
    setenv("LCDCTL_GEOMETRY", geometry, 1);
    setenv("LCDCTL_WIRING", rig->wiring, 1);
    setenv("LCDCTL_MODE", rig->mode, 1);
    setenv("LCDCTL_MODULE", rig->module ? rig->module : "", 1);
    unlink(MOCK_FILE);
    hazard_damage_state(1);
    soak->rig = rig;
    soak->logged = 0;
    soak->book.pages[BOOK_MAIN] =
        (struct model){.cols = rig->cols,
                       .rows = rig->rows,
                       .line_cells = rig->module && strcmp(rig->module, "ws0010") == 0 ? 64 : 40};
    book_forget(&soak->book);
    run(soak, &(struct move){.words = {"mock", "fault", "replug"}, .count = 3});
    soak->quirk = rig->module ? "none" : quirks[round % COUNT(quirks)];
    if (rig->i2c_khz) {
        hazard_inject("chip", "i2c-dev");
        hazard_inject("i2c-clock", rig->i2c_khz);
    }
    if (rig->gpio)
        hazard_inject("gpio", rig->gpio);
    hazard_inject("quirk", soak->quirk);
}

/* Returns what went wrong, or NULL. */
static const char *take_step(struct soak *soak)
{
    const bool write_only = strstr(soak->rig->wiring, "rw=none") ||
                            strstr(soak->rig->wiring, "grove") ||
                            strstr(soak->rig->wiring, "adafruit") ||
                            (soak->rig->gpio && !strstr(soak->rig->wiring, ":3v3"));
    const struct hazard *hazard =
        roll(&soak->dice, 3) && !(soak->storm && !write_only) ? NULL : strike(soak, write_only);
    const enum effect effect = hazard ? hazard->effect : HARMLESS;
    const bool lightless = soak->rig->gpio && !strstr(soak->rig->wiring, "bl=");
    struct book next;
    struct move move;
    /* On eight wires nothing shows that a shift instruction was lost. */
    const bool unverifiable = effect == LOSES_STROBE && strstr(soak->rig->wiring, "8bit");
    /* Without state, only a run that draws puts the settings back to what the model has. */
    do {
        next = soak->book;
        move_choose(&soak->dice, &next, &move);
    } while ((write_only && move.reads) || (lightless && move.lights) ||
             (unverifiable && (move.shifts || book_view(&next).shift)) ||
             (effect == LOSES_STATE && move.reads));

    const uint64_t lost = read_stats().total[MOCK_LOST_STROBES];
    const int status = run(soak, &move);
    if (effect == LOSES_STROBE || effect == NEEDS_READS)
        soak->fired[hazard - hazards] += read_stats().total[MOCK_LOST_STROBES] > lost;
    else if (effect == INTERRUPTS)
        soak->fired[hazard - hazards] += status != 0;
    if (effect == NEEDS_READS)
        hazard_inject("clear", NULL);
    if (status != 0) {
        const bool expected =
            WIFSIGNALED(status) ? WTERMSIG(status) == SIGKILL : WEXITSTATUS(status) == 74;
        return effect == INTERRUPTS && expected ? NULL
                                                : "the command failed; see the file 'output'";
    }
    soak->book = next;
    /* A write-only run cannot know that it lost a strobe; the next that draws must be right. */
    if (write_only && effect == LOSES_STROBE)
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
           soak->rig->i2c_khz ? "i2c-dev"
           : soak->rig->gpio  ? soak->rig->gpio
                              : soak->rig->mode,
           soak->rig->module ? soak->rig->module : "generic", soak->rig->cols, soak->rig->rows,
           soak->quirk, complaint);
}

static bool sum_up(const struct soak *soak, unsigned long steps)
{
    const bool thorough =
        steps >= STEPS_FOR_EVERY_HAZARD && !soak->only_i2c && !getenv("SOAK_WIRING");
    unsigned faults = 0;
    for (size_t i = 0; i < HAZARDS; i++) {
        faults += soak->fired[i];
        if (thorough && !soak->fired[i] && (!soak->storm || hazards[i].effect == LOSES_STROBE)) {
            printf("the fault %s never fired\n", hazards[i].name);
            return false;
        }
    }
    printf("%lu steps, %u faults fired, %u screens compared, none wrong\n", steps, faults,
           soak->compared);
    return true;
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
    return sum_up(&soak, steps) ? EXIT_SUCCESS : EXIT_FAILURE;
}
