/* Tests of a controller whose lines all work: its RAMs, and how fast it is. */
#include "doctor/tests.h"
#include "hd44780/paint.h"

/* Allows for the slowest oscillator, 190 kHz, where the typical one is 270 kHz. */
#define MARGIN(ns) ((ns)*3 / 2)

/* Both times are counts of one clock. In the modules' sheets, the long time is 35.6 to 41 times the
 * short. */
#define LONG_PER_SHORT_LEAST 35
#define LONG_PER_SHORT_MOST 41

static bool write_all(struct panel *panel, const struct image *images,
                      const struct address_set *cells, bool *passed, struct error *error)
{
    paint_panel(panel, &(struct paint){.targets = images,
                                       .stale = cells,
                                       .animated_slots = UINT8_MAX,
                                       .read_back.proof = PROOF_ALL});
    return doctor_finish_test(panel, passed, error);
}

/* Writes a pattern in which no two cells are alike, and then its inverse, so that every bit is
 * tried both ways. What was there is written back. */
static bool test_one_ram(struct panel *panel, uint8_t ram, bool *sound, struct error *error)
{
    struct image saved[MAX_CONTROLLERS];
    struct image pattern[MAX_CONTROLLERS];
    struct address_set cells[MAX_CONTROLLERS] = {0};
    for (unsigned i = 0; i < panel_setup(panel)->geometry.controllers; i++) {
        image_init(&saved[i], &panel_setup(panel)->geometry);
        for (unsigned address = ram; address < 2u * ram; address++)
            cells[i].has[address] = image_has(panel_image(panel, i), (uint8_t)address);
    }
    *sound = panel_fetch(panel, cells, saved, error);
    if (!*sound)
        return error->kind == ERROR_MISMATCH;
    bool passed;
    for (unsigned inverse = 0; inverse <= UINT8_MAX; inverse += UINT8_MAX) {
        for (unsigned i = 0; i < panel_setup(panel)->geometry.controllers; i++) {
            image_init(&pattern[i], &panel_setup(panel)->geometry);
            for (unsigned address = ram; address < 2u * ram; address++)
                image_set(&pattern[i], (uint8_t)address,
                          (uint8_t)((address + address / 32) ^ inverse));
        }
        if (!write_all(panel, pattern, cells, &passed, error))
            return false;
        *sound = *sound && passed;
    }
    return write_all(panel, saved, cells, &passed, error);
}

bool controller_test_ram(struct panel *panel, struct diagnosis *diagnosis, struct error *error)
{
    static const struct {
        const char *name;
        uint8_t address;
    } rams[] = {{"ddram", HD_DDRAM}, {"cgram", HD_CGRAM}};
    for (size_t i = 0; i < COUNT(rams); i++) {
        bool sound;
        if (!test_one_ram(panel, rams[i].address, &sound, error))
            return false;
        diagnosis_note(
            diagnosis, rams[i].name, sound ? VERDICT_OK : VERDICT_FAULT, "%s",
            sound ? "every bit holds"
                  : "a cell does not read back: a weak supply, long wires or a bad controller");
    }
    return true;
}

/*
 * Starts an instruction, and reads the busy flag `delay_ns` later. The short instruction is a RAM
 * read, so that in bitbang mode the data lines need not change direction before the status is read.
 */
static bool is_busy_after(struct panel *panel, bool long_one, uint64_t delay_ns,
                          uint64_t *elapsed_ns, bool *busy, struct error *error)
{
    uint8_t ignored;
    uint8_t status;
    panel_instruct(panel, 0, long_one ? HD_HOME : HD_DDRAM);
    if (!long_one)
        panel_read(panel, 0, &ignored);
    const uint64_t start_ns = bus_now_ns(panel_bus(panel));
    panel_sample_status(panel, 0, start_ns + delay_ns, &status);
    *elapsed_ns = bus_sample_ns(panel_bus(panel)) - start_ns;
    const bool done = panel_finish(panel, error);
    *busy = status & HD_BUSY;
    return done;
}

/* Measures an instruction's time by bisection. It gives 0 if the busy flag is never caught set. */
static bool measure(struct panel *panel, bool long_one, uint64_t *time_ns, struct error *error)
{
    uint64_t low_ns = 0;
    uint64_t high_ns =
        long_one ? panel_setup(panel)->timing.long_ns : panel_setup(panel)->timing.short_ns;
    *time_ns = high_ns;
    while (high_ns - low_ns > max_u64(US, high_ns / 200)) {
        const uint64_t middle_ns = (low_ns + high_ns) / 2;
        uint64_t elapsed_ns;
        bool busy;
        if (!is_busy_after(panel, long_one, middle_ns, &elapsed_ns, &busy, error))
            return false;
        *(busy ? &low_ns : &high_ns) = middle_ns;
        *time_ns = busy ? *time_ns : elapsed_ns;
    }
    *time_ns = low_ns ? *time_ns : 0;
    return true;
}

bool controller_measure(struct panel *panel, const struct timing *in_force,
                        struct diagnosis *diagnosis, struct error *error)
{
    struct timing *measured = &diagnosis->measured;
    uint64_t ignored_ns;
    bool late[2];
    if (!measure(panel, false, &measured->short_ns, error) ||
        !measure(panel, true, &measured->long_ns, error) ||
        !is_busy_after(panel, false, in_force->short_ns, &ignored_ns, &late[0], error) ||
        !is_busy_after(panel, true, in_force->long_ns, &ignored_ns, &late[1], error))
        return false;
    diagnosis->slow = late[0] || late[1];
    diagnosis->timed = measured->short_ns || measured->long_ns;
    /* A time that could not be measured is worked out from the other. I2C is too slow to see the
     * short one, and in bitbang mode USB round trips hide part of the long one. */
    const bool hidden = bus_read_cost(panel_bus(panel)) == READ_TURNAROUND;
    const uint64_t short_ns =
        measured->short_ns ? measured->short_ns : measured->long_ns / LONG_PER_SHORT_LEAST;
    const uint64_t long_ns = max_u64(
        measured->long_ns, hidden || !measured->long_ns ? short_ns * LONG_PER_SHORT_MOST : 0);
    diagnosis->suggested = (struct timing){divide_up(MARGIN(short_ns), US) * US,
                                           divide_up(MARGIN(long_ns), 100 * US) * 100 * US};
    if (!diagnosis->slow)
        diagnosis->suggested = (struct timing){
            min_u64(diagnosis->suggested.short_ns, divide_up(in_force->short_ns, US) * US),
            min_u64(diagnosis->suggested.long_ns, divide_up(in_force->long_ns, US) * US)};
    return true;
}
