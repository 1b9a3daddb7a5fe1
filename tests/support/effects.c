/* effects FILE: prints the name of each fault that has taken effect on that mock, one a line. */
#include <stdio.h>

#include "tests/support/mock_file.h"

int main(int argc, char **argv)
{
    struct error error;
    if (argc != 2)
        return EXIT_FAILURE;
    struct mock *mock = mock_file_open(argv[1], MOCK_SNAPSHOT);
    for (size_t i = 0; i < MOCK_EFFECTS; i++)
        if (mock_stats(mock)->effects[i])
            puts(mock_effect_names[i]);
    return !mock_release(mock, &error);
}
