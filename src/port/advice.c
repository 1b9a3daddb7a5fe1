#include "port/advice.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

/* Whether a list of fields has one with the name of this field, such as "rw=D2". */
static bool is_named_in(const char *list, const char *field)
{
    const size_t length = strcspn(field, "=");
    for (const char *at = list; at && field[length]; at = strchr(at, ',')) {
        at += *at == ',';
        if (strncasecmp(at, field, length + 1) == 0)
            return true;
    }
    return false;
}

/* Adds the fields of `wiring` that are named in `list` or, if not `named`, all the others. */
static void add_fields(struct advice *advice, const char *wiring, const char *list, bool named)
{
    char copy[sizeof advice->text] = "";
    for (size_t size = 0; wiring && *wiring && size + 1 < sizeof copy; wiring++)
        if (!isspace((unsigned char)*wiring))
            copy[size++] = *wiring;
    for (char *rest = copy, *field; (field = strsep(&rest, ","));)
        if (*field && is_named_in(list, field) == named)
            str_append(advice->text, sizeof advice->text, "%s%s", *advice->text ? "," : "", field);
}

struct advice advice_change(const char *in_force, const char *changes, ...)
{
    struct advice advice = {""};
    char fields[sizeof advice.text];
    va_list arguments;
    va_start(arguments, changes);
    vsnprintf(fields, sizeof fields, changes, arguments);
    va_end(arguments);
    add_fields(&advice, in_force, fields, false);
    add_fields(&advice, fields, "", false);
    return advice;
}

struct advice advice_board(const char *in_force, const char *preset)
{
    struct advice advice = advice_change(NULL, "%s", preset);
    add_fields(&advice, in_force, "address=,clock=", true);
    return advice;
}

struct advice advice_other_address(const char *in_force, uint8_t tried)
{
    return advice_change(in_force, "address=0x%02x", tried == 0x26 ? 0x25 : 0x26);
}
