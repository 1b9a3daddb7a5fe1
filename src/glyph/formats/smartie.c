/* LCD Smartie's $CustomChar(SLOT, ROW...), which counts its slots from 1. */
#include <ctype.h>

#include "glyph/formats/formats.h"

#define CALL "$CustomChar("

bool smartie_recognise(const char *text)
{
    return strcasestr(text, CALL);
}

/* Reads a number, and the comma or bracket that must follow it. */
static bool take_number(const char **text, unsigned most, char mark, unsigned *value)
{
    char *end;
    const char *start = *text + strspn(*text, " ");
    const unsigned long number = strtoul(start, &end, 10);
    end += strspn(end, " ");
    *value = (unsigned)number;
    *text = end + (*end == mark);
    return isdigit((unsigned char)*start) && number <= most && *end == mark;
}

/* A config file defines its glyphs again for each screen that uses them. Those repeats are
 * skipped. */
static bool is_repeat(const struct glyph_entry *last, const struct glyph_entry *entry)
{
    return last->line && bitmap_equal(&last->glyph, &entry->glyph);
}

void smartie_parse(struct catalog *catalog, const char *text)
{
    struct line_counter lines = {text, 0};
    struct glyph_entry last[HD_SLOTS] = {0};
    while ((text = strcasestr(text, CALL))) {
        struct glyph_entry entry = catalog_entry((struct span){0}, formats_line_of(&lines, text));
        unsigned slot;
        text += strlen(CALL);
        bool good = take_number(&text, HD_SLOTS, ',', &slot) && slot;
        for (unsigned y = 0, row; good && y < HD_GLYPH_ROWS; y++) {
            good = take_number(&text, HD_GLYPH_MASK, y + 1 < HD_GLYPH_ROWS ? ',' : ')', &row);
            entry.glyph.rows[y] = (uint8_t)row;
        }
        if (!good) {
            catalog_complain(catalog, entry.line,
                             "$CustomChar takes a slot from 1 to 8, and eight rows from 0 to 31");
            catalog_add(catalog, entry, false);
        } else if (!is_repeat(&last[slot - 1], &entry)) {
            entry.slot = (int)slot - 1;
            catalog_add(catalog, last[slot - 1] = entry, true);
        }
    }
}
