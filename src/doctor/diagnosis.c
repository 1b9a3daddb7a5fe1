#include <stdarg.h>
#include <stdio.h>

#include "doctor/tests.h"

void diagnosis_note(struct diagnosis *diagnosis, const char *check, enum verdict verdict,
                    const char *format, ...)
{
    struct finding *finding = &diagnosis->findings[diagnosis->finding_count++];
    va_list arguments;
    finding->check = check;
    finding->verdict = verdict;
    va_start(arguments, format);
    vsnprintf(finding->detail, sizeof finding->detail, format, arguments);
    va_end(arguments);
}

unsigned diagnosis_suspected(const struct diagnosis *diagnosis)
{
    unsigned wires = 0;
    for (size_t i = 0; i < diagnosis->suspect_count; i++)
        wires |= LINE(diagnosis->suspects[i].wire);
    return wires;
}

void diagnosis_blame(struct diagnosis *diagnosis, wire_id wire, const char *condition)
{
    if (diagnosis_suspected(diagnosis) & LINE(wire))
        return;
    struct suspect *suspect = &diagnosis->suspects[diagnosis->suspect_count++];
    suspect->wire = wire;
    snprintf(suspect->condition, sizeof suspect->condition, "%s", condition);
}

void diagnosis_blame_pair(struct diagnosis *diagnosis, wire_id a, wire_id b, const char *relation)
{
    char condition[sizeof diagnosis->suspects[0].condition];
    snprintf(condition, sizeof condition, "%s %s", relation, wiring_line_name(b));
    diagnosis_blame(diagnosis, a, condition);
    snprintf(condition, sizeof condition, "%s %s", relation, wiring_line_name(a));
    diagnosis_blame(diagnosis, b, condition);
}

bool diagnosis_is_sound(const struct diagnosis *diagnosis)
{
    for (size_t i = 0; i < diagnosis->finding_count; i++)
        if (diagnosis->findings[i].verdict == VERDICT_FAULT)
            return false;
    return true;
}

bool doctor_finish_test(struct panel *panel, bool *passed, struct error *error)
{
    *passed = panel_finish(panel, error);
    return *passed || error->kind == ERROR_MISMATCH || error->kind == ERROR_SILENT;
}
