/* What programs print in place of a value that they do not have. */
#pragma once

#include <stdbool.h>

/*
 * Whether the value that --pick TEXT asks for is missing, so that the next number belongs to
 * something else. That is so if a placeholder such as N/A follows the text, or the next colon or =.
 * The text ends at `from`, and the next number begins at `number`. If there is none, that is NULL,
 * and only a placeholder straight after the key counts.
 */
bool placeholder_follows(const char *line, const char *from, const char *number);
