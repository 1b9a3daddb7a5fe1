#include "cli/output.h"
#include "cli/picture.h"
#include "text/readback.h"

enum format { FORMAT_TEXT, FORMAT_HEX, FORMAT_JSON, FORMAT_DOTS, FORMAT_SVG };

static void gather_text(const struct screen *screen, enum rom rom, struct buffer *text)
{
    for (unsigned row = 0; row < screen->geometry.rows; row++) {
        readback_row(screen, rom, row, text);
        buffer_add_text(text, "\n");
    }
}

static void print_codes(const struct screen *screen, uint8_t row, bool json)
{
    for (uint8_t col = 0; col < screen->geometry.cols; col++) {
        if (col)
            putchar(json ? ',' : ' ');
        printf(json ? "%u" : "%02x", readback_code(screen, (struct position){row, col}));
    }
}

static void print_json(const struct screen *screen, char *text)
{
    const struct position cursor = screen_cursor_position(screen);
    printf("{\"cols\":%u,\"rows\":%u,\"text\":[", screen->geometry.cols, screen->geometry.rows);
    for (const char *line; (line = str_next_line(&text));) {
        output_json(line);
        fputs(*text ? "," : "],\"codes\":[", stdout);
    }
    for (uint8_t row = 0; row < screen->geometry.rows; row++) {
        fputs(row ? ",[" : "[", stdout);
        print_codes(screen, row, true);
        putchar(']');
    }
    printf("],\"cursor\":{\"row\":%u,\"col\":%u},\"display\":%s,\"backlight\":%s}\n",
           cursor.row + 1u, cursor.col + 1u, json_truth(screen->display),
           json_truth(screen->backlight));
}

static void print_screen(const struct screen *screen, enum rom rom, enum format format,
                         struct picture *picture)
{
    struct buffer text = {0};
    gather_text(screen, rom, &text);
    picture_of_screen(picture, screen, rom);
    switch (format) {
    case FORMAT_TEXT:
        fputs(buffer_text(&text), stdout);
        break;
    case FORMAT_HEX:
        for (uint8_t row = 0; row < screen->geometry.rows; row++) {
            print_codes(screen, row, false);
            putchar('\n');
        }
        break;
    case FORMAT_JSON:
        print_json(screen, buffer_text(&text));
        break;
    case FORMAT_DOTS:
        picture_print_dots(picture);
        break;
    case FORMAT_SVG:
        picture_print_svg(picture, buffer_text(&text));
        break;
    }
    buffer_free(&text);
}

static bool recall(struct context *context, struct screen *screen, struct error *error)
{
    if (!context_open(context, error))
        return false;
    *screen = *session_screen(context->session);
    return session_remembers(context->session) ||
           fail(error, ERROR_UNAVAILABLE,
                "nothing is remembered of this display; 'lcdctl show' something first");
}

static bool run(struct context *context, struct error *error)
{
    static const char *const formats[] = {"text", "hex", "json", "dots", "svg"};
    const char *name = context_option(context, OPT_FORMAT);
    const int format = name ? names_choose("format", name, NAMES(formats), error) : FORMAT_TEXT;
    const bool remembered = context_option(context, OPT_REMEMBERED);
    struct picture picture;
    struct read_query query = {0};
    struct update update = inspect_ram(&query);
    if (format < 0 || !picture_init(&picture, context, error) ||
        (!remembered && !context_require_reads(context, "try 'lcdctl read --remembered'", error)))
        return false;
    if (context->checking)
        return true;
    if (!(remembered ? recall(context, &query.screen, error)
                     : context_update(context, &update, error)))
        return false;
    /* A pager at the other end of the pipe must not keep the adapter busy. */
    if (!context->in_batch && !context_close(context, true, error))
        return false;
    print_screen(&query.screen, context->setup.rom, (enum format)format, &picture);
    return true;
}

const struct command command_read = {
    .name = "read",
    .arguments = "",
    .summary = "Read the screen back from the controller.",
    .example = "lcdctl read --format json",
    .options = OPTION(OPT_FORMAT) | OPTION(OPT_REMEMBERED) | OPTION(OPT_COLOR),
    .run = run,
};
