#include <stdarg.h>
#include <stdio.h>

#include "live/live.h"

void live_warn(struct live *live, const char *format, ...)
{
    struct error warning;
    va_list arguments;
    if (live->reports.warned)
        return;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    live->reports.warned = true;
    live->client->notify("%s", warning.message);
}

void live_report(struct live *live, const char *message)
{
    struct reports *reports = &live->reports;
    const uint64_t hash = hash_bytes(message, strlen(message));
    reports->faults++;
    for (size_t i = 0; i < reports->count; i++)
        if (reports->told[i] == hash)
            return;
    if (reports->count == LIVE_REPORTS)
        return;
    reports->told[reports->count++] = hash;
    live->client->notify("%s%s", message,
                         reports->count == LIVE_REPORTS ? "; no more will be reported" : "");
}

void live_forget_reports(struct live *live)
{
    live->reports.count = 0;
}

bool live_check_text(struct live *live, struct textbox *box, struct error *error)
{
    if (box->tokenizer.error.kind != ERROR_NONE && !box->style.strict &&
        (live->loop.state != LIVE_STARTING || live->loop.source.reruns)) {
        live_report(live, box->tokenizer.error.message);
        box->tokenizer.error.kind = ERROR_NONE;
    }
    return textbox_check(box, error);
}

/* If any line or run was bad, its reason has been printed already, so the error has no message. */
bool live_require_shown(const struct live *live, const char *where, struct error *error)
{
    if (live->loop.has_shown)
        return true;
    return live->reports.faults ? fail(error, ERROR_DATA, "%s", "")
                                : fail(error, ERROR_DATA, "there is nothing to show in %s", where);
}
