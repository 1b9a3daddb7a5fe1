#include "bus/i2c/expander.h"
#include "bus/wiring/advice.h"
#include "doctor/tests.h"

/* The tests wait this long for each instruction, so that a slow controller is not taken for a bad
 * wire. */
#define PATIENT_SHORT_NS (1 * MS)
#define PATIENT_LONG_NS (41 * MS)

static bool has_suspects(struct diagnosis *diagnosis)
{
    if (diagnosis->suspect_count && !diagnosis->crossed)
        diagnosis_note(diagnosis, "wires", VERDICT_FAULT, "a wire does not follow its pin");
    return diagnosis->suspect_count;
}

/* Draws the remembered screen again. A panel that does not answer is no failure here, since that is
 * what the tests are to explain. */
static bool restore(struct session *session, struct error *error)
{
    struct update update = {0};
    return session_update(session, &update, error) || error->kind == ERROR_SILENT ||
           error->kind == ERROR_NO_LCD;
}

/* A measured time includes the read that measures it, which is long on a slow bus. So it may be
 * above a time that the controller was seen to keep up with, and is then left out. */
static void describe_times(const struct diagnosis *diagnosis, char *text, size_t size)
{
    const struct timing *measured = &diagnosis->measured;
    if (measured->short_ns / US > diagnosis->suggested.short_ns / US ||
        measured->long_ns / US > diagnosis->suggested.long_ns / US) {
        str_append(text, size, "instructions end within the times in force, ");
        return;
    }
    if (measured->short_ns)
        str_append(text, size, "short instructions take %llu us, ",
                   (unsigned long long)(measured->short_ns / US));
    if (measured->long_ns)
        str_append(text, size, "long ones%s %llu us, ", measured->short_ns ? "" : " take",
                   (unsigned long long)(measured->long_ns / US));
}

static void note_timing(const struct setup *setup, struct diagnosis *diagnosis)
{
    char text[128] = "";
    if (!diagnosis->timed) {
        diagnosis_note(diagnosis, "timing", VERDICT_SKIPPED, "the busy flag was never seen set");
        return;
    }
    describe_times(diagnosis, text, sizeof text);
    const bool faster = diagnosis->suggested.short_ns < setup->timing.short_ns ||
                        diagnosis->suggested.long_ns < setup->timing.long_ns;
    diagnosis_note(diagnosis, "timing", VERDICT_OK, "%s%s --exec-time %lluus,%lluus", text,
                   diagnosis->slow ? "which is slower than the profile; use"
                   : faster        ? "so with a margin you can use"
                                   : "so keep",
                   (unsigned long long)(diagnosis->suggested.short_ns / US),
                   (unsigned long long)(diagnosis->suggested.long_ns / US));
}

static bool test_lcd(const struct setup *setup, struct panel *panel, struct diagnosis *diagnosis,
                     struct error *error)
{
    bool working;
    /* There are suspects only if wires_test found the LCD enabled while E's pin was low. E may be
     * crossed with another wire. */
    if (diagnosis->suspect_count)
        return crossing_try_pairs(panel, 0, diagnosis, error);
    if (!lines_work(panel, &working, error))
        return false;
    if (!working)
        return blame_lines(panel, diagnosis, error);
    diagnosis_note(diagnosis, "lines", VERDICT_OK, "RS, R/W, E and every data line reach the LCD");
    if (!controller_test_ram(panel, diagnosis, error))
        return false;
    if (!bus_keeps_time(panel_bus(panel)) || !panel_setup(panel)->variant->has_one_clock) {
        diagnosis_note(diagnosis, "timing", VERDICT_SKIPPED, "it cannot be measured on this %s",
                       bus_keeps_time(panel_bus(panel)) ? "controller"
                       : wiring_is_i2c(&setup->wiring)  ? "bus, whose clock is not known"
                                                        : "bus, which keeps no exact time");
        return true;
    }
    if (!controller_measure(panel, &setup->timing, diagnosis, error))
        return false;
    note_timing(setup, diagnosis);
    return true;
}

static bool test_patiently(const struct setup *setup, struct panel *panel,
                           struct diagnosis *diagnosis, struct error *error)
{
    const enum pace pace = panel_setup(panel)->pace;
    panel_set_pace(panel, PACE_TIMED,
                   &(struct timing){max_u64(setup->timing.short_ns, PATIENT_SHORT_NS),
                                    max_u64(setup->timing.long_ns, PATIENT_LONG_NS)});
    const bool tested = test_lcd(setup, panel, diagnosis, error);
    panel_park(panel, MARK_NONE);
    panel_set_pace(panel, pace, &setup->timing);
    return tested;
}

static bool identify(struct panel *panel, enum bus_trust trust, void *kind, struct error *error)
{
    return bus_identify(panel_bus(panel), trust, panel_setup(panel)->variant->power_up_ns, kind,
                        error);
}

static bool has_right_expander(const struct setup *setup, struct session *session,
                               struct diagnosis *diagnosis)
{
    struct error error;
    enum expander_kind kind;
    if (!session_try(session, identify, &kind, &error)) {
        diagnosis_note(diagnosis, "mode", VERDICT_FAULT, "%s", error.message);
        return false;
    }
    if (kind != setup->wiring.expander) {
        error_set(&error, ERROR_IO, "it answers as ");
        expander_explain(session_port(session), kind, setup->wiring.expander, &error);
        diagnosis_note(diagnosis, "expander", VERDICT_FAULT, "%s", error.message);
    }
    return kind == setup->wiring.expander;
}

static void note_state(const struct session *session, struct diagnosis *diagnosis)
{
    diagnosis_note(diagnosis, "state", session_unsaved(session) ? VERDICT_FAULT : VERDICT_OK, "%s",
                   session_unsaved(session) ? session_unsaved(session)
                                            : "it can be saved for the next run");
}

/* A controller with I2C of its own cannot be read, so all that can be tested is that it
 * acknowledges. */
static bool examine_blindly(const struct setup *setup, struct session *session,
                            struct diagnosis *diagnosis, struct error *error)
{
    struct panel *panel = session_panel(session, error);
    session_distrust(session);
    if (!panel || !restore(session, error)) {
        diagnosis_note(diagnosis, "mode", VERDICT_FAULT, "%s", error->message);
        return true;
    }
    diagnosis_note(diagnosis, "mode", VERDICT_OK, "I2C answers");
    note_state(session, diagnosis);
    if (wiring_has_light(&setup->wiring))
        diagnosis_note(diagnosis, "light", panel_notes(panel).unlit ? VERDICT_SKIPPED : VERDICT_OK,
                       "%s",
                       panel_notes(panel).unlit ? "no light chip answers" : "its chip answers");
    diagnosis_note(diagnosis, "lines", VERDICT_SKIPPED, "this controller cannot be read");
    return true;
}

static bool examine(const struct setup *setup, struct session *session, struct diagnosis *diagnosis,
                    struct error *error)
{
    if (setup->wiring.carrier == CARRIER_NONE)
        return examine_blindly(setup, session, diagnosis, error);
    if (wiring_is_i2c(&setup->wiring) && !has_right_expander(setup, session, diagnosis))
        return true;
    struct panel *panel = session_panel(session, error);
    const char *mode = wiring_is_i2c(&setup->wiring)           ? "I2C"
                       : setup->wiring.carrier == CARRIER_GPIO ? "GPIO"
                       : setup->mode == MODE_MPSSE             ? "MPSSE"
                                                               : "bitbang";
    if (!panel) {
        diagnosis_note(diagnosis, "mode", VERDICT_FAULT, "%s", error->message);
        return true;
    }
    diagnosis_note(diagnosis, "mode", VERDICT_OK, "%s answers", mode);
    bool enabled;
    if (!wires_test(panel, &enabled, diagnosis, error))
        return false;
    if (diagnosis->suspect_count) {
        session_distrust(session);
        return (!enabled || test_patiently(setup, panel, diagnosis, error)) &&
               has_suspects(diagnosis);
    }
    /* The screen is restored before the tests disturb it. If no state is remembered, that reads it
     * from the LCD, so that it can be put back afterwards. */
    if (!restore(session, error))
        return false;
    note_state(session, diagnosis);
    session_distrust(session);
    if (!wires_test_enable(panel, diagnosis, error))
        return false;
    if (has_suspects(diagnosis))
        return true;
    diagnosis_note(diagnosis, "wires", VERDICT_OK, "none is stuck or shorted at the adapter's end");
    if (!panel_can_read(panel))
        diagnosis_note(diagnosis, "lines", VERDICT_SKIPPED, "%s",
                       wiring_has(&setup->wiring, LINE_RW) ? "with --verify off the LCD is not read"
                       : setup->wiring.carrier == CARRIER_GPIO
                           ? "the LCD is not read, since at 5 V that could destroy the GPIO chip; "
                             "so an open or crossed wire, the RAM and the timing are not tested"
                           : "with rw=none the LCD cannot be read, so an open or crossed wire is "
                             "not found; wire R/W to test it");
    else if (!test_patiently(setup, panel, diagnosis, error))
        return false;
    return diagnosis->crossed || restore(session, error);
}

static struct darkness darkness_of(const struct setup *setup, const struct pages *pages)
{
    struct darkness darkness = {.display_off = !pages->glass.display,
                                .light_off =
                                    wiring_has_light(&setup->wiring) && !pages_light(pages).on,
                                .alerting = pages->alert_count};
    memcpy(darkness.front, pages->front, sizeof darkness.front);
    if (darkness.alerting)
        memcpy(darkness.alert_name, pages_top_alert(pages)->name, sizeof darkness.alert_name);
    return darkness;
}

static bool close_after(struct session *session, bool done, struct error *error)
{
    struct error closing;
    if (session_close(session, &closing))
        return done;
    *error = closing;
    return false;
}

/* Opens a second session, since what a kernel does with GPIO lines after a run shows only in the
 * next. */
static bool test_release(const struct setup *setup, struct diagnosis *diagnosis,
                         struct error *error)
{
    struct bus_found found;
    struct session *session = session_open(setup, PURPOSE_LOOK, error);
    if (!session)
        return false;
    if (!session_look(session, &found, error))
        return close_after(session, false, error);
    const bool kept = found.parked && !found.blind;
    char light[128 + sizeof(struct advice)] = "";
    if (!kept && wiring_has_light(&setup->wiring))
        str_append(light, sizeof light,
                   "; the backlight may then go out, so switch it with a MOSFET, or wire it on and "
                   "use --wiring %s",
                   advice_change(setup->wiring.text, "bl=none").text);
    diagnosis_note(diagnosis, "release", VERDICT_OK, "%s%s%s",
                   kept ? "this kernel keeps the lines driven between runs"
                        : "this kernel lets go of the lines between runs",
                   found.strobed ? "; E then rises, which slows every run, so fit 4.7 kOhm to GND"
                                 : "",
                   light);
    return close_after(session, restore(session, error), error);
}

bool doctor_run(const struct setup *setup, struct diagnosis *diagnosis, struct error *error)
{
    *diagnosis = (struct diagnosis){0};
    struct session *session = session_open(setup, PURPOSE_LOOK, error);
    if (!session && error->kind != ERROR_PERMISSION && error->kind != ERROR_UNAVAILABLE &&
        error->kind != ERROR_NO_ADAPTER && error->kind != ERROR_BUSY &&
        error->kind != ERROR_SYSTEM && !(error->kind == ERROR_IO && wiring_is_i2c(&setup->wiring)))
        return false;
    if (!session) {
        diagnosis_note(diagnosis, error->kind == ERROR_PERMISSION ? "permissions" : "adapter",
                       VERDICT_FAULT, "%s", error->message);
        return true;
    }
    diagnosis_note(diagnosis, "adapter", VERDICT_OK, "%s", session_port(session)->label);
    diagnosis_note(diagnosis, "permissions", VERDICT_OK, "this user can open it");
    const struct advice taken = wiring_advise_of_pi(&setup->wiring);
    if (*taken.text)
        diagnosis_note(diagnosis, "pins", VERDICT_OK, "%s", taken.text);
    const bool examined = examine(setup, session, diagnosis, error);
    diagnosis->darkness = darkness_of(setup, session_pages(session));
    if (!close_after(session, examined, error))
        return false;
    return setup->wiring.carrier != CARRIER_GPIO || !diagnosis_is_sound(diagnosis) ||
           test_release(setup, diagnosis, error);
}
