/* A plain model of what the glass should show, which shares nothing with the driver. */
#pragma once

#include "mock/mock.h"

/* A cell is printable ASCII, a slot from 0 to 3, or one of these. Text that moves is made of
 * digits, and MODEL_DIGIT stands for any of them, so that the model need not count steps. */
enum {
    MODEL_UNKNOWN = -1,
    MODEL_BACKSLASH = 4,
    MODEL_TILDE,
    MODEL_EURO,
    MODEL_E_ACUTE,
    MODEL_DIGIT
};

#define MODEL_SLOTS 4

/* A timer counts whole hours, since the soak's clock moves in jumps of an hour. */
struct timer {
    unsigned hours; /* 0 for ever */
    unsigned left;
    bool expired;
};

static inline struct timer timer_of(unsigned hours)
{
    return (struct timer){hours, hours, false};
}

static inline struct timer timer_after(unsigned hours, unsigned age)
{
    return (struct timer){hours, age < hours ? hours - age : 0, hours && age >= hours};
}

struct model {
    unsigned cols;
    unsigned rows;
    unsigned line_cells; /* how many cells a two-row panel keeps in a row, for shifting */
    int cells[4][64];
    bool written[4][64]; /* by the present move, by their places on the glass */
    unsigned shift;
    unsigned row;
    unsigned col;
    bool cursor_known;
    bool underline;
    bool display;
    int backlight;   /* 0, 1 or MODEL_UNKNOWN */
    uint32_t colour; /* an alert's own, or 0 */
    bool slot_known[MODEL_SLOTS];
    uint8_t slots[MODEL_SLOTS][8];
    struct timer timer;
    char notice;   /* the one letter of --stale; 0 for none */
    bool stale;    /* the page shows that letter, and its timer stands still */
    unsigned made; /* tells it from an earlier page of its name; 0 until it is written */
    char name;     /* of an alert; 0 for none */
    bool has_turn; /* this alert is on top, though it is not the newest */
};

/* The pages, in the order of their names, and then the alerts from the oldest. */
enum { BOOK_A, BOOK_B, BOOK_MAIN, BOOK_ALERT, BOOK_PAGES = BOOK_ALERT + 5 };

extern const char *const book_names[BOOK_ALERT];

enum job_kind {
    JOB_ALERT,
    JOB_LIGHT,
    JOB_PIPE,
    JOB_ROTATION,
    JOB_MARQUEE,
    JOB_FLIP,
    JOB_WATCH,
    JOBS
};

/* What a running command is for. */
struct job {
    bool running;
    bool lost;          /* the state has been, since it last put anything there */
    struct timer timer; /* of its alert, its light or its last line */
    unsigned made;      /* of its alert, its light or its page */
    struct model alert;
    int backlight; /* beneath its alert */
    uint32_t colour;
    unsigned page;
    unsigned row;
    unsigned hours; /* of --expire */
    char notice;
    bool fronts;
    /* For a rotation of alerts: how many there were at its last turn, and which it put on top. */
    bool turns_alerts;
    unsigned alerts;
    unsigned depth;
    /* For text that moves, which takes `rows` rows and `width` cells from `col`: */
    bool moves;
    unsigned rows;
    unsigned col;
    unsigned width;
    unsigned age;  /* hours since it was written */
    bool gave_way; /* newer text has replaced it */
    bool hidden;   /* its page was not on the glass for its last frame */
    char text;     /* the letter that a watched command printed last; 0 if it failed */
};

struct book {
    struct model pages[BOOK_PAGES]; /* each has a copy of what is common */
    bool exists[BOOK_ALERT];
    unsigned alerts;
    unsigned front;
    uint32_t colour; /* of the light; 0 if it is not known */
    struct timer light;
    unsigned light_made;
    bool doubted; /* the glass may have any settings, until a run draws */
    struct job jobs[JOBS];
};

void book_forget(struct book *book);

/* A number that no other call gives. */
unsigned book_next_serial(void);

/* Both make the page if it is not there, and book_write also renews it. `hours` and `notice` are 0
 * to keep those that it has. */
struct model *book_touch(struct book *book, unsigned page, unsigned hours, char notice);
struct model *book_write(struct book *book, unsigned page, unsigned hours, char notice);

/* How many pages are stale. */
unsigned book_stale_pages(const struct book *book);

bool book_has_text(struct book *book, unsigned page);
bool book_has_room(const struct book *book); /* for another alert that lasts */

/* Whether the book has anything that a run with the wrong geometry would drop. */
bool book_holds_more(const struct book *book);

/* Drops text of unknown age after a move. Such text stays only on the glass, and only until a move
 * `decides` what is in front. */
void book_drop_found(struct book *book, bool decides);

/* For a main page that was written by a run which could not save. */
void book_forget_main(struct book *book);

/* Has each job give way whose field the present move has filled with text on this page. If the move
 * is a job's, that is `writer`, and otherwise NULL. */
void book_replace_text(struct book *book, unsigned page, const struct job *writer);

bool book_shows_main(const struct book *book);

/* Adds an alert, in place of any with that name. */
struct model *book_add_alert(struct book *book, char name);

/* Puts the alert on top that is `depth` beneath the newest. */
void book_give_turn(struct book *book, unsigned depth);

/* Those of that name, or all for 0. */
void book_clear_alerts(struct book *book, char name);

void book_remove(struct book *book, unsigned page);

/* Turns to the first page with text after this one, or before it, if there is any. */
void book_turn(struct book *book, unsigned from, bool backwards);

/* What has run out stays on the glass until a run does book_expire. */
bool book_pass_hours(struct book *book, unsigned hours); /* true if any timer was running */
void book_expire(struct book *book);

/* Copies what is common from this page to the others. */
void book_share(struct book *book, const struct model *model);

/* Returns what the glass should show. */
struct model book_view(const struct book *book);

/* What is certain once the remembered state has gone. */
void model_forget(struct model *model);

int *model_cell(struct model *model, unsigned row, unsigned col);
void model_put(struct model *model, unsigned row, unsigned col, int cell);
void model_clear(struct model *model);
void model_blank_row(struct model *model, unsigned row);
void model_start_row(struct model *model, unsigned row); /* also puts the cursor there */
void model_type(struct model *model, int cell);

/* NULL if the glass agrees, and otherwise how it does not. */
const char *model_compare_light(const struct model *model, const struct mock_glass *glass);
const char *model_compare(struct model *model, const struct mock_glass *glass);
