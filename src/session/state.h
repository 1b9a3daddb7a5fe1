/* What one run remembers for the next. */
#pragma once

#include "base/codec.h"
#include "base/state_dir.h"
#include "port/port.h"
#include "screen/pages.h"

struct state {
    struct pages pages;
    uint32_t instance;
    bool unfinished; /* a run began to draw and did not get to the end */
    bool foreign;    /* someone else has used the LCD, so its settings may be any */
    uint8_t font;    /* that the controller was told to use */
    bool slow;       /* the controller is slower than its profile */
};

extern const struct codec_format state_format;

struct state_name {
    char text[sizeof((struct port *)0)->identity + 8];
};

struct state_name state_file_name(const struct port *port);

/* False, with `state` as new, if there is none that is whole and fits this panel. Free its pages.
 */
bool state_load(const struct state_dir *dir, const struct port *port,
                const struct geometry *geometry, struct state *state);

bool state_save(const struct state_dir *dir, const struct port *port, struct state *state,
                struct error *error);
