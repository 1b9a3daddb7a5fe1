/* A catalog lists everything in one file that is a glyph, or may be meant as one. The readers fill
 * it in, and pick.c chooses from it. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/span.h"
#include "glyph/picture.h"

#define NO_SLOT (-1)
#define CATALOG_NO_NAME "glyph" /* the name of a glyph that the file does not name */

/* How sure it is that something is meant as a glyph. RANK_USED means that the program is seen to
 * load it into a slot. Only the entries with the file's highest rank are loaded. */
enum __attribute__((packed)) rank { RANK_UNLIKELY, RANK_DOUBTFUL, RANK_LIKELY, RANK_USED };

struct glyph_entry {
    struct bitmap glyph;
    struct span name;
    /* Its place, from 1, among neighbours of the same name; 0 if it has none. */
    uint32_t number;
    uint32_t character; /* its code point, in a font */
    uint32_t flaw;      /* for a bad glyph, where its message begins in `flaws`; else 0 */
    uint32_t line;
    int slot;
    enum rank rank;
    uint32_t branch; /* which #else it is in, as conditions_branch gives it; 0 for none */
    bool dismissed;  /* its declaration shows that it is not a glyph */
    bool decimal;
    bool computed;      /* the program makes it as it runs, so its rows are not known */
    bool slot_unknown;  /* the program gives it a slot that cannot be worked out */
    uint8_t more_slots; /* other slots that the program puts it in, a bit for each */
};

enum picture_use {
    PICTURE_AS_GLYPH, /* a picture is one glyph, so it may have at most 5 by 8 pixels */
    PICTURE_AS_TILES, /* a picture is cut into glyphs */
    PICTURE_WHOLE,    /* the file must be one picture, which is kept in `picture` */
};

struct catalog_style {
    enum picture_use use;
    bool invert;
    unsigned threshold; /* as picture_settle takes it */
};

struct catalog {
    const char *label; /* for messages */
    struct catalog_style style;
    struct buffer content; /* the file's text, which the names point into */
    /* Adds the file's next bytes to the content, and is false if there are none. It may be NULL. */
    bool (*read_more)(void *file, struct buffer *content);
    void *file;
    struct picture picture; /* the last picture that was read */
    struct buffer entries;
    struct buffer flaws;
    bool is_font;
    struct error error; /* the last complaint */
};

static inline size_t catalog_count(const struct catalog *catalog)
{
    return catalog->entries.size / sizeof(struct glyph_entry);
}

static inline struct glyph_entry *catalog_at(const struct catalog *catalog, size_t index)
{
    return (struct glyph_entry *)(void *)catalog->entries.data + index;
}

static inline struct glyph_entry catalog_entry(struct span name, unsigned line)
{
    return (struct glyph_entry){.name = name, .line = line, .slot = NO_SLOT, .rank = RANK_LIKELY};
}

/* Sets the catalog's error, with the file's name and the line. `line` is 0 if there is none to
 * name. */
void catalog_complain(struct catalog *catalog, unsigned line, const char *format, ...)
    PRINTF_LIKE(3, 4);

#define catalog_fail(...) (catalog_complain(__VA_ARGS__), false)

/* An entry that is not `good` keeps the last complaint as its flaw. */
void catalog_add(struct catalog *catalog, struct glyph_entry entry, bool good);

const char *catalog_flaw(const struct catalog *catalog, const struct glyph_entry *entry);

struct glyph_name {
    char text[64];
};

/* The entry's name as --name takes it: "heart", or "bank[2]". */
struct glyph_name catalog_name(const struct glyph_entry *entry);

void catalog_free(struct catalog *catalog);
