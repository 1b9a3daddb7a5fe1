/*
 * Plays USB transfers to a mock, to show what it makes of a driver's mistakes.
 *
 * play FILE STEP...  where a step is mode=HEX, baud=N, open, read, or hex bytes with an optional
 *                    *REPEATS. Neighbouring bytes make one write.
 */
#include <stdio.h>

#include "base/buffer.h"
#include "base/names.h"
#include "tests/support/mock_file.h"

static void add_bytes(struct buffer *bytes, const char *step)
{
    const char *star = strchr(step, '*');
    for (unsigned long left = star ? strtoul(star + 1, NULL, 10) : 1; left; left--)
        for (const char *at = step; str_hex_digit(at[0]) >= 0 && str_hex_digit(at[1]) >= 0; at += 2)
            buffer_fill(bytes, (uint8_t)(str_hex_digit(at[0]) * 16 + str_hex_digit(at[1])), 1);
}

static void send(struct mock *mock, struct buffer *bytes)
{
    if (bytes->size && mock_write(mock, bytes->data, bytes->size) != MOCK_OK)
        puts("write timed out");
    buffer_free(bytes);
}

/* Sits out empty packets, for up to a virtual second. */
static void receive(struct mock *mock)
{
    uint8_t reply[512];
    size_t size = 0;
    const uint64_t deadline_ns = mock_now_ns(mock) + SECOND;
    while (!size && mock_now_ns(mock) < deadline_ns)
        mock_read(mock, reply, sizeof reply, &size);
    for (size_t i = 0; i < size; i++)
        printf("%02x", reply[i]);
    putchar('\n');
}

static void take_step(struct mock *mock, const char *step)
{
    if (strcmp(step, "read") == 0)
        receive(mock);
    else if (strcmp(step, "open") == 0)
        mock_control(mock, MOCK_RESET, 0, NULL);
    else if (str_starts_with(step, "mode="))
        mock_control(mock, MOCK_SET_MODE, (uint32_t)strtoul(step + 5, NULL, 16), NULL);
    else
        mock_control(mock, MOCK_SET_BAUD, (uint32_t)strtoul(step + 5, NULL, 10), NULL);
}

int main(int argc, char **argv)
{
    struct buffer bytes = {0};
    struct error error;
    struct mock *mock = mock_file_open(argv[1], MOCK_EXCLUSIVE);
    mock_begin_run(mock, NULL, &error);
    for (int i = 2; i < argc; i++) {
        if (!strpbrk(argv[i], "=ro")) {
            add_bytes(&bytes, argv[i]);
            continue;
        }
        send(mock, &bytes);
        take_step(mock, argv[i]);
    }
    send(mock, &bytes);
    const bool clean = mock_end_run(mock, &error);
    if (!clean)
        puts(error.message);
    return !(mock_release(mock, &error) && clean);
}
