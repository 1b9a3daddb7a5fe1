/*
 * property TARGET COUNT SEED  runs a target on seeded input, made of its fragments and random bytes
 * property TARGET             prints the fragments as a libFuzzer dictionary
 * property                    lists the targets
 */
#include <stdio.h>

#include "base/buffer.h"
#include "tests/fuzz/targets.h"
#include "tests/support/dice.h"

static void print_dictionary(const struct target *target)
{
    for (const char *const *fragment = target->fragments; *fragment; fragment++) {
        putchar('"');
        for (const char *at = *fragment; *at; at++)
            printf("\\x%02x", (unsigned char)*at);
        puts("\"");
    }
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        for (size_t i = 0; i < target_names().count; i++)
            puts(names_at(target_names(), i));
        return EXIT_SUCCESS;
    }
    const struct target *target = target_find(argv[1]);
    if (argc < 4) {
        print_dictionary(target);
        return EXIT_SUCCESS;
    }
    const unsigned long count = strtoul(argv[2], NULL, 10);
    struct dice dice = {strtoull(argv[3], NULL, 10)};
    size_t fragments = 1;
    while (target->fragments[fragments])
        fragments++;
    for (unsigned long i = 0; i < count; i++) {
        struct buffer input = {0};
        const unsigned noise = roll(&dice, 5);
        for (unsigned left = 1 + roll(&dice, i % 2 ? 6 : 60); left; left--) {
            if (roll(&dice, 4) < noise)
                buffer_fill(&input, (uint8_t)roll(&dice, 256), 1);
            else
                buffer_add_text(&input, target->fragments[roll(&dice, fragments)]);
        }
        target->run(input.data, input.size);
        buffer_free(&input);
    }
    printf("%lu inputs held\n", count);
    return EXIT_SUCCESS;
}
