/* A screen in the state file. Changing these lists means a new version and a migration. */
#include "screen/screen.h"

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
        if (codec->version >= 2 && codec_number(codec, sources[i].wanted != 0, 1))
            CODEC_FIELD(codec, sources[i].wanted, 0x10ffff);
        if (codec->version >= 4 && sources[i].wanted == CELL_WANTS_GLYPH)
            for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
                CODEC_FIELD(codec, sources[i].wanted_glyph.rows[row], HD_GLYPH_MASK);
        if (codec->version >= 3)
            codec_flag(codec, &sources[i].adopted);
    }
    for (unsigned i = 0; i < HD_CGRAM_SIZE; i++)
        cell_field(codec, image, cgram_address(0, i));
    image_code_registers(codec, image);
}

static void cursor_fields(struct codec *codec, const struct geometry *geometry,
                          struct cursor *cursor)
{
    CODEC_FIELD(codec, cursor->row, geometry->rows - 1u);
    CODEC_FIELD(codec, cursor->col, geometry->cols);
    codec_flag(codec, &cursor->newline);
}

static void real_field(struct codec *codec, double *value)
{
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    CODEC_FIELD(codec, bits, UINT64_MAX);
    memcpy(value, &bits, sizeof bits);
}

static void history_fields(struct codec *codec, struct history *history)
{
    if (!CODEC_FIELD(codec, history->count, MAX_COLS))
        return;
    CODEC_FIELD(codec, history->field.row, MAX_ROWS);
    CODEC_FIELD(codec, history->field.col, MAX_COLS);
    CODEC_FIELD(codec, history->shares, history->count);
    for (unsigned i = 0; i < history->count; i++)
        real_field(codec, &history->values[i]);
    if (codec->version < 3) {
        history->unit = UNIT_NONE;
        return;
    }
    codec_bytes(codec, history->unit.name, sizeof history->unit.name - 1);
    codec_bytes(codec, history->unit.typed, sizeof history->unit.typed - 1);
    real_field(codec, &history->unit.prefix);
}

void screen_stored_fields(struct codec *codec, struct screen *screen)
{
    cursor_fields(codec, &screen->geometry, &screen->cursor);
    CODEC_FIELD(codec, screen->style, CURSOR_BOTH);
    codec_flag(codec, &screen->display);
    codec_flag(codec, &screen->backlight);
    CODEC_FIELD(codec, screen->user_slots, UINT8_MAX);
    for (size_t i = 0; i < screen->geometry.controllers; i++)
        image_fields(codec, &screen->images[i], screen->sources[i]);
    if (codec->version < 2)
        return;
    for (unsigned row = 0; row < screen->geometry.rows; row++) {
        CODEC_FIELD(codec, screen->regions[row].rows, screen->geometry.rows - row);
        cursor_fields(codec, &screen->geometry, &screen->regions[row].cursor);
    }
    for (size_t i = 0; i < MAX_HISTORIES; i++)
        history_fields(codec, &screen->histories[i]);
}
