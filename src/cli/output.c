#include "cli/output.h"

#include <stdarg.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/utf8.h"

static bool muted;

void output_mute(bool mute)
{
    muted = mute;
}

void output_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!muted)
        vfprintf(streams_output(), format, arguments);
    va_end(arguments);
}

void output_text(const char *text)
{
    output_format("%s", text);
}

void output_line(const char *text)
{
    output_format("%s\n", text);
}

void output_char(int character)
{
    output_format("%c", character);
}

static bool is_control(uint32_t character)
{
    const bool changes_direction = (character >= 0x2028 && character <= 0x202e) ||
                                   (character >= 0x2066 && character <= 0x2069);
    return character < ' ' || (character >= 0x7f && character < 0xa0) || changes_direction;
}

static void put_plain(FILE *stream, const char *text)
{
    while (*text && !muted) {
        const char *start = text;
        const uint32_t character = utf8_next(&text);
        const bool unsafe =
            is_control(character) || (character == REPLACEMENT_CHARACTER && text == start + 1);
        for (; start < text; start++)
            fprintf(stream, unsafe ? "\\x%02x" : "%c", (unsigned char)*start);
    }
}

void output_plain(const char *text)
{
    put_plain(streams_output(), text);
}

void output_json(const char *text)
{
    output_char('"');
    while (*text) {
        const uint32_t character = utf8_next(&text);
        if (is_control(character))
            output_format("\\u%04x", character);
        else
            output_format("%s%s", character == '"' || character == '\\' ? "\\" : "",
                          utf8_of(character).text);
    }
    output_char('"');
}

void output_complain(const char *format, ...)
{
    char message[1024];
    va_list arguments;
    if (muted)
        return;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("lcdctl: ", streams_complaints());
    put_plain(streams_complaints(), message);
    fputc('\n', streams_complaints());
}

void output_status(const struct status *status, bool json)
{
    const unsigned row = status->on_glass ? status->position.row + 1u : 0;
    const unsigned col = status->on_glass ? status->position.col + 1u : 0;
    if (json)
        output_format("{\"busy\":%d,\"address\":%u,\"row\":%u,\"col\":%u}\n", status->busy,
                      status->address, row, col);
    else
        output_format("busy=%d address=0x%02x row=%u col=%u\n", status->busy, status->address, row,
                      col);
}

void output_buffer(struct buffer *text)
{
    output_text(buffer_text(text));
    buffer_free(text);
}

static bool locale_is_utf8(void)
{
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *locale = NULL;
    for (size_t i = 0; i < COUNT(names) && !locale; i++)
        locale = nonempty_env(names[i]);
    return locale && (strcasestr(locale, "utf-8") || strcasestr(locale, "utf8"));
}

unsigned output_terminal_width(void)
{
    struct winsize size;
    return locale_is_utf8() && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0
               ? (unsigned)max_u64(size.ws_col, 1)
               : 0;
}
