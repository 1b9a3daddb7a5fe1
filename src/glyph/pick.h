/* Which of a file's glyphs to load, and where. */
#pragma once

#include "glyph/catalog.h"

#define GLYPH_SET_LIMIT 1024
#define PICK_NAME_LIMIT 64

struct glyph_set {
    struct {
        struct bitmap glyph;
        unsigned slot;
    } items[GLYPH_SET_LIMIT];
    unsigned count;
    unsigned next; /* the slot of a glyph that has none of its own */
    unsigned end;  /* the first slot that there is not */
};

struct pick {
    const char *names;      /* with commas between them; or NULL */
    const char *characters; /* to take from a font; or NULL */
    bool own_slots;         /* use those that the file names */
    uint64_t found;         /* a bit for each of the names */
    struct buffer warnings; /* a line each */
    struct glyph_set set;
};

/* Adds to the set. */
bool pick_glyphs(struct pick *pick, struct catalog *catalog, struct error *error);
bool pick_one(struct pick *pick, const char *label, struct bitmap glyph, struct error *error);

/* Once every source has been read, each name must have been found. */
bool pick_check_names(const struct pick *pick, const struct catalog *last, struct error *error);

/* Whether it is worth showing as one of the file's glyphs. */
static inline bool pick_is_candidate(const struct glyph_entry *entry)
{
    return entry->rank != RANK_UNLIKELY || entry->computed;
}

/* False, with the reason, if there is none. */
bool pick_has_candidate(const struct catalog *catalog, struct error *error);
