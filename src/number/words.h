/* Units that are written as words, such as Gbits/sec, Minutes and degrees C. */
#pragma once

#include "base/unit.h"

/* Reads such a unit from the start of the text, in any letter case, and returns its length; or 0.
 * The unit's `typed` is its symbol. */
size_t words_take_unit(const char *text, struct unit *unit);

/* Whether converting between a word's `own` unit and another would only change the name. That is
 * also so if one symbol is the start of the other, since people shorten Mbit/s to Mb or M to save
 * room. */
bool words_name_same_unit(const char *word, const struct unit *own, const struct unit *other);
