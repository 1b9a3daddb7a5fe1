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
    unsigned next; /* the slot for the next glyph that has none of its own */
    unsigned end;  /* one more than the last slot */
};

struct pick {
    const char *names;      /* from --name, with commas between them; or NULL */
    const char *characters; /* from --char, for a font; or NULL */
    bool own_slots;         /* use the slots that the file gives */
    uint64_t found;         /* a bit for each of the names that some file had */
    struct buffer warnings; /* a line each */
    struct glyph_set set;
};

/* These add glyphs to the pick's set: those chosen from a catalog, or just this one. */
bool pick_glyphs(struct pick *pick, struct catalog *catalog, struct error *error);
bool pick_one(struct pick *pick, const char *label, struct bitmap glyph, struct error *error);

/* Checks, once every source has been read, that each name was found in one of them. */
bool pick_check_names(const struct pick *pick, const struct catalog *last, struct error *error);

/* Whether the entry is worth showing as one of the file's glyphs. */
static inline bool pick_is_candidate(const struct glyph_entry *entry)
{
    return entry->rank != RANK_UNLIKELY || entry->computed;
}

/* Fails, with the reason, if the catalog has no such entry. */
bool pick_has_candidate(const struct catalog *catalog, struct error *error);
