/*
 * soak LCDCTL DIRECTORY STEPS SEED [storm | i2c-dev]
 *
 * Runs random commands with random faults between them, while timed and live commands run beside
 * them and take turns. After every command that exits 0, and every turn, the mock's glass must
 * agree with a plain model. Only a kill, an unplug or a full disk may make a command fail. In a
 * storm, every command that can read loses a strobe. With i2c-dev, every rig is on that.
 * SOAK_WIRING picks the rigs whose wiring holds that text. LD_PRELOAD must name host.so.
 */
#include <stdio.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "tests/soak/hazards.h"
#include "tests/soak/process.h"
#include "tests/soak/rigs.h"
#include "tests/support/mock_file.h"

#define STEPS_PER_RIG 60
#define STEPS_FOR_EVERY_HAZARD 2000
#define STATE_FILES "*.state"
#define HOUR_S 3600
/* A live command repaints after 10 s. A rig's turns add up to less than an hour. */
#define TURN_S 11

/* Each rig gets one of these. There are as many as share no factor with the number of rigs, and in
 * this order each meets a rig on which it makes a difference within the first round. */
static const char *const quirks[] = {
    "never-busy",    "pins-refused", "levels-dropped", "latency-dropped",
    "bit6-kept",     "slow-status",  "bit6-set",       "pins-high",
    "function-bits", "none",         "none",           "reset-needed",
    "none"};

struct soak {
    const char *program;
    const struct rig *rig;
    const char *quirk;
    bool storm;
    bool only_i2c;
    struct dice dice;
    struct book book;
    struct host host;
    struct process jobs[JOBS];
    unsigned fired[HAZARDS];
    unsigned quirks_fired[COUNT(quirks)];
    unsigned compared;
    unsigned gave_way;
    char log[128][320];
    size_t logged;
};

static char *log_line(struct soak *soak)
{
    char *line = soak->log[soak->logged++ % COUNT(soak->log)];
    *line = '\0';
    return line;
}

static void kill_job(struct soak *soak, enum job_kind job)
{
    process_kill(&soak->jobs[job]);
    soak->book.jobs[job].running = false;
}

/* If the clock `goes_on`, the new boot has been up for as long as the last one was. Otherwise it
 * has been up for a minute, however long this machine has. */
static void reboot(struct soak *soak, bool goes_on)
{
    for (enum job_kind job = 0; job < JOBS; job++)
        kill_job(soak, job);
    const long asleep_s = (long)(clock_asleep_ns() / SECOND);
    const long awake_s = (long)(clock_now_ns() / SECOND) - asleep_s;
    soak->host = (struct host){goes_on ? soak->host.awake_s : 60 - awake_s,
                               goes_on ? soak->host.asleep_s : -asleep_s, soak->host.boot + 1, -1};
}

/* Waits until the mock is free, since i2c-bed saves it only some time after a job has closed the
 * bus. */
static void await_mock(void)
{
    struct error error;
    struct mock *mock;
    while (!(mock = mock_file_open(MOCK_FILE, MOCK_EXCLUSIVE)))
        clock_sleep_ns(MS);
    mock_release(mock, &error);
}

static int run(struct soak *soak, struct move *move)
{
    struct process command;
    struct process *process = move->action == ACTION_RUN ? &command : &soak->jobs[move->job];
    char *line = log_line(soak);
    for (size_t i = 0; i < move->count; i++)
        str_append(line, sizeof soak->log[0], "'%s' ", move->words[i]);
    if (move->action != ACTION_RUN)
        str_append(line, sizeof soak->log[0], "job %d '%s'%s ", move->job, move->line,
                   move->hangs_up ? " end" : "");
    /* A job's turn may be several runs, and the model does not follow a disk that fills between. */
    if (move->action == ACTION_TURN) {
        soak->host.awake_s += move->hangs_up ? 0 : TURN_S;
        soak->host.saves = soak->host.saves > 0 ? 0 : soak->host.saves;
    }
    hazard_set_host(&soak->host);
    const int status = move->action == ACTION_TURN ? process_give_turn(process, move)
                                                   : process_start(process, soak->program, move);
    soak->host.saves = -1;
    if (status == PROCESS_WAITS && soak->only_i2c)
        await_mock();
    str_append(line, sizeof soak->log[0], status == PROCESS_WAITS ? "-> waits" : "-> 0x%x",
               (unsigned)status);
    return status;
}

/* Writes to the LCD as another program would. It leaves the address counter in CGRAM, since lcdctl
 * could not notice a program that put the counter back. */
static bool overwrite(struct soak *soak)
{
    struct book *book = &soak->book;
    struct move move = {.words = {"raw", "cmd:0x80", "data:0x23", "cmd:0x7b"}, .count = 4};
    if (book_shows_main(book))
        return false;
    setenv("LCDCTL_STATE_DIR", "stranger", 1);
    const int status = run(soak, &move);
    setenv("LCDCTL_STATE_DIR", ".", 1);
    hazard_damage_state("stranger/*.state", 1);
    book->pages[BOOK_MAIN].backlight = MODEL_UNKNOWN;
    book_share(book, &book->pages[BOOK_MAIN]);
    return status == 0;
}

/* Injects the hazard. Returns true if it has had its effect already. */
static bool strike(struct soak *soak, const struct hazard *hazard)
{
    const unsigned number = hazard->most ? 1 + roll(&soak->dice, hazard->most) : 0;
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    const char *argument = number ? digits : hazard->argument;
    str_append(log_line(soak), sizeof soak->log[0], "fault %s %s", hazard->name,
               argument ? argument : "");
    switch (hazard->effect) {
    case REBOOTS:
        reboot(soak, number == 1);
        book_forget(&soak->book);
        return hazard_damage_state(STATE_FILES, 1);
    case LOSES_STATE:
        book_forget(&soak->book);
        return hazard_damage_state(STATE_FILES, number);
    case REBOOTS_DISK:
        reboot(soak, number == 1);
        book_give_turn(&soak->book, 0);
        return book_pass_hours(&soak->book, UINT32_MAX);
    case PASSES_HOUR:
    case SLEEPS_HOUR:
        *(hazard->effect == PASSES_HOUR ? &soak->host.awake_s : &soak->host.asleep_s) += HOUR_S;
        return book_pass_hours(&soak->book, 1);
    case FILLS_DISK:
        soak->host.saves = number - 1;
        return false;
    case OVERWRITES:
        return overwrite(soak);
    case OMITS_GEOMETRY:
        return false;
    default:
        hazard_inject(hazard->name, argument);
        return false;
    }
}

/* Picks a hazard for the next step, or NULL for none. */
static const struct hazard *choose_hazard(struct soak *soak)
{
    const bool write_only = rig_is_write_only(soak->rig);
    const struct hazard *hazard;
    if (roll(&soak->dice, 5) >= 2 && !(soak->storm && !write_only))
        return NULL;
    do
        hazard = &hazards[roll(&soak->dice, HAZARDS)];
    while (soak->storm && hazard->effect != LOSES_STROBE);
    /* Only the busy flag can tell that the controller is too slow. */
    const bool flagless = write_only || strcmp(soak->quirk, "never-busy") == 0;
    return flagless && hazard->effect == NEEDS_READS ? NULL : hazard;
}

static void set_geometry(const struct rig *rig, bool given)
{
    char geometry[16];
    snprintf(geometry, sizeof geometry, "%ux%u", rig->cols, rig->rows);
    setenv("LCDCTL_GEOMETRY", given ? geometry : "", 1);
}

static void leave_rig(struct soak *soak)
{
    for (size_t i = 0; soak->rig && i < COUNT(quirks); i++)
        soak->quirks_fired[i] += hazard_effects(quirks[i]);
    reboot(soak, false);
}

static void set_up(struct soak *soak, unsigned long round)
{
    const struct rig *rig = soak->rig;
    const char *wanted = getenv("SOAK_WIRING");
    leave_rig(soak);
    do
        rig = rig && rig + 1 < rigs + RIGS ? rig + 1 : rigs;
    while ((soak->only_i2c && !rig->i2c_khz) || (wanted && !strstr(rig->wiring, wanted)));
    set_geometry(rig, true);
    setenv("LCDCTL_WIRING", rig->wiring, 1);
    setenv("LCDCTL_MODE", rig->mode, 1);
    setenv("LCDCTL_MODULE", rig->module ? rig->module : "", 1);
    unlink(MOCK_FILE);
    unlink("output");
    hazard_damage_state(STATE_FILES, 1);
    soak->rig = rig;
    soak->logged = 0;
    soak->book.pages[BOOK_MAIN] =
        (struct model){.cols = rig->cols,
                       .rows = rig->rows,
                       .line_cells = rig->module && strcmp(rig->module, "ws0010") == 0 ? 64 : 40};
    book_forget(&soak->book);
    run(soak, &(struct move){.words = {"mock", "fault", "clear"}, .count = 3});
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
static const char *compare(struct soak *soak, const struct book *book)
{
    struct mock_glass glass;
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_SNAPSHOT);
    mock_look(mock, &glass);
    const bool violated = mock_stats(mock)->total[MOCK_VIOLATIONS];
    mock_release(mock, &error);
    struct model view = book_view(book);
    const char *complaint =
        violated ? "the mock counted a violation" : model_compare_light(&view, &glass);
    if (complaint || book->doubted)
        return complaint;
    soak->compared++;
    return model_compare(&view, &glass);
}

/* How often the text comes in what the commands have printed. */
static size_t count_in_output(const char *wanted)
{
    struct buffer text = {0};
    struct error error;
    size_t count = 0;
    file_read("output", MIB, &text, &error);
    for (const char *at = buffer_text(&text); (at = strstr(at, wanted)); at++)
        count++;
    buffer_free(&text);
    return count;
}

/* Whether the command prints the text that many times. */
static bool lists(struct soak *soak, struct move *command, const char *text, size_t times)
{
    const size_t before = count_in_output(text);
    return run(soak, command) == 0 && count_in_output(text) - before == times;
}

/* Compares the lists of alerts and pages with the book. The glass alone would not show that an
 * alert beneath another was dropped, or that a hidden page went stale. */
static const char *check_lists(struct soak *soak)
{
    struct move alerts = {.words = {"alert", "--list"}, .count = 2};
    struct move pages = {.words = {"page", "list"}, .count = 2};
    const unsigned stale = book_stale_pages(&soak->book);
    if (soak->book.alerts > 1 && roll(&soak->dice, 2) &&
        !lists(soak, &alerts, "\n", soak->book.alerts))
        return "alert --list does not have one line for each alert";
    if (stale && roll(&soak->dice, 4) == 0 && !lists(soak, &pages, "  stale", stale))
        return "page list does not say which pages are stale";
    return NULL;
}

/* Updates the book for a move that was drawn, as `next` has it, but whose state could not be
 * saved. */
static void keep_unsaved(struct book *book, const struct book *next, const struct move *move)
{
    struct model *main_page = &book->pages[BOOK_MAIN];
    if (move->writes_main || (book_shows_main(book) && !book_shows_main(next)))
        book_forget_main(book);
    if (move->loads_glyph)
        memset(main_page->slot_known, false, sizeof main_page->slot_known);
    if (move->lights) {
        main_page->backlight = MODEL_UNKNOWN;
        book->colour = 0;
    }
    book_share(book, main_page);
    book->doubted = true;
    for (enum job_kind job = 0; job < JOBS; job++)
        book->jobs[job].gave_way = next->jobs[job].gave_way;
    if (move->action != ACTION_RUN) {
        const bool lost = move->action == ACTION_TURN && book->jobs[move->job].lost;
        const unsigned made = move->action == ACTION_TURN ? book->jobs[move->job].made : 0;
        book->jobs[move->job] = next->jobs[move->job];
        book->jobs[move->job].made = made;
        book->jobs[move->job].lost |= lost;
    }
}

/* A marquee or a flip that has given way wakes at once, and ends without a frame. */
static bool end_replaced(struct soak *soak)
{
    for (enum job_kind kind = JOB_MARQUEE; kind <= JOB_FLIP; kind++) {
        struct job *job = &soak->book.jobs[kind];
        if (!job->running || !job->gave_way)
            continue;
        job->running = false;
        soak->gave_way++;
        if (run(soak, &(struct move){.action = ACTION_TURN, .job = kind, .hangs_up = true}) != 0)
            return false;
    }
    return true;
}

static bool may_fail(int status, enum effect effect, const struct move *move)
{
    if (WIFSIGNALED(status))
        return effect == INTERRUPTS && WTERMSIG(status) == SIGKILL;
    return (effect == INTERRUPTS && WEXITSTATUS(status) == EX_IOERR) ||
           (effect == FILLS_DISK && move->needs_state && WEXITSTATUS(status) == EX_CANTCREAT);
}

static void choose_move(struct soak *soak, struct book *next, struct move *move)
{
    const bool lightless = soak->rig->gpio && !strstr(soak->rig->wiring, "bl=");
    for (bool chosen = false; !chosen;) {
        *next = soak->book;
        move_choose(&soak->dice, next, move);
        if (move->action == ACTION_KILL) {
            str_append(log_line(soak), sizeof soak->log[0], "kill job %d", move->job);
            kill_job(soak, move->job);
        }
        chosen = move->action != ACTION_KILL && !(rig_is_write_only(soak->rig) && move->reads) &&
                 !(lightless && move->lights && move->action != ACTION_TURN);
    }
    next->doubted &= move->only_looks;
    if (move->action == ACTION_RUN && !rig_is_write_only(soak->rig) && roll(&soak->dice, 8) == 0) {
        memmove(move->words[1], move->words[0], move->count++ * sizeof move->words[0]);
        snprintf(move->words[0], sizeof move->words[0], "--pace=busy");
    }
}

/* Returns what went wrong, or NULL. */
static const char *take_step(struct soak *soak)
{
    const struct rig *rig = soak->rig;
    const struct hazard *hazard = choose_hazard(soak);
    const enum effect effect = hazard ? hazard->effect : HARMLESS;
    const unsigned effects = hazard ? hazard_effects(hazard->name) : 0;
    bool fired = hazard && strike(soak, hazard);
    struct book next;
    struct move move;
    choose_move(soak, &next, &move);
    /* The geometry is left out only where the rig allows that: a module gives one too, and a second
     * E is refused without one. */
    if (effect == OMITS_GEOMETRY && move.draws && book_holds_more(&soak->book) && !rig->module &&
        !strstr(rig->wiring, "e2")) {
        set_geometry(rig, false);
        fired = rig->cols != 16 || rig->rows != 2;
    }
    int status = run(soak, &move);
    bool unsaved = hazard_save_failed();
    set_geometry(rig, true);
    fired |= unsaved || (hazard && hazard_effects(hazard->name) > effects);
    if (hazard)
        soak->fired[hazard - hazards] += fired;
    if (effect == NEEDS_READS)
        hazard_inject("clear", NULL);
    /* A job rides out a frame that fails, and must have drawn it by the end of its next turn. */
    if (status == PROCESS_WAITS &&
        ((effect == INTERRUPTS && fired) || (unsaved && move.needs_state))) {
        status = run(soak, &(struct move){.action = ACTION_TURN, .job = move.job});
        /* A flip may or may not have seen its page come up before the frame failed. */
        if (status == PROCESS_WAITS && move.resumes) {
            status = run(soak, &(struct move){.action = ACTION_TURN, .job = move.job});
            move_turn_flip(&soak->dice, &next, &next.jobs[move.job], &move);
            book_drop_found(&next, move.decides);
        }
        unsaved = false;
    }
    if (status != 0 && status != PROCESS_WAITS) {
        if (move.action != ACTION_RUN)
            soak->book.jobs[move.job].running = false;
        return may_fail(status, effect, &move) ? NULL : "the command failed; see the file 'output'";
    }
    if ((status == PROCESS_WAITS) != (move.action != ACTION_RUN && next.jobs[move.job].running))
        return status ? "the command should have ended" : "the command should not have ended";
    if (unsaved && move.needs_state)
        return "the command could not save, and should have failed";
    if (unsaved) {
        /* A second frame starts from what the first could not save. */
        keep_unsaved(&soak->book, &next, &move);
        struct book again = soak->book;
        again.doubted = false;
        if (move_catch_up(&again, &move)) {
            next = again;
            keep_unsaved(&soak->book, &next, &move);
        }
    } else {
        soak->book = next;
    }
    if (!end_replaced(soak))
        return "a job whose text was replaced should have ended with status 0";
    const char *unlisted = unsaved ? NULL : check_lists(soak);
    if (unlisted)
        return unlisted;
    /* Nothing shows a lost strobe on write-only wiring, or a lost shift on eight wires. The next
     * run must be right. */
    const bool unseen =
        rig_is_write_only(rig) || (strstr(rig->wiring, "8bit") && book_view(&next).shift);
    return effect == LOSES_STROBE && fired && unseen ? NULL : compare(soak, &next);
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
    const char *idle = NULL;
    unsigned faults = 0;
    for (size_t i = 0; i < HAZARDS; i++) {
        faults += soak->fired[i];
        if (!soak->fired[i] &&
            (soak->storm ? hazards[i].effect == LOSES_STROBE : hazards[i].effect != REPAIRS))
            idle = hazards[i].name;
    }
    for (size_t i = 0; i < COUNT(quirks); i++)
        if (!soak->quirks_fired[i] && strcmp(quirks[i], "none") != 0)
            idle = quirks[i];
    if (thorough && !soak->gave_way) {
        puts("no job ever gave way to newer text");
        return false;
    }
    if (thorough && idle) {
        printf("the fault %s never fired\n", idle);
        return false;
    }
    printf("%lu steps, %u faults fired, %u screens compared, none wrong\n", steps, faults,
           soak->compared);
    return true;
}

int main(int argc, char **argv)
{
    static struct soak soak;
    const char *preload = nonempty_env("LD_PRELOAD");
    if (argc < 5 || !preload || !strstr(preload, "host.so") || chdir(argv[2]) != 0) {
        fputs("usage: LD_PRELOAD=.../host.so soak LCDCTL DIRECTORY STEPS SEED [storm | i2c-dev]\n",
              stderr);
        return EXIT_FAILURE;
    }
    const unsigned long steps = strtoul(argv[3], NULL, 10);
    const char *complaint = NULL;
    soak.program = argv[1];
    soak.only_i2c = argc > 5 && strcmp(argv[5], "i2c-dev") == 0;
    soak.storm = argc > 5 && !soak.only_i2c;
    soak.dice.state = strtoull(argv[4], NULL, 10);
    setenv("LCDCTL_DEVICE", "mock:" MOCK_FILE, 1);
    setenv("LCDCTL_STATE_DIR", ".", 1);
    setenv("LCDCTL_CONFIG", "/dev/null", 1);
    for (unsigned long step = 0; step < steps && !complaint; step++) {
        if (step % STEPS_PER_RIG == 0)
            set_up(&soak, step / STEPS_PER_RIG);
        complaint = take_step(&soak);
        if (complaint)
            report(&soak, step, complaint);
    }
    leave_rig(&soak);
    return !complaint && sum_up(&soak, steps) ? EXIT_SUCCESS : EXIT_FAILURE;
}
