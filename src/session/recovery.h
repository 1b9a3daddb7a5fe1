/*
 * What to do about whatever has happened to the panel since it was last drawn. This is the decision
 * alone, with no I/O; docs/checks.md shows it as a table.
 */
#pragma once

#include "hd44780/panel.h"

/* What is known to have gone wrong, before anything is looked at. */
enum setback {
    SETBACK_NONE,
    SETBACK_KILLED,   /* the state says that the last run did not finish */
    SETBACK_MISMATCH, /* this run's read-back did not match */
    SETBACK_ADAPTER,  /* the adapter did not answer this run as it should */
    SETBACK_SPOILT,   /* this run has disturbed the controller on purpose */
};

enum pins { PINS_UNSEEN, PINS_PARKED, PINS_DISTURBED };

enum memory {
    MEMORY_NONE,
    MEMORY_DOUBTED, /* someone else has used the LCD, so its text and settings may be anything */
    MEMORY_WHOLE,
};

/* What the command will do to the glass. */
enum work {
    WORK_QUERY,
    WORK_EDIT,    /* an edit of any page, whether or not that is on the glass */
    WORK_GLYPH,   /* an edit that loads a slot, which text from another program may be showing */
    WORK_REPLACE, /* an edit that replaces every cell, and so needs nothing of what is there */
    WORK_INIT,
};

enum frame {
    FRAME_FIRST,   /* writes every cell that the edit touched, in case the state is stale */
    FRAME_LATER,   /* of a live command: writes only what differs */
    FRAME_REPAINT, /* a live command's occasional frame that writes all that is visible */
};

struct evidence {
    enum setback setback;
    /* From the pins: */
    enum pins pins;
    enum bus_mark mark; /* MARK_SET if the last run left settings that are not the defaults */
    bool strobed;       /* taking the pins over made a strobe */
    /* From the probe: */
    bool can_read;
    bool just_used; /* this session has just drawn and checked a frame, so no probe is needed */
    enum health health;
    uint8_t counters[MAX_CONTROLLERS];
    /* From the state: */
    enum memory memory;
    bool plain;   /* the remembered settings are the defaults */
    bool covered; /* the glass holds an alert, or a page other than main */
    /* From the command: */
    enum work work;
    enum frame frame;
    bool changes_line_mode;
};

enum reading {
    READ_NOTHING,
    READ_COMPARE, /* reads the glass, and adopts it if it is not as remembered */
    READ_ADOPT,   /* reads all of the RAM, and builds on that */
};

enum repaint { REPAINT_EDIT, REPAINT_VISIBLE, REPAINT_ALL };

/* The steps, in the order in which they are taken. */
struct recovery {
    bool blanks_unknown; /* cells that are not remembered may hold junk */
    unsigned forgets; /* the parts of the images to mark as unknown, as a set of enum image_part */
    enum reset reset;
    bool proves; /* the controller must answer a read after the reset */
    enum reading reading;
    enum repaint repaint;
    /* The settings are still in doubt, and the next run that draws must reset them. */
    bool leaves_doubt;
    const char *reason; /* why the panel was not as it was left; NULL if it was */
};

bool recovery_needs_probe(const struct evidence *evidence);

struct recovery recovery_decide(const struct evidence *evidence);
