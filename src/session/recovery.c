#include "session/recovery.h"

static bool is_known_lost(const struct evidence *found)
{
    return found->setback != SETBACK_NONE || found->pins == PINS_DISTURBED ||
           found->work == WORK_INIT;
}

bool recovery_needs_probe(const struct evidence *evidence)
{
    return evidence->can_read && !evidence->just_used && !is_known_lost(evidence);
}

static bool mark_disagrees(const struct evidence *found)
{
    return found->mark == (found->plain ? MARK_SET : MARK_CLEAR);
}

static const char *reason_of(const struct evidence *found)
{
    static const char *const setbacks[] = {
        [SETBACK_KILLED] = "the last run did not finish",
        [SETBACK_MISMATCH] = "the read-back did not match",
        [SETBACK_ADAPTER] = "the adapter was out of step",
        [SETBACK_SPOILT] = NULL,
    };
    if (found->setback != SETBACK_NONE)
        return setbacks[found->setback];
    if (found->pins == PINS_DISTURBED)
        return "the adapter was plugged in, or used by another program";
    if (found->health == HEALTH_LOST)
        return "the LCD had lost power or was out of step";
    if (found->memory == MEMORY_NONE)
        return NULL;
    if (mark_disagrees(found))
        return "the display's settings may not be as remembered";
    return found->health == HEALTH_MOVED ? "the address counter had moved" : NULL;
}

/* Plans for a controller in which nothing can be relied on: reset it, and draw what is remembered.
 * If nothing is, read its RAM and build on that. */
static void start_again(const struct evidence *found, enum reset reset, struct recovery *plan)
{
    plan->forgets = IMAGE_REGISTERS;
    plan->reset = reset;
    /* With R/W tied to ground, reading RAM would write to it. So reads are first proved to work. */
    plan->proves = found->can_read;
    if (found->can_read && found->memory == MEMORY_NONE && found->work < WORK_REPLACE)
        plan->reading = READ_ADOPT;
    else
        plan->repaint = REPAINT_ALL;
}

/* False within a batch, and in most frames of a live command, which build on the frame before. */
static bool is_first_look(const struct evidence *found)
{
    return !found->just_used && found->frame != FRAME_LATER;
}

/* Plans for a controller that is in step. Where its RAM and the state differ, the RAM is
 * believed. */
static void trust_the_glass(const struct evidence *found, bool doubted, struct recovery *plan)
{
    const bool replaces = found->work == WORK_REPLACE;
    /* Settings cannot be read, so settings that are in doubt are reset, unless the run draws
     * nothing. A change of line mode needs a reset too, since the sheets allow it only as part of
     * one. */
    if (found->work >= WORK_EDIT && (doubted || found->changes_line_mode)) {
        plan->forgets = IMAGE_SHIFT;
        plan->reset = RESET_DATASHEET;
    }
    /* The mark tells only whether all settings are the defaults. If they are not, it cannot confirm
     * them, so they are set again. */
    if (!doubted && !found->plain && is_first_look(found))
        plan->forgets = IMAGE_SHIFT | IMAGE_SETTINGS;
    plan->leaves_doubt = doubted && plan->reset == RESET_NONE;
    if (doubted && !(replaces && found->memory == MEMORY_NONE))
        plan->reading = READ_ADOPT;
    else if (!replaces && !found->covered &&
             (found->work == WORK_GLYPH || found->frame == FRAME_REPAINT))
        plan->reading = READ_COMPARE;
}

/* A write-only panel cannot be examined, so each run sets all that decides what the glass shows. */
static void assume_the_worst(const struct evidence *found, bool doubted, struct recovery *plan)
{
    if (!is_first_look(found) && !doubted && !found->changes_line_mode)
        return;
    plan->reset = is_first_look(found) && !doubted ? RESET_QUIET : RESET_DATASHEET;
    plan->forgets = IMAGE_SHIFT;
    plan->repaint = REPAINT_VISIBLE;
}

struct recovery recovery_decide(const struct evidence *evidence)
{
    const bool doubted = evidence->memory != MEMORY_WHOLE || mark_disagrees(evidence) ||
                         evidence->health == HEALTH_MOVED;
    struct recovery plan = {/* With R/W grounded, a stray strobe is a write. */
                            .blanks_unknown = evidence->strobed && !evidence->can_read,
                            .repaint =
                                evidence->frame == FRAME_REPAINT ? REPAINT_VISIBLE : REPAINT_EDIT,
                            .reason = reason_of(evidence)};
    if (is_known_lost(evidence) || evidence->health == HEALTH_LOST)
        start_again(evidence, RESET_PATIENT, &plan);
    else if (evidence->health == HEALTH_UNSURE)
        start_again(evidence, RESET_QUIET, &plan);
    else if (evidence->can_read && doubted && evidence->covered)
        start_again(evidence, RESET_DATASHEET, &plan);
    else if (evidence->can_read)
        trust_the_glass(evidence, doubted, &plan);
    else
        assume_the_worst(evidence, doubted, &plan);
    return plan;
}
