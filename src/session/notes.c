#include "session/notes.h"

#include <stdarg.h>
#include <stdio.h>

void notes_add(struct notes *notes, enum note kind, const char *format, ...)
{
    va_list arguments;
    if (!notes || notes->told[kind] || *notes->waiting[kind])
        return;
    va_start(arguments, format);
    vsnprintf(notes->waiting[kind], sizeof notes->waiting[kind], format, arguments);
    va_end(arguments);
}

static void review_cover(struct notes *notes, const struct pages *pages)
{
    const struct page *alert = pages_top_alert(pages);
    const bool behind = strcmp(pages->front, PAGE_MAIN) != 0;
    *notes->waiting[NOTE_HIDDEN] = '\0';
    if (alert)
        notes_add(
            notes, NOTE_HIDDEN,
            "what was drawn is hidden, since an alert is up; run 'lcdctl alert --clear%s%s'%s",
            *alert->name ? " --name " : "", alert->name,
            behind ? " and 'lcdctl page show main'" : "");
    else if (behind)
        notes_add(notes, NOTE_HIDDEN,
                  "what was drawn is hidden, since the page '%s' is in front; add --front, or run "
                  "'lcdctl page show main'",
                  pages->front);
}

static void review_slots(struct notes *notes, const struct pages *pages)
{
    const unsigned code = notes->octal_code;
    const unsigned empty = notes->named_slots & ~(unsigned)pages->glass.user_slots;
    *notes->waiting[NOTE_EMPTY_SLOT] = '\0';
    if (code && (empty >> (code >> 6) & 1))
        notes_add(notes, NOTE_EMPTY_SLOT,
                  "\\%o is slot %u, which nothing has loaded, and then \"%02o\"; for the ROM's "
                  "character, write \\x%02x",
                  code, code >> 6, code & 077, code);
    else if (empty)
        notes_add(notes, NOTE_EMPTY_SLOT,
                  "slot %d is shown, but nothing has loaded it; run 'lcdctl glyph load %d NAME'",
                  __builtin_ctz(empty), __builtin_ctz(empty));
}

void notes_review(struct notes *notes, const struct pages *pages, bool wrote_main)
{
    if (wrote_main || *notes->waiting[NOTE_HIDDEN])
        review_cover(notes, pages);
    review_slots(notes, pages);
}

void notes_tell(struct notes *notes, error_notify *notify)
{
    notes->named_slots = 0;
    for (enum note kind = 0; kind < NOTE_COUNT; kind++) {
        if (!*notes->waiting[kind])
            continue;
        notify("note: %s", notes->waiting[kind]);
        notes->told[kind] = true;
        *notes->waiting[kind] = '\0';
    }
}
