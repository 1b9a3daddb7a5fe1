#include <errno.h>
#include <sys/stat.h>
#include <sysexits.h>
#include <unistd.h>

#include "cli/commands/mock.h"
#include "cli/output.h"
#include "cli/script.h"
#include "cli/streams.h"
#include "config/glyph_folder.h"

static const int exit_statuses[] = {
    [ERROR_NONE] = EX_SOFTWARE,     [ERROR_FAULT_FOUND] = 1,
    [ERROR_USAGE] = EX_USAGE,       [ERROR_DATA] = EX_DATAERR,
    [ERROR_NO_INPUT] = EX_NOINPUT,  [ERROR_UNAVAILABLE] = EX_UNAVAILABLE,
    [ERROR_IO] = EX_IOERR,          [ERROR_OUT_OF_STEP] = EX_IOERR,
    [ERROR_MISMATCH] = EX_IOERR,    [ERROR_SILENT] = EX_IOERR,
    [ERROR_BUSY] = EX_TEMPFAIL,     [ERROR_PERMISSION] = EX_NOPERM,
    [ERROR_VIOLATION] = EX_IOERR,   [ERROR_CONFIG] = EX_CONFIG,
    [ERROR_UNSAVED] = EX_CANTCREAT, [ERROR_NO_LCD] = EX_IOERR,
    [ERROR_SYSTEM] = EX_OSERR,      [ERROR_NO_ADAPTER] = EX_UNAVAILABLE,
};

/* A command that was given no geometry may take the remembered one. */
static bool keep_geometry(const struct cmdline *cmdline, struct client *client, struct error *error)
{
    const unsigned flags = cmdline->command->flags;
    if (flags & (COMMAND_OWN_GEOMETRY | COMMAND_NEEDS_NO_SETUP))
        return true;
    const bool kept = client_keep_geometry(client, error);
    mock_command_equip(&client->setup, cmdline->options[OPT_TRACE]);
    return kept || (flags & COMMAND_DIAGNOSES);
}

/* Many programs take "-" for standard input. To a command that shows text, it is text. */
static void note_lone_dash(const struct context *context)
{
    const struct cmdline *cmdline = context->cmdline;
    struct stat input;
    if (cmdline->count && option_is_taken(cmdline->command->options, OPT_ESCAPES) &&
        !(cmdline->command->flags & COMMAND_WRAPS_ANOTHER) &&
        strcmp(cmdline->words[cmdline->count - 1], "-") == 0 && fstat(STDIN_FILENO, &input) == 0 &&
        (S_ISFIFO(input.st_mode) || S_ISREG(input.st_mode)))
        notes_add(client_notes(context->client), NOTE_AS_TYPED,
                  "'-' is shown as it was typed; to show standard input, give no text at all");
}

static bool run(const struct cmdline *cmdline, struct error *error)
{
    static struct settings settings;
    static struct font font = {.find_own = glyph_folder_find};
    static struct textbox notice;
    struct client client = {.notify = output_complain,
                            .attended = isatty(STDERR_FILENO),
                            .strict = cmdline->options[OPT_STRICT]};
    struct charset charset;
    struct context context = {cmdline, &settings, &client, &charset};
    if (cmdline->options[OPT_VERSION]) {
        output_line("lcdctl " PACKAGE_VERSION);
        return true;
    }
    if (cmdline->options[OPT_HELP] || cmdline->options[OPT_USAGE]) {
        help_print(cmdline);
        return true;
    }
    if (!(cmdline->command->flags & COMMAND_NEEDS_NO_SETUP) &&
        (!settings_gather(cmdline->options, &settings, error) ||
         !settings_choose_state_dir(&settings, error) ||
         !settings_to_setup(&settings, &client.setup, &client.verbose, error)))
        return false;
    charset = (struct charset){client.setup.rom, &font};
    client.fitter = fit_for(&charset);
    if (!(cmdline->command->flags & COMMAND_NEEDS_NO_SETUP))
        mock_command_equip(&client.setup, cmdline->options[OPT_TRACE]);
    if (cmdline->options[OPT_TRACE] && !client.setup.device.emulation)
        return fail(error, ERROR_USAGE, "--trace records the mock's pins; add --device mock");
    client.page = settings.values[OPT_PAGE].text;
    note_lone_dash(&context);
    return context_choose_page(&context, error) && keep_geometry(cmdline, &client, error) &&
           context_choose_notice(&context, &notice, error) &&
           client_rest(&client, cmdline->command->run(&context, error), error);
}

/* Gathers the arguments. For a script that begins with "#!lcdctl -g 20x4 batch", the kernel passes
 * all that follows the program as one argument, which is split here. */
static bool gather_arguments(char **given, size_t count, struct words *words, struct error *error)
{
    const bool joined = count >= 2 && strpbrk(given[0], " \t") && strstr(given[0], "batch") &&
                        access(given[1], X_OK) == 0;
    struct script line = {.rest = given[0]};
    if (joined && !script_next(&line, words, error))
        return false;
    for (size_t i = joined; i < count; i++)
        script_add_word(words, given[i]);
    return true;
}

int main(int argc, char **argv)
{
    struct error error = {0};
    struct words words = {0};
    struct cmdline cmdline = {0};
    streams_open();
    if (argc > 1 && strcmp(argv[1], "--complete") == 0) {
        complete_print(argv + 2, (size_t)argc - 2);
        return EX_OK;
    }
    bool done = gather_arguments(argv + 1, argc > 1 ? (size_t)argc - 1 : 0, &words, &error) &&
                cmdline_parse(script_words(&words), words.count, &cmdline, &error) &&
                run(&cmdline, &error);
    if (!streams_finish() && done)
        done = fail(&error, ERROR_IO, "cannot write to standard output: %s", strerror(errno));
    if (!done && *error.message)
        output_complain("%s", error.message);
    cmdline_free(&cmdline);
    script_free_words(&words);
    return done ? EX_OK : exit_statuses[error.kind];
}
