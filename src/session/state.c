#include "session/state.h"

#include <ctype.h>
#include <stdio.h>

static void cell_field(struct codec *codec, struct image *image, hd_address address)
{
    image_set(image, address,
              (uint16_t)codec_number(codec, image_value(image, address), IMAGE_UNKNOWN));
}

static void image_fields(struct codec *codec, struct image *image, struct cell_source *sources)
{
    for (unsigned i = 0; i < HD_DDRAM_SPAN; i++) {
        cell_field(codec, image, ddram_address(i));
        CODEC_FIELD(codec, sources[i].character, 0x10ffff);
        CODEC_FIELD(codec, sources[i].fallback, UINT8_MAX);
        codec_flag(codec, &sources[i].automatic);
    }
    for (unsigned i = 0; i < HD_CGRAM_SIZE; i++)
        cell_field(codec, image, cgram_address(0, i));
    image_code_registers(codec, image);
}

/* Changing this list means a new version and a migration. */
static void fields(struct codec *codec, void *value)
{
    struct state *state = value;
    struct screen *screen = &state->screen;
    CODEC_FIELD(codec, screen->geometry.cols, MAX_COLS);
    CODEC_FIELD(codec, screen->geometry.rows, MAX_ROWS);
    CODEC_FIELD(codec, screen->geometry.controllers, MAX_CONTROLLERS);
    codec_flag(codec, &screen->geometry.split);
    CODEC_FIELD(codec, state->instance, UINT32_MAX);
    codec_flag(codec, &state->unfinished);
    codec_flag(codec, &state->slow);
    CODEC_FIELD(codec, screen->cursor.row, MAX_ROWS);
    CODEC_FIELD(codec, screen->cursor.col, MAX_COLS);
    codec_flag(codec, &screen->cursor.newline);
    CODEC_FIELD(codec, screen->style, CURSOR_BOTH);
    codec_flag(codec, &screen->display);
    codec_flag(codec, &screen->backlight);
    CODEC_FIELD(codec, screen->user_slots, UINT8_MAX);
    for (size_t i = 0; i < screen->geometry.controllers; i++)
        image_fields(codec, &screen->images[i], screen->sources[i]);
}

const struct codec_format state_format = {.kind = "state", .version = 1, .fields = fields};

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

static bool fits(const struct state *state, const struct port *port,
                 const struct geometry *geometry)
{
    const struct screen *screen = &state->screen;
    return state->instance == port->instance &&
           memcmp(&screen->geometry, geometry, sizeof *geometry) == 0 &&
           screen->cursor.row < geometry->rows && screen->cursor.col <= geometry->cols;
}

bool state_load(const struct state_dir *dir, const struct port *port,
                const struct geometry *geometry, struct state *state)
{
    struct buffer content = {0};
    const bool good = state_dir_read(dir, state_file_name(port).text, &content) &&
                      codec_read(&state_format, state, &content) == CODEC_GOOD &&
                      fits(state, port, geometry);
    buffer_free(&content);
    if (!good) {
        *state = (struct state){.instance = port->instance};
        screen_init(&state->screen, geometry);
    }
    return good;
}

void state_save(const struct state_dir *dir, const struct port *port, struct state *state)
{
    struct buffer content = {0};
    codec_write(&state_format, state, &content);
    state_dir_write(dir, state_file_name(port).text, &content);
    buffer_free(&content);
}
