
#include "base/decoder.h"
#include "base/file.h"
#include "base/wait.h"
#include "cli/context.h"
#include "cli/output.h"
#include "cli/script.h"
#include "config/glyph_folder.h"
#include "config/library.h"

#define SCRIPT_LIMIT MIB

/* One line of the script, taken apart. Its options are kept in the batch's list and not as a whole
 * table, since a script may have many thousands of lines. */
struct batch_step {
    unsigned line;
    const struct command *command; /* NULL for sleep */
    uint64_t sleep_ns;
    char **words;
    size_t count;
    size_t option_count;
};

struct given_option {
    enum option_id id;
    const char *value;
};

struct batch {
    struct context *context;
    const char *label;
    struct buffer text; /* the script, which the steps point into */
    struct buffer steps;
    struct buffer options; /* a struct given_option for each option of each step, in order */
};

static struct batch_step *step_at(const struct batch *batch, size_t index)
{
    return index < batch->steps.size / sizeof(struct batch_step)
               ? (struct batch_step *)(void *)batch->steps.data + index
               : NULL;
}

static bool suits_batch(const struct cmdline *cmdline, struct error *error)
{
    for (enum option_id id = 0; id < FIRST_COMMAND_OPTION; id++)
        if (cmdline->options[id] && id != OPT_VERBOSE && id != OPT_PAGE)
            return fail(error, ERROR_USAGE,
                        "--%s is for the whole batch; give it to 'lcdctl batch'", option_name(id));
    return !(cmdline->command->flags & COMMAND_NOT_IN_BATCH) ||
           fail(error, ERROR_USAGE, "'%s' cannot be used in a batch", cmdline->command->name);
}

static bool parse_step(struct batch *batch, char **words, size_t count, struct batch_step *step,
                       struct error *error)
{
    if (strcmp(words[0], "sleep") == 0)
        return (count == 2 && parse_duration(words[1], SECOND, &step->sleep_ns)) ||
               fail(error, ERROR_USAGE, "sleep takes one time, such as 2, 0.5 or 100ms");
    struct cmdline cmdline;
    const bool good = cmdline_parse(words, count, &cmdline, error) && suits_batch(&cmdline, error);
    step->command = cmdline.command;
    step->words = cmdline.words;
    step->count = cmdline.count;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (cmdline.options[id]) {
            buffer_add(&batch->options, &(struct given_option){id, cmdline.options[id]},
                       sizeof(struct given_option));
            step->option_count++;
        }
    }
    return good;
}

static bool parse_script(struct batch *batch, struct error *error)
{
    struct words words = {0};
    struct script script = {.rest = buffer_text(&batch->text)};
    bool good = true;
    while (good && (good = script_next(&script, &words, error)) && words.count) {
        struct batch_step step = {.line = script.line};
        good = parse_step(batch, script_words(&words), words.count, &step, error);
        buffer_add(&batch->steps, &step, sizeof step);
    }
    script_free_words(&words);
    return good || fail_in(error, "%s:%u", batch->label, script.line);
}

static bool run_command(const struct context *outer, const struct cmdline *cmdline,
                        struct error *error)
{
    struct client *client = outer->client;
    struct context context = {cmdline, outer->settings, client, outer->charset};
    const struct client whole = *client;
    struct textbox notice;
    client->verbose |= cmdline->options[OPT_VERBOSE] != NULL;
    client->strict = cmdline->options[OPT_STRICT];
    const bool done = context_choose_page(&context, error) &&
                      context_choose_notice(&context, &notice, error) &&
                      cmdline->command->run(&context, error);
    /* A line's options end with it. */
    client->verbose = whole.verbose;
    client->page = whole.page;
    client->fronts = whole.fronts;
    client->sets_expiry = whole.sets_expiry;
    client->expire_ns = whole.expire_ns;
    client->notice = whole.notice;
    return done;
}

static bool run_sleep(struct client *client, uint64_t duration_ns, bool last, struct error *error)
{
    if (client->checking)
        return true;
    streams_flush();
    /* A sleep on the last line ends with an update, so that the exit status speaks for the glass as
     * it is at the end. */
    return client_sleep(client, clock_now_ns() + duration_ns, error) &&
           (!last || interrupt_pending() ||
            client_update(client, &(struct update){.scope = SCOPE_NONE}, error));
}

static bool run_pass(const struct batch *batch, struct error *error)
{
    struct client *client = batch->context->client;
    const struct given_option *option = (const void *)batch->options.data;
    const struct batch_step *step;
    for (size_t i = 0; (step = step_at(batch, i)) && !interrupt_pending(); i++) {
        struct cmdline cmdline = {step->command, .words = step->words, .count = step->count};
        for (size_t left = step->option_count; left; left--, option++)
            cmdline.options[option->id] = option->value;
        if (!(step->command ? run_command(batch->context, &cmdline, error)
                            : run_sleep(client, step->sleep_ns, !step_at(batch, i + 1), error)) ||
            (interrupt_stop_pending() && !client_close(client, true, error)))
            return fail_in(error, "%s:%u", batch->label, step->line);
    }
    return true;
}

/* Runs the script without the display, and in silence. */
static bool check_pass(const struct batch *batch, struct pages *rehearsal, struct error *error)
{
    struct client *client = batch->context->client;
    client->checking = true;
    client->rehearsal = rehearsal;
    output_mute(true);
    const bool good = run_pass(batch, error);
    output_mute(false);
    client->checking = false;
    client->rehearsal = NULL;
    return good;
}

static bool check_then_run(const struct batch *batch, struct error *error)
{
    struct client *client = batch->context->client;
    client->in_batch = true;
    library_keep_files();
    glyph_folder_keep();
    if (!check_pass(batch, NULL, error) || !client_open(client, PURPOSE_DRAW, error))
        return false;
    /* The script is rehearsed on a copy of the pages. Whether a line's text finds its slots, or its
     * page is there, depends on the lines before it. */
    struct pages rehearsal = {0};
    pages_copy(&rehearsal, session_pages(client->session));
    const bool fits = check_pass(batch, &rehearsal, error);
    pages_free(&rehearsal);
    return fits && run_pass(batch, error);
}

static bool run(struct context *context, struct error *error)
{
    const char *path = context->cmdline->count ? context->cmdline->words[0] : "-";
    struct batch batch = {.context = context, .label = file_label(path)};
    if (!file_read(path, SCRIPT_LIMIT, &batch.text, error))
        return false;
    decoder_convert(&batch.text);
    const bool done = parse_script(&batch, error) && check_then_run(&batch, error);
    /* The script is over, so the client's next rest frees the adapter. */
    context->client->in_batch = false;
    for (size_t i = 0; step_at(&batch, i); i++)
        free(step_at(&batch, i)->words);
    buffer_free(&batch.steps);
    buffer_free(&batch.options);
    buffer_free(&batch.text);
    return done;
}

const struct command command_batch = {
    .name = "batch",
    .arguments = "[FILE]",
    .summary = "Check a script of commands, then run it while other jobs wait.",
    .example = "printf 'clear\\nprint Hi\\nsleep 0.1\\nbar --row 2 50\\n' | lcdctl batch",
    .options = OPTIONS_PAGE,
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_TAKES_FILES,
    .run = run,
};
