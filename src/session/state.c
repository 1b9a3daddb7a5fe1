#include "session/state.h"

#include <ctype.h>
#include <stdio.h>

#include "base/clock.h"

/* Changing this list, or those that it calls, means a new version and a migration. */
static void fields(struct codec *codec, void *value)
{
    struct state *state = value;
    struct geometry geometry = state->pages.glass.geometry;
    CODEC_FIELD(codec, geometry.cols, MAX_COLS);
    CODEC_FIELD(codec, geometry.rows, MAX_ROWS);
    CODEC_FIELD(codec, geometry.controllers, MAX_CONTROLLERS);
    codec_flag(codec, &geometry.split);
    codec->damaged |= !geometry.controllers || !geometry_cells(&geometry) ||
                      geometry_cells(&geometry) > MAX_CELLS;
    if (codec->damaged)
        return;
    /* The one screen of version 1 becomes the main page. */
    if (codec->reading)
        pages_init(&state->pages, &geometry, clock_now_ns());
    CODEC_FIELD(codec, state->instance, UINT32_MAX);
    codec_flag(codec, &state->unfinished);
    codec_flag(codec, &state->slow);
    if (codec->version >= 2) {
        codec_flag(codec, &state->foreign);
        CODEC_FIELD(codec, state->font, 3);
    }
    pages_code(codec, &state->pages);
}

const struct codec_format state_format = {.kind = "state", .version = 2, .fields = fields};

/* A serial number is whatever the adapter says it is, so it must not become a path. */
struct state_name state_file_name(const struct port *port)
{
    struct state_name name;
    snprintf(name.text, sizeof name.text, "%s.state", port->identity);
    for (size_t i = 0; port->identity[i]; i++)
        if (!isalnum((unsigned char)name.text[i]))
            name.text[i] = '-';
    return name;
}

bool state_load(const struct state_dir *dir, const struct port *port,
                const struct geometry *geometry, struct state *state)
{
    struct buffer content = {0};
    const bool good = state_dir_read(dir, state_file_name(port).text, &content) &&
                      codec_read(&state_format, state, &content) == CODEC_GOOD &&
                      state->instance == port->instance &&
                      memcmp(&state->pages.glass.geometry, geometry, sizeof *geometry) == 0;
    buffer_free(&content);
    if (!good) {
        pages_free(&state->pages);
        *state = (struct state){.instance = port->instance, .foreign = true};
        pages_init(&state->pages, geometry, clock_now_ns());
    }
    return good;
}

bool state_save(const struct state_dir *dir, const struct port *port, struct state *state,
                struct error *error)
{
    struct buffer content = {0};
    codec_write(&state_format, state, &content);
    const bool saved = state_dir_write(dir, state_file_name(port).text, &content, error);
    buffer_free(&content);
    return saved;
}
