/*
 * Plays a recording of a real 4-bit bus onto the pins of a mock that is wired as "rw=none", and
 * prints both lines of its DDRAM, its shift, and how many strobes came while it was busy.
 *
 * capture FILE <RECORDING   where a line is "nanoseconds RS R/W E nibble"
 */

#include "mock/model.h"
#include "tests/support/mock_file.h"

static void print_line(const uint8_t *codes)
{
    unsigned length = 40;
    while (length && codes[length - 1] == ' ')
        length--;
    for (unsigned i = 0; i < length; i++)
        printf(codes[i] >= ' ' && codes[i] <= '~' ? "%c" : "\\x%02x", codes[i]);
    putchar('\n');
}

static void set_pins(struct mock *mock, unsigned long lines)
{
    mock->ftdi.direction = 0xff;
    mock->ftdi.value = 0;
    for (unsigned line = 0; line < MOCK_LINES; line++)
        if (mock->shape.pin[line] != MOCK_UNWIRED && (lines & LINE_BIT(line)))
            mock->ftdi.value |= (uint16_t)(1u << mock->shape.pin[line]);
    board_settle(mock);
}

int main(int argc, char **argv)
{
    struct error error;
    struct mock *mock = mock_file_open(argv[argc - 1], MOCK_EXCLUSIVE);
    /* The power was on before the recording began. */
    const uint64_t start_ns = mock->now_ns + SECOND;
    for (char text[80]; fgets(text, sizeof text, stdin);) {
        char *rest;
        mock->now_ns = start_ns + strtoull(text, &rest, 10);
        unsigned long lines = 0;
        for (unsigned line = MOCK_RS; line <= MOCK_E; line++)
            lines |= strtoul(rest, &rest, 10) << line;
        set_pins(mock, lines | strtoul(rest, &rest, 10) << MOCK_DB4);
    }
    print_line(mock->lcd[0].ddram);
    print_line(mock->lcd[0].ddram + 0x40);
    printf("shift %u, lost %llu\n", mock->lcd[0].shift,
           (unsigned long long)mock->run.count[MOCK_LOST_STROBES]);
    return !mock_release(mock, &error);
}
