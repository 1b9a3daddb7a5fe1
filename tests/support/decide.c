/*
 * decide WORD...: prints what recovery decides, as "RESET READ REPAINT SHIFT". The words, which are
 * those of the table in docs/checks.md, say how the evidence differs from that of a healthy edit.
 */
#include <stdio.h>

#include "session/recovery.h"
#include "tests/support/place.h"

static bool take_word(struct evidence *found, const char *word)
{
    int at;
    if (PLACE("killed", "mismatch", "adapter"))
        found->setback = (enum setback)(SETBACK_KILLED + at);
    else if (PLACE("unparked"))
        found->pins = PINS_DISTURBED;
    else if (PLACE("marked"))
        found->mark = MARK_SET;
    else if (PLACE("moved", "unsure", "lost"))
        found->health = (enum health)(HEALTH_MOVED + at);
    else if (PLACE("write-only"))
        found->can_read = false;
    else if (PLACE("no-state", "doubted"))
        found->memory = (enum memory)at;
    else if (PLACE("query", "edit", "glyph", "replace", "init"))
        found->work = (enum work)at;
    else if (PLACE("first", "later", "repaint"))
        found->frame = (enum frame)at;
    else if (PLACE("covered"))
        found->covered = true;
    else if (PLACE("shifted"))
        found->plain = false, found->mark = MARK_SET;
    else if (PLACE("line-mode"))
        found->changes_line_mode = true;
    return at >= 0;
}

int main(int argc, char **argv)
{
    static const char *const resets[] = {"none", "quiet", "datasheet", "patient"};
    static const char *const readings[] = {"nothing", "compare", "adopt"};
    static const char *const repaints[] = {"edit", "visible", "all"};
    struct evidence found = {.pins = PINS_PARKED,
                             .mark = MARK_CLEAR,
                             .can_read = true,
                             .health = HEALTH_SOUND,
                             .memory = MEMORY_WHOLE,
                             .plain = true,
                             .work = WORK_EDIT};
    for (int i = 1; i < argc; i++) {
        if (!take_word(&found, argv[i])) {
            fprintf(stderr, "unknown word '%s'\n", argv[i]);
            return EXIT_FAILURE;
        }
    }
    const struct recovery plan = recovery_decide(&found);
    printf("%s %s %s %s\n", resets[plan.reset], readings[plan.reading], repaints[plan.repaint],
           plan.forgets & IMAGE_SHIFT ? "set"
           : plan.leaves_doubt        ? "doubted"
                                      : "trusted");
    return EXIT_SUCCESS;
}
