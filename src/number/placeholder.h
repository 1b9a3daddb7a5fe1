/* What programs print in place of a value that they do not have. */
#pragma once

#include <stdbool.h>

/* Whether the word after the picked text, or after the next colon or =, is a placeholder. The text
 * ends at `from`, and the number that would be taken begins at `number`. */
bool placeholder_follows(const char *line, const char *from, const char *number);
