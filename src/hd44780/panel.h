/*
 * Instructions to the panel's one or two controllers, each sent when the last has finished.
 * As on the bus, calls queue, and replies are valid after panel_finish.
 */
#pragma once

#include "bus/bus.h"
#include "hd44780/image.h"
#include "hd44780/module.h"

/* The address counter follows this long after the busy flag clears. */
#define PANEL_SETTLE_NS (8 * US)

/* An ST7066U wants this long between an instruction and a status read. */
#define PANEL_STATUS_DELAY_NS (80 * US)

/* How many times slower than its profile a controller may be, where the flag cannot tell. */
#define PANEL_SLOW_CLONE_FACTOR 5

enum pace {
    PACE_TIMED,
    PACE_BUSY,
    PACE_CHECKED, /* waits the profile's time and then polls, which shows a slow controller up */
};

struct controller {
    struct image image; /* follows every instruction */
    uint64_t ready_ns;
    uint64_t readable_ns; /* from when its status can be trusted, busy or not */
    uint64_t quiet_ns;    /* when a long instruction that a lost strobe made would end */
    uint8_t last_byte;
    bool last_was_function_set;
    bool in_doubt;      /* the last check would have passed with its second strobe lost */
    bool idle;          /* seen not busy since the last instruction */
    bool poll_in_doubt; /* the poll that saw that may have lost a strobe */
};

struct check {
    uint8_t got;
    uint8_t wanted;
    uint8_t mask;
    bool past_line_end; /* the start of either line is just as good */
};

/* Only this layer sets the fields. */
struct panel {
    struct bus *bus;
    struct geometry geometry;
    const struct variant *variant;
    uint8_t font; /* the low bits of every Function Set */
    struct timing timing;
    enum pace pace;
    bool write_only;  /* never reads */
    bool answered;    /* a read has given what it should */
    bool flag_works;  /* the busy flag has been seen set; on some controllers it never is */
    bool slow;        /* was still busy after the profile's time */
    bool wrong_width; /* was set to an interface width that the wiring does not have */
    struct controller controllers[MAX_CONTROLLERS];
    struct check checks[256];
    size_t check_count;
    struct error error;
};

void panel_init(struct panel *panel, struct bus *bus, const struct geometry *geometry,
                const struct variant *variant, uint8_t font);

void panel_set_pace(struct panel *panel, enum pace pace, const struct timing *timing);
void panel_set_write_only(struct panel *panel, bool write_only);

/* What the controllers are taken to hold. `parts` are of enum image_part. */
void panel_assume(struct panel *panel, const struct image *images);
void panel_assume_ram(struct panel *panel, const struct image *images);
void panel_forget(struct panel *panel, unsigned parts);

static inline bool panel_is_4bit(const struct panel *panel)
{
    return !wiring_has(&panel->bus->wiring, LINE_DB0);
}

static inline bool panel_polls(const struct panel *panel)
{
    return panel->pace != PACE_TIMED && !panel->write_only;
}

/* If a read loses its second strobe, the pull-ups answer 0xf, which may be what was due. */
static inline bool panel_leaves_doubt(const struct panel *panel, uint8_t wanted)
{
    return panel_is_4bit(panel) && (wanted & 0x0f) == 0x0f;
}

/* What a read gives when the controller is out of step. */
static inline uint8_t panel_swap_nibbles(uint8_t byte)
{
    return (uint8_t)(byte << 4 | byte >> 4);
}

static inline enum read_cost panel_read_cost(const struct panel *panel)
{
    return panel->bus->ops->read_cost;
}

/* Sends exactly this byte. */
void panel_raw_command(struct panel *panel, unsigned controller, uint8_t command);

/* As above, but a function set gets the wiring's interface width, and the font. */
void panel_command(struct panel *panel, unsigned controller, uint8_t command);

void panel_write(struct panel *panel, unsigned controller, uint8_t value);
void panel_read(struct panel *panel, unsigned controller, uint8_t *value);

/* Reads the status at `when_ns` on the bus's clock, busy or not. */
void panel_sample_status(struct panel *panel, unsigned controller, uint64_t when_ns,
                         uint8_t *status);

/* The soonest that a status read can be trusted, by the profile's times. */
uint64_t panel_status_time(const struct panel *panel, unsigned controller);

/* Reads the status once the last instruction has finished. */
void panel_status(struct panel *panel, unsigned controller, uint8_t *status);

/* Reads that panel_finish compares with the image. */
void panel_check_address(struct panel *panel, unsigned controller);
void panel_check_cell(struct panel *panel, unsigned controller);

/* One strobe that every controller gets, and that none may follow for `wait_ns`. */
void panel_lone_strobe(struct panel *panel, struct strobe strobe, uint64_t wait_ns);

/* Polls the busy flag, to a deadline. */
void panel_poll(struct panel *panel, unsigned controller);

/* Queues `times` blinks of the backlight, which ends as it began. */
void panel_flash(struct panel *panel, unsigned times, uint64_t half_period_ns);

/* Queues the rest of the last instruction's time. */
void panel_settle(struct panel *panel);

/* Sends what is queued. Fails with ERROR_MISMATCH or ERROR_SILENT if the LCD answered wrongly. */
bool panel_finish(struct panel *panel, struct error *error);
