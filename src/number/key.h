/*
 * Where the text of --pick stands among a line's keys. A key runs on through letters, digits and _,
 * and through a dot or a dash between them. Labels in braces belong to the key before them, as in
 * Prometheus's cpu_hertz{cpu="0"}.
 */
#pragma once

#include <stdbool.h>

/* How well a line answers a pick, from worst to best. */
enum key_fit {
    KEY_NONE,
    KEY_IN_COMMENT, /* the line begins with #, as those do that describe Prometheus's keys */
    KEY_PART,       /* the text is part of a longer key */
    KEY_WHOLE,
};

/* The first place where the text is a whole key; NULL if there is none. */
const char *key_find_whole(const char *line, const char *text);

/* Where the value begins, for a text that ends here: after the labels if its key has any, and
 * otherwise at `end` itself. */
const char *key_skip_labels(const char *line, const char *end);

/* Whether this byte of the line belongs to a letter of any script. */
bool key_is_letter(const char *line, const char *at);
