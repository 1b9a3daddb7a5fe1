/* The character ROMs. */
#pragma once

#include "hd44780/module.h"

extern const struct names rom_names;

/* Turns a maker's name for a ROM, such as 0t, into lcdctl's. Any other name stays as it is. */
const char *rom_usual_name(const char *name);

/* The code that shows the character, or one that looks the same; or -1. */
int rom_code(enum rom rom, uint32_t character);

/* Whether the code shows a slot. Codes 8 to 15 mirror the slots, except on an ST7032. */
bool rom_is_slot(enum rom rom, uint8_t code);

/* What the code shows; a space where it is blank, and 0 for a slot. */
uint32_t rom_character(enum rom rom, uint8_t code);

/* A more common character that looks the same, or the character itself. */
uint32_t rom_look_alike(uint32_t character);
