/* All that the program prints. Text that came from outside is printed so that it stays text. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "cli/streams.h"
#include "session/inspect.h"

/* Drops all that is printed, complaints too, as a batch does while it is checked. */
void output_mute(bool mute);

/* In place of printf, fputs, puts and putchar. */
void output_format(const char *format, ...) PRINTF_LIKE(1, 2);
void output_text(const char *text);
void output_line(const char *text);
void output_char(int character);

/* Prints text from outside. Control characters, and bytes that are not UTF-8, come out as \xHH. */
void output_plain(const char *text);

/* A JSON string, with its quotes. */
void output_json(const char *text);

/* One line on standard error, after the program's name. */
void output_complain(const char *format, ...) PRINTF_LIKE(1, 2);

void output_status(const struct status *status, bool json);

/* Prints the text, and frees it. */
void output_buffer(struct buffer *text);

/* The width of the terminal on standard output; 0 if there is none, or it does not take UTF-8. */
unsigned output_terminal_width(void);

static inline const char *json_truth(bool value)
{
    return value ? "true" : "false";
}
