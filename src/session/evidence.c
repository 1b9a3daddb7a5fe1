/* Finding out what has happened to the panel, without changing what it shows. */
#include "session/internal.h"

void evidence_note(struct evidence *evidence, enum setback setback)
{
    evidence->setback = setback;
    if (setback == SETBACK_ADAPTER)
        evidence->pins = PINS_UNSEEN;
}

bool evidence_try_harder(struct evidence *evidence, const struct error *error)
{
    if (error->kind != ERROR_OUT_OF_STEP || evidence->setback == SETBACK_ADAPTER)
        return false;
    evidence_note(evidence, SETBACK_ADAPTER);
    return true;
}

enum bus_trust evidence_trust(const struct evidence *evidence)
{
    return evidence->setback == SETBACK_ADAPTER ? BUS_FORCEFUL
           : evidence->setback == SETBACK_NONE  ? BUS_TRUSTING
                                                : BUS_WARY;
}

bool evidence_see_pins(struct session *session, struct error *error)
{
    struct evidence *evidence = &session->evidence;
    struct pages *pages = &session->state.pages;
    struct bus_found found;
    if (evidence->pins != PINS_UNSEEN)
        return true;
    if (!panel_attach(session->panel, evidence_trust(evidence), &found, error))
        return false;
    /* These pins keep no pattern, so only the state could show that there has been a run since the
     * power came on. With no state, they are taken over as after a plug-in. */
    if (found.parked && found.blind && evidence->memory == MEMORY_NONE &&
        !panel_attach(session->panel, BUS_WARY, &found, error))
        return false;
    if (found.light_known && (found.parked || evidence->memory == MEMORY_NONE)) {
        const rgb colour = wiring_colour_of(found.lit);
        pages->glass.backlight = found.lit;
        pages->colour = colour && evidence->memory == MEMORY_NONE ? colour : pages->colour;
    }
    lapse_heed_mark(session, &found);
    panel_set_light(session->panel, pages_light(pages));
    evidence->pins = found.parked ? PINS_PARKED : PINS_DISTURBED;
    evidence->mark = found.mark;
    session->found = found;
    evidence->strobed |= found.strobed;
    return true;
}

bool evidence_gather(struct session *session, struct error *error)
{
    struct evidence *evidence = &session->evidence;
    evidence->can_read = panel_can_read(session->panel);
    evidence->plain = screen_is_plain(&session->state.pages.glass);
    evidence->covered = !pages_find(&session->state.pages, PAGE_MAIN)->on_glass;
    evidence->health = HEALTH_UNKNOWN;
    return evidence_see_pins(session, error) &&
           (!recovery_needs_probe(evidence) ||
            panel_probe(session->panel, &evidence->health, evidence->counters, error));
}
