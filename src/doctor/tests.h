/* The doctor's separate tests. Each returns false only if the adapter fails. */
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
 * These find stuck and shorted wires from the adapter's end. wires_test makes no strobe. If the LCD
 * drives the data lines although E's pin is low, it sets `enabled` and blames E. wires_test_enable
 * tests E and the lamps, and so does strobe the LCD.
 */
bool wires_test(struct panel *panel, bool *enabled, struct diagnosis *diagnosis,
                struct error *error);
bool wires_test_enable(struct panel *panel, struct diagnosis *diagnosis, struct error *error);

/* Resets the controllers, and tells whether every line does its job. */
bool lines_work(struct panel *panel, bool *working, struct error *error);

/* What reads alone show of the LCD. Each mask has a bit for each data line. */
struct hearing {
    unsigned wired;    /* the lines that the controller should be driving */
    unsigned high;     /* the lines that were ever high */
    unsigned low;      /* the lines that the LCD itself ever pulled low */
    unsigned apart[8]; /* for each line, the lines that ever had another level */
    bool counts;       /* RAM reads moved the address counter, and status reads did not */
    bool frozen;       /* the status never changed */
};

/* These two only read. The second tells whether every controller counted, and drove every data line
 * low at some time. */
bool lines_listen(struct panel *panel, unsigned controller, struct hearing *hearing,
                  struct error *error);
bool lines_can_be_read(struct panel *panel, bool *readable, struct error *error);

/* Whether instructions, however garbled, change the first controller's status. */
bool lines_take_writes(struct panel *panel, bool *taken, struct error *error);

/* For when the lines do not work: names the suspects, and notes the fault. */
bool blame_lines(struct panel *panel, struct diagnosis *diagnosis, struct error *error);

/*
 * These try other wirings. If one works, they replace the suspects, note the fault and set
 * `crossed`.
 *
 * crossing_try_orders tries every order of DB4 to DB7, and every exchange of one of DB0 to DB3 with
 * another data line. crossing_try_pairs exchanges each suspect with every other wire, unless both
 * are data lines. It leaves out the lines in `heard`, which the LCD was seen to drive.
 * crossing_try_enable exchanges R/W with that controller's E.
 */
bool crossing_try_orders(struct panel *panel, struct diagnosis *diagnosis, struct error *error);
bool crossing_try_pairs(struct panel *panel, line_set heard, struct diagnosis *diagnosis,
                        struct error *error);
bool crossing_try_enable(struct panel *panel, unsigned controller, struct diagnosis *diagnosis,
                         struct error *error);

bool controller_test_ram(struct panel *panel, struct diagnosis *diagnosis, struct error *error);
bool controller_measure(struct panel *panel, const struct timing *in_force,
                        struct diagnosis *diagnosis, struct error *error);

/* Ends a test, and sets `passed` if the LCD answered as it should. Returns false only if the
 * adapter failed. */
bool doctor_finish_test(struct panel *panel, bool *passed, struct error *error);
