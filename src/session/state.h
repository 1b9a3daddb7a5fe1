/* What one run remembers for the next. */
#pragma once

#include "base/codec.h"
#include "base/state_dir.h"
#include "port/port.h"
#include "screen/pages.h"

/*
 * What runs have changed and could not save, as a set of bits. A full disk has no room for that in
 * the file, so it goes into the file's name.
 */
enum lapse {
    LAPSE_SETTINGS = 1, /* or nothing that matters; the glass is doubted after any lapse */
    LAPSE_GLYPHS = 2,
    LAPSE_MAIN = 4,
    LAPSE_ALL = 15, /* the pages too, so the file is removed */
};

struct state {
    struct pages pages;
    uint32_t instance;
    bool unfinished; /* a run began to draw and did not get to the end */
    bool doubted;    /* someone else has used the LCD, so its settings may be any */
    uint8_t font;    /* that the controller was told to use */
    bool slow;       /* the controller is slower than its profile */
    unsigned lapses; /* that the name of its file has */
};

extern const struct codec_format state_format;

struct state_name {
    char text[sizeof((struct port *)0)->identity + sizeof "-00.lapse-0.state"];
};

struct state_name state_file_name(const struct port *port);

enum state_found {
    STATE_LOADED,
    STATE_NONE,  /* or it is damaged */
    STATE_OTHER, /* of another size, of another emulated panel, or of a later lcdctl */
};

/* What a state file holds for a panel of another size; all 0 if it is not such a file. */
struct other_size {
    struct geometry geometry;
    bool has_pages;  /* besides main, or alerts */
    bool holds_more; /* as pages_hold_more */
};

/* Unless it is loaded, `state` is as new. Free its pages either way. */
enum state_found state_load(const struct state_dir *dir, const struct port *port,
                            const struct geometry *geometry, struct state *state,
                            struct other_size *other_size);

/* Whether the state of any adapter holds more than main's text for a panel of another size. */
bool state_any_other_size(const struct geometry *geometry);

typedef bool pages_test(const struct pages *pages, const void *data);

/* A file is replaced whole, so this needs no lock. False if it cannot be read. */
bool state_peek(const struct state_name *name, pages_test *test, const void *data);

/* Tries the state of every adapter, until one passes. */
bool state_peek_any(pages_test *test, const void *data);

bool state_save(const struct state_dir *dir, const struct port *port, struct state *state,
                struct error *error);

/* In place of a save that failed. False if the file still passes for a current one. */
bool state_note_lapses(const struct state_dir *dir, const struct port *port, struct state *state,
                       unsigned lapses);
