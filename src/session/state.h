/* What one run remembers for the next. */
#pragma once

#include "base/codec.h"
#include "base/state_dir.h"
#include "port/port.h"
#include "screen/pages.h"

/* A lapse is a change that a run could not save. A full disk has no room to note that in the state
 * file, so this set of bits goes into the file's name. */
enum lapse {
    LAPSE_SETTINGS = 1, /* set by every failed save, after which the next run doubts the settings */
    LAPSE_GLYPHS = 2,
    LAPSE_MAIN = 4,
    LAPSE_ALL = 15, /* the pages have changed too, so the file is removed */
};

struct state {
    struct pages pages;
    uint32_t instance;
    bool unfinished; /* a run began to draw and did not get to the end */
    bool doubted;    /* someone else has used the LCD, so its settings may be anything */
    uint8_t font;    /* the font that the controller was told to use */
    bool slow;       /* the controller is slower than its module's times */
    unsigned lapses; /* the set of enum lapse that is in the file's name */
};

extern const struct codec_format state_format;

struct state_name {
    char text[sizeof((struct port *)0)->identity + sizeof "-00.lapse-0.state"];
};

struct state_name state_file_name(const struct port *port);

enum state_found {
    STATE_LOADED,
    STATE_NONE,  /* there is no file, or it is damaged */
    STATE_OTHER, /* the file is for another size, or for another emulated panel */
    STATE_LATER, /* a later version of lcdctl wrote the file */
};

/* What a state file holds for a panel of another size; all 0 if it is not such a file. */
struct other_size {
    struct geometry geometry;
    bool has_pages;  /* it has pages besides main, or alerts */
    bool holds_more; /* as pages_hold_more */
};

/* Loads the port's state. Unless that returns STATE_LOADED, `state` is a new, blank one. Free its
 * pages either way. */
enum state_found state_load(const struct state_dir *dir, const struct port *port,
                            const struct geometry *geometry, struct state *state,
                            struct other_size *other_size);

/* Whether the state of any adapter holds more than main's text for a panel of another size. */
bool state_any_other_size(const struct geometry *geometry);

/* Whether the state of any adapter is of a later version. */
bool state_any_later(void);

typedef bool pages_test(const struct pages *pages, const void *data);

/* Runs the test on a state file's pages. It needs no lock, since a file is always replaced whole.
 * Returns false if the file cannot be read. */
bool state_peek(const struct state_name *name, pages_test *test, const void *data);

/* Runs the test on every adapter's state, until one passes. */
bool state_peek_any(pages_test *test, const void *data);

bool state_save(const struct state_dir *dir, const struct port *port, struct state *state,
                struct error *error);

/* After a failed save, renames or removes the state file to record these lapses. Returns false if
 * that failed too, so that the file still looks up to date. */
bool state_note_lapses(const struct state_dir *dir, const struct port *port, struct state *state,
                       unsigned lapses);
