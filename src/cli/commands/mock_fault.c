
#include "cli/commands/mock.h"
#include "cli/output.h"
#include "session/state.h"

static void list_faults(void)
{
    output_line("\nFaults:");
    for (size_t i = 0; i < mock_fault_names.count; i++) {
        const struct mock_fault_help *fault = mock_fault_at(i);
        output_format("  %s %s\n      %s\n", fault->name, fault->arguments, fault->summary);
    }
}

/* Makes the state out of date: it stays valid, but says that the screen is blank. */
static void make_stale(struct buffer *content)
{
    struct state state = {0};
    struct commit commit;
    if (codec_read(&state_format, &state, content) == CODEC_GOOD) {
        screen_clear(&state.pages.glass);
        screen_commit(&state.pages.glass, (struct fitter){0}, &commit);
        content->size = 0;
        codec_write(&state_format, &state, content);
    }
    pages_free(&state.pages);
}

static bool damage_state(struct mock *mock, const struct port *port, const char *word,
                         struct error *error)
{
    enum { MISSING, STALE, TRUNCATED, CORRUPT };
    const int damage =
        names_choose("damage", word, *CHOICES("missing", "stale", "truncated", "corrupt"), error);
    const struct state_name name = state_file_name(port);
    struct buffer content = {0};
    struct state_dir dir;
    state_dir_open(&dir);
    const bool present = damage >= 0 && state_dir_read(&dir, name.text, &content) && content.size;
    if (present && damage == STALE)
        make_stale(&content);
    else if (present && damage == TRUNCATED)
        content.size /= 2;
    else if (present)
        content.data[content.size / 2] ^= 1;
    mock_count_effect(mock, EFFECT_STATE,
                      damage == MISSING
                          ? state_dir_remove(&dir, name.text) && present
                          : present && state_dir_write(&dir, name.text, &content, error));
    state_dir_close(&dir);
    buffer_free(&content);
    return damage >= 0;
}

static bool run(struct context *context, struct error *error)
{
    const char *const *words = (const char *const *)context->cmdline->words;
    struct port port;
    const int fault = names_choose("fault", words[0], mock_fault_names, error);
    struct mock *mock = fault < 0 ? NULL : mock_command_load(context, MOCK_EXCLUSIVE, &port, error);
    if (!mock)
        return false;
    const bool injected = mock_inject(mock, words, context->cmdline->count, error) &&
                          (strcmp(mock_fault_at((size_t)fault)->name, "state") != 0 ||
                           damage_state(mock, &port, words[1], error));
    return mock_release(mock, error) && injected;
}

const struct command command_mock_fault = {
    .name = "mock fault",
    .arguments = "FAULT [ARG...]",
    .summary = "Inject a fault into the emulated hardware.",
    .example = "lcdctl --device mock mock fault stuck db5 low",
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_OWN_GEOMETRY,
    .first_words = &mock_fault_names,
    .run = run,
    .more_help = list_faults,
};
