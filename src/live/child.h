/* Runs a watched command, with no shell. */
#pragma once

#include "text/textbox.h"

/*
 * Feeds its output to the box. Fails with what to report if it could not start, did not succeed,
 * or was killed at the limit.
 */
bool child_run(char **command, uint64_t limit_ns, struct textbox *box, struct error *error);
