#include "number/words.h"

#include <stdio.h>
#include <strings.h>

#include "number/key.h"

/* Which prefixes a word takes. Before bits and bytes, m is mega in either case. */
enum { FOR_DATA = 1, FOR_TIME = 2, FOR_ELECTRIC = 4 };

struct spelling {
    const char *words; /* with spaces between them */
    const char *symbol;
    unsigned family;
};

static const struct spelling stems[] = {
    {"bit bits", "bit", FOR_DATA},
    {"byte bytes", "B", FOR_DATA},
    {"sec secs second seconds", "s", FOR_TIME},
    {"mins minute minutes", "min", 0},
    {"hr hrs hour hours", "h", 0},
    {"day days", "d", 0},
    {"celsius degc", "°C", 0},
    {"fahrenheit degf", "°F", 0},
    {"° deg degree degrees", "°", 0},
    {"percent", "%", 0},
    {"volt volts", "V", FOR_ELECTRIC},
    {"watt watts", "W", FOR_ELECTRIC},
};

static const struct spelling prefixes[] = {
    {"k kilo", "k", FOR_DATA | FOR_ELECTRIC},
    {"m", "M", FOR_DATA},
    {"mega", "M", FOR_DATA | FOR_ELECTRIC},
    {"g giga", "G", FOR_DATA | FOR_ELECTRIC},
    {"t tera", "T", FOR_DATA},
    {"p peta", "P", FOR_DATA},
    {"ki kibi", "Ki", FOR_DATA},
    {"mi mebi", "Mi", FOR_DATA},
    {"gi gibi", "Gi", FOR_DATA},
    {"ti tebi", "Ti", FOR_DATA},
    {"pi pebi", "Pi", FOR_DATA},
    {"m milli", "m", FOR_TIME | FOR_ELECTRIC},
    {"u µ micro", "u", FOR_TIME | FOR_ELECTRIC},
    {"n nano", "n", FOR_TIME},
};

static struct span word_at(const char *text)
{
    const char *end = text;
    if (str_starts_with(text, "°"))
        return (struct span){text, strlen("°")};
    while (key_is_letter(text, end))
        end++;
    return (struct span){text, (size_t)(end - text)};
}

/* Appends the symbol of a word with any prefix. Returns false if it is no such word. */
static bool spell(struct span word, char *symbol, size_t size)
{
    for (size_t cut = 0; cut < min_size(word.length, sizeof "milli"); cut++) {
        const struct span rest = {word.text + cut, word.length - cut};
        for (const struct spelling *stem = stems; stem < stems + COUNT(stems); stem++) {
            if (!span_is_any(rest, stem->words))
                continue;
            const struct spelling *prefix = prefixes;
            while (cut && prefix < prefixes + COUNT(prefixes) &&
                   !((prefix->family & stem->family) &&
                     span_is_any((struct span){word.text, cut}, prefix->words)))
                prefix++;
            if (prefix == prefixes + COUNT(prefixes))
                continue;
            str_append(symbol, size, "%s%s", cut ? prefix->symbol : "", stem->symbol);
            return true;
        }
    }
    return false;
}

/* The length of a "/sec" or a " per second" at the start of the text; or 0. */
static size_t rate_length(const char *text)
{
    const size_t joint = *text == '/' ? 1 : strncasecmp(text, " per ", 5) == 0 ? 5 : 0;
    const struct span word = word_at(text + joint);
    return joint && span_is_any(word, "s sec second") ? joint + word.length : 0;
}

size_t words_take_unit(const char *text, struct unit *unit)
{
    char symbol[sizeof unit->typed] = "";
    const struct span word = word_at(text);
    const char *end = text + word.length;
    const size_t rate = rate_length(end);
    /* A symbol counts if its rate is spelt out, as in MB/sec. */
    if (!spell(word, symbol, sizeof symbol) && rate && word.length < UNIT_NAME_SIZE)
        snprintf(symbol, sizeof symbol, "%.*s", (int)word.length, text);
    const struct span scale = word_at(end + (*end == ' '));
    if (strcmp(symbol, "°") == 0 && span_is_any(scale, "c celsius f fahrenheit")) {
        str_append(symbol, sizeof symbol, "%c", toupper((unsigned char)*scale.text));
        end = scale.text + scale.length;
    }
    str_append(symbol, sizeof symbol, "%s", rate ? "/s" : "");
    end += rate;
    const bool goes_on = str_is_in_word(*end) || (*end == '/' && isalpha((unsigned char)end[1]));
    return word.length && !goes_on && unit_parse(span_of(symbol), unit) ? (size_t)(end - text) : 0;
}

/* Whether one symbol is the start of the other. K and k are one prefix. */
static bool is_shortened(const char *word, const char *own, const char *other)
{
    if (*own != *other &&
        !(tolower((unsigned char)*own) == 'k' && tolower((unsigned char)*other) == 'k'))
        return false;
    /* MBytes may count in 1024s, as iperf3's do, so the i of MiB is passed over. */
    other += other[1] == 'i' && str_starts_with(word + 1, "Bytes") ? 2 : 1;
    return str_starts_with(own + 1, other) || str_starts_with(other, own + 1);
}

bool words_name_same_unit(const char *word, const struct unit *own, const struct unit *other)
{
    double one = own->prefix;
    return is_shortened(word, own->typed, other->typed) ||
           (unit_convert(&one, own, other) && one == other->prefix);
}
