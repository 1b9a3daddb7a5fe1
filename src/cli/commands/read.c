#include "cli/context.h"
#include "cli/output.h"
#include "render/raster.h"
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

static void print_screen(const struct screen *screen, enum rom rom, enum format format, size_t tint)
{
    struct buffer text = {0};
    struct buffer drawn = {0};
    struct raster raster;
    gather_text(screen, rom, &text);
    raster_of_screen(&raster, screen, rom, tint);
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
        render_dots(&drawn, &raster);
        break;
    case FORMAT_SVG:
        render_svg(&drawn, &raster, buffer_text(&text));
        break;
    }
    output_buffer(&drawn);
    buffer_free(&text);
}

static bool recall(struct context *context, struct screen *screen, struct error *error)
{
    if (!client_open(context->client, error))
        return false;
    *screen = *session_screen(context->client->session);
    return session_remembers(context->client->session) ||
           fail(error, ERROR_UNAVAILABLE,
                "nothing is remembered of this display; 'lcdctl show' something first");
}

static bool run(struct context *context, struct error *error)
{
    size_t format;
    size_t tint;
    const bool remembered = context_option(context, OPT_REMEMBERED);
    struct read_query query = {0};
    struct update update = inspect_ram(&query);
    if (!context_choice(context, OPT_FORMAT, &format, error) ||
        !context_choice(context, OPT_COLOR, &tint, error) ||
        (!remembered && !context_require_reads(context, "try 'lcdctl read --remembered'", error)))
        return false;
    if (context->client->checking)
        return true;
    if (!(remembered ? recall(context, &query.screen, error)
                     : client_update(context->client, &update, error)))
        return false;
    /* A pager at the other end of the pipe must not keep the adapter busy. */
    if (!context->client->in_batch && !client_close(context->client, true, error))
        return false;
    print_screen(&query.screen, context->client->setup.rom, (enum format)format, tint);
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
