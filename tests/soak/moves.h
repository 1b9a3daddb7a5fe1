/* Random commands, and turns for those that are running, each with its effect on the model. */
#pragma once

#include "tests/soak/model.h"
#include "tests/support/dice.h"

#define WATCHED_FILE "value"

enum action {
    ACTION_RUN,   /* run a command to its end */
    ACTION_START, /* start a job, and run it up to its first wait */
    ACTION_TURN,  /* give a job a turn, after so long that a frame is due, or its timer is */
    ACTION_KILL,  /* kill a job, which leaves its alert or its timer behind */
};

struct move {
    enum action action;
    enum job_kind job;
    char words[16][256];
    size_t count;
    char line[256]; /* for its standard input */
    bool prints; /* the line is for its watched command to print instead, which fails if it is empty
                  */
    bool hangs_up;
    bool resumes; /* it finds its page up again, and steps at its next turn */
    bool lights;  /* it needs a backlight pin */
    bool reads;
    bool only_looks;  /* so it leaves settings that are in doubt as they are */
    bool draws;       /* so it may do without a geometry */
    bool decides;     /* it decides what is in front */
    bool needs_state; /* so it fails if the disk is full */
    bool writes_main;
    bool loads_glyph;
};

/* The parts of a move, for jobs.c. Each adds to the command what it does to the model. */
char *move_add_word(struct move *move, const char *word);
void move_add_text(struct dice *dice, struct model *model, char *text, unsigned longest);
void move_add_rows(struct dice *dice, struct model *model, struct move *move);
unsigned move_add_hours(struct dice *dice, struct move *move, const char *option);
char move_add_notice(struct dice *dice, struct move *move); /* or adds none, and gives 0 */
uint32_t move_add_colour(struct dice *dice, struct move *move, const char *option);

/* Changes the book as the move will, if it succeeds and is saved. */
void move_choose(struct dice *dice, struct book *book, struct move *move);

/* jobs.c: adds the options for a job's page, and writes to that page as the job does. */
void move_add_page(struct dice *dice, struct job *job, struct move *move);
struct model *move_write_page(struct book *book, struct job *job, struct move *move);

/* moving.c: jobs whose text moves, or gives way as if it did. */
typedef void job_move(struct dice *dice, struct book *book, struct job *job, struct move *move);
job_move move_start_marquee, move_turn_marquee, move_start_flip, move_turn_flip, move_start_watch,
    move_turn_watch;

/* A marquee and a watch are late at each turn, and so draw a second frame at once. If the move is
 * such a turn, this changes the book as that frame does, and returns true. */
bool move_catch_up(struct book *book, struct move *move);

/* jobs.c: starts a job, gives one a turn, or kills one. */
void move_choose_job(struct dice *dice, struct book *book, struct move *move);
