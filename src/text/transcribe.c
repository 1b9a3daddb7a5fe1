#include "text/transcribe.h"

#include <utf8proc.h>

#include "base/utf8.h"
#include "glyph/font.h"
#include "text/rom.h"

uint8_t transcribe_code(const struct screen *screen, struct position position)
{
    const struct location at = screen_locate(screen, position);
    const uint16_t code = screen->images[at.controller].ddram[at.address];
    return code == IMAGE_UNKNOWN ? ' ' : (uint8_t)code;
}

struct bitmap transcribe_glyph(enum rom rom, uint8_t code, const struct bitmap *slot)
{
    const uint32_t character = rom_character(rom, code);
    const uint32_t drawn = code == rom_code(rom, U'ﾟ') ? U'ﾟ' : character;
    const struct bitmap *glyph = rom_is_slot(rom, code) ? slot : font_find(NULL, drawn, drawn);
    return glyph ? *glyph : (struct bitmap){{0}};
}

static uint32_t character_at(const struct screen *screen, enum rom rom, struct position position)
{
    const struct location at = screen_locate(screen, position);
    const uint8_t code = transcribe_code(screen, position);
    if (screen->sources[at.controller][at.address].character)
        return screen->sources[at.controller][at.address].character;
    if (!rom_is_slot(rom, code))
        return rom_character(rom, code);
    const unsigned slot = code % HD_SLOTS;
    struct bitmap glyph;
    const uint32_t known =
        screen_read_slot(&screen->images[at.controller], slot, &glyph) ? font_identify(&glyph) : 0;
    return known ? known : cell_slot_character(slot);
}

void transcribe_row(const struct screen *screen, enum rom rom, unsigned row, struct buffer *text)
{
    utf8proc_int32_t characters[MAX_COLS];
    size_t count = 0;
    for (uint8_t col = 0; col < screen->geometry.cols; col++) {
        const uint32_t character = character_at(screen, rom, (struct position){(uint8_t)row, col});
        characters[count++] = (utf8proc_int32_t)character;
        if (count > 1 && (character == 0x3099 || character == 0x309a))
            count -= utf8proc_normalize_utf32(characters + count - 2, 2, UTF8PROC_COMPOSE) == 1;
    }
    for (size_t i = 0; i < count; i++)
        buffer_add_text(text, utf8_of((uint32_t)characters[i]).text);
}
