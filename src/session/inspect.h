/* Updates that read from the controllers, or send them the user's own instructions. */
#pragma once

#include "session/update.h"

struct status {
    bool busy;
    uint8_t address;
    bool on_glass;
    struct position position;
};

struct status_query {
    bool wait;
    struct status status;
};

struct update inspect_status(struct status_query *query);

struct read_query {
    uint8_t slots;        /* the slots to read; 0 reads the glass, and the slots that it shows */
    struct screen screen; /* the result: the remembered screen, with the RAMs as they really are */
};

struct update inspect_ram(struct read_query *query);

enum raw_kind { RAW_COMMAND, RAW_DATA, RAW_READ, RAW_STATUS };

struct raw_step {
    enum raw_kind kind;
    uint8_t controller;
    uint8_t value;  /* sent, or received */
    bool ends_word; /* the last byte of one read:N */
    bool in_ddram;  /* whether the counter was in DDRAM after this step */
    unsigned shift; /* the display's shift after this step */
    struct status status;
};

struct raw_script {
    struct raw_step *steps;
    size_t count;
};

/* Makes the update that runs the script. The remembered screen follows whatever the steps do. */
struct update inspect_raw(struct raw_script *script);
