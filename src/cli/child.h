/* Runs a watched command, with no shell. */
#ifndef LCDCTL_CLI_CHILD_H
#define LCDCTL_CLI_CHILD_H

#include "cli/draft.h"

/*
 * Feeds its output to the draft. Fails with what to report if it could not start, did not succeed,
 * or was killed at the limit.
 */
bool child_run(char **command, uint64_t limit_ns, struct draft *draft, struct error *error);

#endif
