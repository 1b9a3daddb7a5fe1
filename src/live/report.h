/* What a live command says about its input, each thing once. */
#pragma once

#include "session/client.h"
#include "text/textbox.h"

#define LIVE_REPORTS 16

struct live;

struct reports {
    uint64_t told[LIVE_REPORTS]; /* a hash of each message that has been printed */
    size_t count;
    uint64_t faults; /* how often live_report has been called */
    bool warned;
};

/* Warns of input that is drawn, but perhaps not as it was meant. Only the first warning is
 * printed. */
void live_warn(struct live *live, const char *format, ...) PRINTF_LIKE(2, 3);

/* Prints a message about bad input, unless the same one has been printed already. It stops after
 * LIVE_REPORTS of them. */
void live_report(struct live *live, const char *message);

/* Lets every message be printed again. */
void live_forget_reports(struct live *live);

/* As textbox_check, except that once frames have been drawn or a command is being watched, a bad
 * escape is only reported. */
bool live_check_text(struct live *live, struct textbox *box, struct error *error);

/* Fails with ERROR_DATA if no content was drawn. `where` names the input in the message. */
bool live_require_shown(const struct live *live, const char *where, struct error *error);
