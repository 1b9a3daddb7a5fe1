#include "cli/context.h"
#include "cli/output.h"
#include "render/raster.h"
#include "text/transcribe.h"

enum format { FORMAT_TEXT, FORMAT_HEX, FORMAT_JSON, FORMAT_DOTS, FORMAT_SVG };

/* What is to be printed. */
struct view {
    struct screen screen;
    rgb colour; /* of the light while it is on; black if the light is a plain one */
    struct tint tint;
};

static void gather_text(const struct screen *screen, enum rom rom, struct buffer *text)
{
    for (unsigned row = 0; row < screen->geometry.rows; row++) {
        transcribe_row(screen, rom, row, text);
        buffer_add_text(text, "\n");
    }
}

static void print_codes(const struct screen *screen, uint8_t row, bool json)
{
    for (uint8_t col = 0; col < screen->geometry.cols; col++) {
        if (col)
            output_char(json ? ',' : ' ');
        output_format(json ? "%u" : "%02x", transcribe_code(screen, (struct position){row, col}));
    }
}

static void print_json(const struct screen *screen, rgb colour, char *text)
{
    const struct position cursor = screen_cursor_position(screen);
    output_format("{\"cols\":%u,\"rows\":%u,\"text\":[", screen->geometry.cols,
                  screen->geometry.rows);
    for (const char *line; (line = str_next_line(&text));) {
        output_json(line);
        output_text(*text ? "," : "],\"codes\":[");
    }
    for (uint8_t row = 0; row < screen->geometry.rows; row++) {
        output_text(row ? ",[" : "[");
        print_codes(screen, row, true);
        output_char(']');
    }
    output_format("],\"cursor\":{\"row\":%u,\"col\":%u},\"display\":%s,\"backlight\":%s",
                  cursor.row + 1u, cursor.col + 1u, json_truth(screen->display),
                  json_truth(screen->backlight));
    if (colour)
        output_format(",\"color\":\"%s\"", colour_name(colour).text);
    output_line("}");
}

static void print_screen(const struct view *view, enum rom rom, enum format format)
{
    const struct screen *screen = &view->screen;
    struct buffer text = {0};
    struct buffer drawn = {0};
    struct raster raster;
    gather_text(screen, rom, &text);
    raster_of_screen(&raster, screen, rom, view->tint);
    switch (format) {
    case FORMAT_TEXT:
        output_text(buffer_text(&text));
        break;
    case FORMAT_HEX:
        for (uint8_t row = 0; row < screen->geometry.rows; row++) {
            print_codes(screen, row, false);
            output_char('\n');
        }
        break;
    case FORMAT_JSON:
        print_json(screen, view->colour, buffer_text(&text));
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

/* Gets the screen to print. A page that is not on the glass cannot be read back, so it comes from
 * the state. */
static bool fetch(struct client *client, bool reading, struct view *view, struct error *error)
{
    struct read_query query = {0};
    struct update update = inspect_ram(&query);
    if ((reading && !client_update(client, &update, error)) ||
        !client_recall_screen(client, client->page, &view->screen, error))
        return false;
    const struct pages *pages = client_recall(client, error);
    if (!pages)
        return false;
    view->colour = wiring_nearest_colour(&client->setup.wiring,
                                         client->page ? pages->colour : pages_light(pages).colour);
    return client_remembers(client) ||
           fail(error, ERROR_UNAVAILABLE,
                "nothing is remembered of this display; 'lcdctl show' something first");
}

static bool run(struct context *context, struct error *error)
{
    struct client *client = context->client;
    struct view view = {0};
    size_t format;
    const bool reading = !context_option(context, OPT_REMEMBERED) &&
                         (!client->page || setup_can_read(&client->setup));
    if (!context_choice(context, OPT_FORMAT, &format, error) ||
        !raster_parse_tint(context_option(context, OPT_COLOR), &view.tint, error) ||
        (reading && !context_require_reads(context, "try 'lcdctl read --remembered'", error)))
        return false;
    if (context_option(context, OPT_JSON)) {
        if (context_option(context, OPT_FORMAT) && format != FORMAT_JSON)
            return fail(error, ERROR_USAGE, "give --json or another --format, not both");
        format = FORMAT_JSON;
    }
    /* The adapter is freed before anything is printed, so that a pager does not keep it busy. */
    if (!client_rest(client, fetch(client, reading, &view, error), error))
        return false;
    if (view.colour && !context_option(context, OPT_COLOR))
        view.tint = raster_tint_of(view.colour);
    print_screen(&view, client->setup.rom, (enum format)format);
    return true;
}

const struct command command_read = {
    .name = "read",
    .summary = "Read the screen back from the controller.",
    .example = "lcdctl read --format json",
    .options = OPTION(OPT_FORMAT) | OPTION(OPT_JSON) | OPTION(OPT_REMEMBERED) | OPTION(OPT_COLOR),
    .run = run,
};
