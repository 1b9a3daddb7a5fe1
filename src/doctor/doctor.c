#include "doctor/tests.h"

/* A slow controller must not be taken for a bad wire. */
#define PATIENT_SHORT_NS (1 * MS)
#define PATIENT_LONG_NS (41 * MS)

static bool has_suspects(struct diagnosis *diagnosis)
{
    if (diagnosis->suspect_count)
        diagnosis_note(diagnosis, "wires", VERDICT_FAULT, "a wire does not follow its pin");
    return diagnosis->suspect_count;
}

/* A panel that does not answer is what the tests are there to explain. */
static bool restore(struct session *session, struct error *error)
{
    struct update update = {0};
    return session_update(session, &update, error) || error->kind == ERROR_SILENT;
}

static void note_timing(const struct setup *setup, struct diagnosis *diagnosis)
{
    const struct timing *measured = &diagnosis->measured;
    char text[128] = "";
    if (!diagnosis->timed) {
        diagnosis_note(diagnosis, "timing", VERDICT_SKIPPED, "the busy flag was never seen set");
        return;
    }
    if (measured->short_ns)
        str_append(text, sizeof text, "short instructions take %llu us, ",
                   (unsigned long long)(measured->short_ns / US));
    if (measured->long_ns)
        str_append(text, sizeof text, "long ones%s %llu us, ", measured->short_ns ? "" : " take",
                   (unsigned long long)(measured->long_ns / US));
    /* A quarter over, since a reading includes the time that it takes. */
    const bool slow = measured->short_ns > setup->timing.short_ns * 5 / 4 ||
                      measured->long_ns > setup->timing.long_ns * 5 / 4 + MS;
    diagnosis_note(diagnosis, "timing", VERDICT_OK, "%s%s --exec-time %lluus,%lluus", text,
                   slow ? "which is slower than the profile; use" : "so with a margin you can use",
                   (unsigned long long)(diagnosis->suggested.short_ns / US),
                   (unsigned long long)(diagnosis->suggested.long_ns / US));
}

static bool test_lcd(const struct setup *setup, struct panel *panel, struct diagnosis *diagnosis,
                     struct error *error)
{
    bool working;
    if (!lines_work(panel, &working, error))
        return false;
    if (!working)
        return lines_diagnose(panel, diagnosis, error);
    diagnosis_note(diagnosis, "lines", VERDICT_OK, "RS, R/W, E and every data line reach the LCD");
    if (!controller_test_ram(panel, diagnosis, error))
        return false;
    if (!bus_keeps_time(panel->bus) || !panel->variant->has_one_clock) {
        diagnosis_note(diagnosis, "timing", VERDICT_SKIPPED, "it cannot be measured on this %s",
                       bus_keeps_time(panel->bus) ? "controller" : "bus, whose clock is not known");
        return true;
    }
    if (!controller_measure(panel, diagnosis, error))
        return false;
    note_timing(setup, diagnosis);
    return true;
}

static bool test_patiently(const struct setup *setup, struct panel *panel,
                           struct diagnosis *diagnosis, struct error *error)
{
    const enum pace pace = panel->pace;
    panel_set_pace(panel, PACE_TIMED,
                   &(struct timing){max_u64(setup->timing.short_ns, PATIENT_SHORT_NS),
                                    max_u64(setup->timing.long_ns, PATIENT_LONG_NS)});
    const bool tested = test_lcd(setup, panel, diagnosis, error);
    panel_settle(panel);
    panel_set_pace(panel, pace, &setup->timing);
    return tested;
}

static bool has_right_expander(const struct setup *setup, struct session *session,
                               struct diagnosis *diagnosis)
{
    struct error error;
    enum expander_kind kind;
    if (!session_identify(session, &kind, &error)) {
        diagnosis_note(diagnosis, "mode", VERDICT_FAULT, "%s", error.message);
        return false;
    }
    if (kind != setup->wiring.expander)
        diagnosis_note(diagnosis, "expander", VERDICT_FAULT, "it answers as %s; use --wiring %s",
                       kind == EXPANDER_MCP23008 ? "an MCP23008, not a PCF8574"
                                                 : "a PCF8574, not an MCP23008",
                       kind == EXPANDER_MCP23008 ? "i2c-adafruit, or add expander=mcp23008"
                                                 : "i2c or i2c-mjkdz");
    return kind == setup->wiring.expander;
}

static bool examine(const struct setup *setup, struct session *session, struct diagnosis *diagnosis,
                    struct error *error)
{
    if (setup->wiring.i2c && !has_right_expander(setup, session, diagnosis))
        return true;
    struct panel *panel = session_panel(session, error);
    const char *mode = setup->wiring.i2c ? "I2C" : setup->mode == MODE_MPSSE ? "MPSSE" : "bitbang";
    if (!panel) {
        diagnosis_note(diagnosis, "mode", VERDICT_FAULT, "%s", error->message);
        return true;
    }
    diagnosis_note(diagnosis, "mode", VERDICT_OK, "%s answers", mode);
    if (!wires_test(panel, diagnosis, error))
        return false;
    if (has_suspects(diagnosis)) {
        session_distrust(session);
        return true;
    }
    /* Before anything is disturbed: if no state is remembered, this reads the screen in. */
    if (!restore(session, error))
        return false;
    diagnosis_note(diagnosis, "state", session_unsaved(session) ? VERDICT_FAULT : VERDICT_OK, "%s",
                   session_unsaved(session) ? session_unsaved(session)
                                            : "it can be saved for the next run");
    session_distrust(session);
    if (!wires_test_enable(panel, diagnosis, error))
        return false;
    if (has_suspects(diagnosis))
        return true;
    diagnosis_note(diagnosis, "wires", VERDICT_OK, "none is stuck or shorted at the adapter's end");
    if (panel->write_only)
        diagnosis_note(diagnosis, "lines", VERDICT_SKIPPED, "%s",
                       wiring_has(&setup->wiring, LINE_RW)
                           ? "with --verify off the LCD is not read"
                           : "with rw=none the LCD cannot be read; wire R/W to test it");
    else if (!test_patiently(setup, panel, diagnosis, error))
        return false;
    return restore(session, error);
}

bool doctor_run(const struct setup *setup, struct diagnosis *diagnosis, struct error *error)
{
    *diagnosis = (struct diagnosis){0};
    struct session *session = session_open(setup, error);
    if (!session && error->kind != ERROR_PERMISSION && error->kind != ERROR_UNAVAILABLE &&
        error->kind != ERROR_BUSY && !(error->kind == ERROR_IO && setup->wiring.i2c))
        return false;
    if (!session) {
        diagnosis_note(diagnosis, error->kind == ERROR_PERMISSION ? "permissions" : "adapter",
                       VERDICT_FAULT, "%s", error->message);
        return true;
    }
    diagnosis_note(diagnosis, "adapter", VERDICT_OK, "%s", session_adapter(session));
    diagnosis_note(diagnosis, "permissions", VERDICT_OK, "this user can open it");
    struct error closing;
    const bool examined = examine(setup, session, diagnosis, error);
    if (session_close(session, &closing))
        return examined;
    *error = closing;
    return false;
}
