/* What a command works with. A command checks its input, and then calls client_update. While a
 * batch is being checked, that call reaches no display. */
#pragma once

#include "cli/command.h"
#include "config/settings.h"
#include "live/flip.h"
#include "live/source.h"
#include "number/parse.h"
#include "text/fit.h"

struct context {
    const struct cmdline *cmdline;
    const struct settings *settings;
    struct client *client;
    const struct charset *charset;
};

static inline const char *context_option(const struct context *context, enum option_id id)
{
    return context->cmdline->options[id];
}

/* These two parse an option's value. They leave `value` alone if the option was not given. */
bool context_number(const struct context *context, enum option_id id, unsigned least, unsigned most,
                    unsigned *value, struct error *error);
bool context_duration(const struct context *context, enum option_id id, uint64_t *value_ns,
                      struct error *error);

/* These read --speed as the time of a step, and --count, which gives 0 if it is absent. */
bool context_speed(const struct context *context, uint64_t *step_ns, struct error *error);
bool context_rounds(const struct context *context, unsigned *rounds, struct error *error);

/* Reads --match and --pick. */
bool context_pick(const struct context *context, struct number_pick *pick, struct error *error);

/* Passes --page, --front and --expire to the client. Those that are absent leave it as it is. */
bool context_choose_page(const struct context *context, struct error *error);

/* Makes the box one for the text of --stale. */
void context_style_notice(struct textbox *box);

/* Lays --stale out in the box, and hands that to the client. The geometry must be settled. */
bool context_choose_notice(const struct context *context, struct textbox *box, struct error *error);

/* Adds the geometry, and where it came from, to an error about a place on the panel. Returns
 * false. */
bool context_explain_size(const struct context *context, struct error *error);

/* Reads --row, --col and --width. The default is the whole first row. */
bool context_field(const struct context *context, struct field *field, struct error *error);

/* Reads --rows. The span is empty if the option was not given. */
bool context_rows(const struct context *context, struct row_span *rows, struct error *error);

/* Reads an option's value as an index into its choices, which is 0 if it was not given. */
bool context_choice(const struct context *context, enum option_id id, size_t *choice,
                    struct error *error);

/* Reads --font, the first time that it is needed. */
bool context_open_font(const struct context *context, struct error *error);

/* Sets the box up with the text options. */
bool context_textbox(const struct context *context, enum textbox_target target, struct textbox *box,
                     struct error *error);

/* Makes the live command for --flip, with the text options. Returns NULL on failure. Free the
 * result with free(). */
struct live_flip *context_flip(const struct context *context, bool in_field, unsigned rounds,
                               struct error *error);

extern const struct names context_slot_names;

/* The slot that the first argument names, as a bit; without one, all of them. */
bool context_slots(const struct context *context, uint8_t *slots, struct error *error);

enum glass_switch { SWITCH_DISPLAY, SWITCH_BACKLIGHT };

/* Restores the glass if it needs that, and prints "on" or "off" for that switch. */
bool context_report_switch(const struct context *context, enum glass_switch which,
                           struct error *error);

bool context_require_reads(const struct context *context, const char *cure, struct error *error);
bool context_require_input(const struct context *context, struct error *error);
