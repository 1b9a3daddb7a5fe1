#include "doctor/doctor.h"
#include "cli/context.h"
#include "cli/output.h"

struct counsel {
    char text[512];
};

/* What to try if the glass is dark. Causes that lcdctl can see come before those that only the user
 * can check. */
static struct counsel counsel_for(const struct setup *setup, const struct darkness *darkness)
{
    struct counsel counsel = {""};
    char *text = counsel.text;
    if (darkness->display_off)
        str_append(text, sizeof counsel.text, "The display is off; run 'lcdctl display on'. ");
    if (darkness->light_off)
        str_append(text, sizeof counsel.text, "The backlight is off; run 'lcdctl backlight on'. ");
    /* The alert's name is given, since a bare `alert --clear` would take down the alerts beneath it
     * too. */
    if (darkness->alerting)
        str_append(text, sizeof counsel.text,
                   "An alert covers the screen; run 'lcdctl alert --clear%s%s'. ",
                   *darkness->alert_name ? " --name " : "", darkness->alert_name);
    if (strcmp(darkness->front, PAGE_MAIN) != 0)
        str_append(text, sizeof counsel.text,
                   "The page '%s' is in front of main; run 'lcdctl page show main'. ",
                   darkness->front);
    str_append(text, sizeof counsel.text, "If the glass is still blank or all blocks, %s",
               setup->module->variant->has_contrast
                   ? "change --contrast, and check --supply."
                   : "turn the contrast pot on V0, and check the supply "
                     "voltage: a 5 V module may not take 3.3 V signals.");
    return counsel;
}

static const char *const verdicts[] = {
    [VERDICT_OK] = "ok", [VERDICT_FAULT] = "fault", [VERDICT_SKIPPED] = "skipped"};

/* The suspect wire's pin on the LCD; 0 for a lamp, whose wire goes to a transistor. */
static unsigned lcd_pin(const struct wiring *wiring, const struct suspect *suspect)
{
    return suspect->wire >= USE_LAMP ? 0 : wiring_lcd_pin(wiring, suspect->wire);
}

static struct pin_name own_pin(const struct wiring *wiring, const struct suspect *suspect)
{
    return wiring_pin_name(wiring, wiring_pin_for(wiring, suspect->wire));
}

static void print_text(const struct setup *setup, const struct diagnosis *diagnosis)
{
    const struct wiring *wiring = &setup->wiring;
    for (size_t i = 0; i < diagnosis->finding_count; i++) {
        const struct finding *finding = &diagnosis->findings[i];
        output_format("%-7s  %s: ", verdicts[finding->verdict], finding->check);
        output_plain(finding->detail);
        output_char('\n');
    }
    for (size_t i = 0; i < diagnosis->suspect_count; i++) {
        const struct suspect *suspect = &diagnosis->suspects[i];
        output_format("         %s, ", wiring_line_name(suspect->wire));
        if (lcd_pin(wiring, suspect))
            output_format("LCD pin %u, ", lcd_pin(wiring, suspect));
        output_format("to %s: %s\n", own_pin(wiring, suspect).text, suspect->condition);
    }
    if (diagnosis_is_sound(diagnosis))
        output_format("\nNo fault found. %s\n", counsel_for(setup, &diagnosis->darkness).text);
}

static void print_json(const struct setup *setup, const struct diagnosis *diagnosis)
{
    const struct wiring *wiring = &setup->wiring;
    output_format("{\"ok\":%s,\"checks\":[", json_truth(diagnosis_is_sound(diagnosis)));
    for (size_t i = 0; i < diagnosis->finding_count; i++) {
        const struct finding *finding = &diagnosis->findings[i];
        output_format("%s{\"name\":\"%s\",\"result\":\"%s\",\"detail\":", i ? "," : "",
                      finding->check, verdicts[finding->verdict]);
        output_json(finding->detail);
        output_char('}');
    }
    output_text("],\"suspects\":[");
    for (size_t i = 0; i < diagnosis->suspect_count; i++) {
        const struct suspect *suspect = &diagnosis->suspects[i];
        output_format("%s{\"line\":\"%s\",\"lcd_pin\":%u,\"pin\":\"%s\",\"fault\":", i ? "," : "",
                      wiring_line_name(suspect->wire), lcd_pin(wiring, suspect),
                      own_pin(wiring, suspect).text);
        output_json(suspect->condition);
        output_char('}');
    }
    output_text("],\"timing\":");
    if (diagnosis->timed)
        output_format("{\"short_us\":%llu,\"long_us\":%llu,\"exec_time\":\"%lluus,%lluus\"}",
                      (unsigned long long)(diagnosis->measured.short_ns / US),
                      (unsigned long long)(diagnosis->measured.long_ns / US),
                      (unsigned long long)(diagnosis->suggested.short_ns / US),
                      (unsigned long long)(diagnosis->suggested.long_ns / US));
    else
        output_text("null");
    output_text(",\"advice\":");
    output_json(diagnosis_is_sound(diagnosis) ? counsel_for(setup, &diagnosis->darkness).text : "");
    output_line("}");
}

static bool run(struct context *context, struct error *error)
{
    struct diagnosis diagnosis;
    if (!doctor_run(&context->client->setup, &diagnosis, error))
        return false;
    (context_option(context, OPT_JSON) ? print_json : print_text)(&context->client->setup,
                                                                  &diagnosis);
    return diagnosis_is_sound(&diagnosis) || fail(error, ERROR_FAULT_FOUND, "%s", "");
}

const struct command command_doctor = {
    .name = "doctor",
    .summary = "Name what is wrong. It tests the adapter, every wire and the controller.",
    .example = "lcdctl doctor",
    .options = OPTION(OPT_JSON),
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_DIAGNOSES,
    .run = run,
};
