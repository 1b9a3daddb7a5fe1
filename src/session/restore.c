/* Carries a plan of recovery out, up to where the panel can be painted. */
#include "session/internal.h"

static bool read_whole_ram(struct session *session, struct image *images, struct error *error)
{
    const struct screen *screen = &session->state.pages.glass;
    struct address_set text[MAX_CONTROLLERS] = {0};
    struct address_set slots[MAX_CONTROLLERS] = {0};
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        image_init(&images[i], &screen->geometry);
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            text[i].has[ddram_address(at)] =
                image_has(panel_image(session->panel, i), ddram_address(at));
    }
    if (!panel_fetch(session->panel, text, images, error))
        return false;
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        image_select_slots(&slots[i],
                           image_shown_slots(&images[0]) |
                               image_shown_slots(&images[screen->geometry.controllers - 1]));
        image_select_known_slots(&slots[i], &screen->images[i]);
    }
    return panel_fetch(session->panel, slots, images, error);
}

static bool text_differs(const struct screen *screen, const struct image *images)
{
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        for (unsigned at = 0; at < HD_DDRAM_SPAN; at++)
            if (images[i].ddram[at] != IMAGE_UNKNOWN &&
                images[i].ddram[at] != screen->images[i].ddram[at])
                return true;
    return false;
}

/* Reads the RAM, and makes the state agree with it. If the address counter has moved, the cursor
 * follows it only if the text has changed too. Otherwise a stray strobe is the likelier cause. */
static bool adopt(struct session *session, struct error *error)
{
    struct screen *screen = &session->state.pages.glass;
    struct image images[MAX_CONTROLLERS];
    if (!read_whole_ram(session, images, error))
        return false;
    const bool follow = session->evidence.health == HEALTH_MOVED && text_differs(screen, images);
    screen_absorb_ram(screen, images, RAM_FOUND);
    panel_assume_ram(session->panel, images);
    for (unsigned i = screen->geometry.controllers; follow && i--;) {
        image_command(&screen->images[i], ddram_address(session->evidence.counters[i]));
        screen_follow_address(screen, i, screen->images[i].address);
    }
    if (session->evidence.memory == MEMORY_NONE)
        session->evidence.memory = MEMORY_DOUBTED;
    return true;
}

/* Reads the visible cells, and goes on to adopt the whole RAM only if they are not as
 * remembered. */
static bool adopt_if_changed(struct session *session, struct error *error)
{
    const struct screen *screen = &session->state.pages.glass;
    struct address_set visible[MAX_CONTROLLERS] = {0};
    struct image images[MAX_CONTROLLERS];
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_init(&images[i], &screen->geometry);
    screen_select_glass(screen, visible);
    return panel_fetch(session->panel, visible, images, error) &&
           (!text_differs(screen, images) || adopt(session, error));
}

bool restore_panel(struct session *session, const struct recovery *plan, struct error *error)
{
    if (plan->blanks_unknown)
        screen_blank_unknown(&session->state.pages.glass);
    panel_forget(session->panel, plan->forgets);
    if (plan->reset != RESET_NONE)
        panel_reset(session->panel, plan->reset);
    if (plan->proves && !panel_prove(session->panel, error))
        return false;
    return plan->reading == READ_NOTHING ||
           (plan->reading == READ_ADOPT ? adopt : adopt_if_changed)(session, error);
}
