/* The doctor's separate tests. Each returns false only on a USB error. */
#pragma once

#include "doctor/doctor.h"

void diagnosis_note(struct diagnosis *diagnosis, const char *check, enum verdict verdict,
                    const char *format, ...) PRINTF_LIKE(4, 5);
void diagnosis_blame(struct diagnosis *diagnosis, wire_id wire, const char *condition);

/* A bit for each wire that has been blamed. */
unsigned diagnosis_suspected(const struct diagnosis *diagnosis);

/* Blames both, each with `relation` and the other's name. */
void diagnosis_blame_pair(struct diagnosis *diagnosis, wire_id a, wire_id b, const char *relation);

/*
 * What the adapter's own end of each wire shows. Only the second strobes the LCD. The first sets
 * `enabled`, and blames E, if the LCD drives the data lines although the pin for E is low.
 */
bool wires_test(struct panel *panel, bool *enabled, struct diagnosis *diagnosis,
                struct error *error);
bool wires_test_enable(struct panel *panel, struct diagnosis *diagnosis, struct error *error);

/* Resets the controllers, and tells whether every line does its job. */
bool lines_work(struct panel *panel, bool *working, struct error *error);

/* What reads alone show. Each mask has a bit for each data line. */
struct hearing {
    unsigned wired;    /* those that the controller should be driving */
    unsigned high;     /* those that were ever high */
    unsigned low;      /* those that the LCD, and not a load, ever made low */
    unsigned apart[8]; /* for each line, those that ever differed from it */
    bool counts;       /* RAM reads moved the address counter, and status reads did not */
};

/* These two write nothing. The second tells whether every line of every controller was heard. */
bool lines_listen(struct panel *panel, unsigned controller, struct hearing *hearing,
                  struct error *error);
bool lines_can_be_read(struct panel *panel, bool *readable, struct error *error);

/* Whether instructions, however garbled, change the first controller's status. */
bool lines_take_writes(struct panel *panel, bool *taken, struct error *error);

/* For when the lines do not work: names the suspects, and notes the fault. */
bool blame_lines(struct panel *panel, struct diagnosis *diagnosis, struct error *error);

/*
 * If these find crossed wires, they replace the suspects, note the fault and set `crossed`. The
 * first tries every order of DB4 to DB7, and every pair that has one of DB0 to DB3. The second
 * tries each suspect with every other wire, but for two data lines, and never drives one that was
 * `heard`.
 */
bool crossing_try_orders(struct panel *panel, struct diagnosis *diagnosis, struct error *error);
bool crossing_try_pairs(struct panel *panel, line_set heard, struct diagnosis *diagnosis,
                        struct error *error);

bool controller_test_ram(struct panel *panel, struct diagnosis *diagnosis, struct error *error);
bool controller_measure(struct panel *panel, const struct timing *in_force,
                        struct diagnosis *diagnosis, struct error *error);

/* Ends a test: false on a USB error, and otherwise whether the LCD answered as it should. */
bool doctor_finish_test(struct panel *panel, bool *passed, struct error *error);
