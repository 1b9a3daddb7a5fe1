/*
 * What a command works with. A command checks its input, then calls context_update. While a batch
 * is being checked, that does nothing, and the command must print nothing.
 */
#ifndef LCDCTL_CLI_CONTEXT_H
#define LCDCTL_CLI_CONTEXT_H

#include "cli/settings.h"
#include "screen/layout.h"

struct context {
    const struct cmdline *cmdline;
    const struct settings *settings;
    struct setup setup;
    bool verbose;
    bool in_batch;
    bool checking;
    struct screen *rehearsal; /* while checking: where edits go, if anywhere */
    struct session *session;
};

static inline const char *context_option(const struct context *context, enum option_id id)
{
    return context->cmdline->options[id];
}

/* These leave `value` alone if the option was not given. */
bool context_number(const struct context *context, enum option_id id, unsigned least, unsigned most,
                    unsigned *value, struct error *error);
bool context_duration(const struct context *context, enum option_id id, uint64_t *value_ns,
                      struct error *error);

/* --row, --col and --width. The default is the whole first row. */
bool context_field(const struct context *context, struct field *field, struct error *error);

/* The slot that the first argument names, as a bit; without one, all of them. */
bool context_slots(const struct context *context, uint8_t *slots, struct error *error);

bool context_open(struct context *context, struct error *error);
bool context_update(struct context *context, struct update *update, struct error *error);

/* An update that builds on the screen as it is. */
bool context_edit(struct context *context, void (*edit)(struct screen *screen, void *data),
                  void *data, struct error *error);

/* Frees the adapter. `done` is how the work went; a violation in the mock overrides its error. */
bool context_close(struct context *context, bool done, struct error *error);

/* With no word on its shape the mock is taken as it is, so that a second terminal needs none. */
struct mock *context_mock(const struct context *context, enum mock_access access,
                          struct error *error);

bool context_require_reads(const struct context *context, const char *cure, struct error *error);
bool context_require_input(const struct context *context, struct error *error);

#endif
