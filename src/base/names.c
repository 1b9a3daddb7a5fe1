#include "base/names.h"

#include <ctype.h>
#include <strings.h>

const char *names_at(struct names names, size_t index)
{
    return *(const char *const *)((const char *)names.table + index * names.stride);
}

int names_find(struct names names, const char *text)
{
    for (size_t i = 0; i < names.count; i++)
        if (strcasecmp(names_at(names, i), text) == 0)
            return (int)i;
    return -1;
}

/* The number of typing slips between two words. Two letters the wrong way round count as one. */
static size_t edit_distance(const char *name, const char *text)
{
    enum { LONGEST = 32 };
    const size_t rows = strnlen(name, LONGEST);
    const size_t cols = strnlen(text, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= cols; j++) {
            cost[i][j] = i + j;
            if (!i || !j)
                continue;
            const size_t changed =
                cost[i - 1][j - 1] + (name[i - 1] != tolower((unsigned char)text[j - 1]));
            cost[i][j] = min_size(changed, min_size(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && name[i - 1] == text[j - 2] && name[i - 2] == text[j - 1])
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][cols];
}

const char *names_nearest(struct names names, const char *text)
{
    const size_t length = strlen(text);
    const char *best = NULL;
    size_t limit = length < 3 ? 0 : length < 7 ? 1 : 2;
    for (size_t i = names.count; i--;) {
        const char *name = names_at(names, i);
        const bool begun = length >= 3 && strncasecmp(name, text, length) == 0;
        const size_t distance = begun ? 1 : edit_distance(name, text);
        if (distance <= limit) {
            best = name;
            limit = distance;
        }
    }
    return best;
}

int names_choose(const char *what, const char *text, struct names names, struct error *error)
{
    const int index = names_find(names, text);
    if (index >= 0)
        return index;
    error_set(error, ERROR_USAGE, "unknown %s '%.60s'; use", what, text);
    for (size_t i = 0; i < names.count; i++)
        str_append(error->message, sizeof error->message, "%s %s", names_joint(i, names.count),
                   names_at(names, i));
    return -1;
}

bool names_check(const char *what, const char *name, int limit, struct error *error)
{
    const size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.");
    return (length && length <= (size_t)limit && !name[length]) ||
           fail(error, ERROR_USAGE,
                "bad %s name '%.60s'; use up to %d letters, digits, '-', '_' and '.'", what, name,
                limit);
}
