/* Guesses at what a user meant. Each adds "did you mean" to a usage error, if it has a guess, and
 * returns false. */
#pragma once

#include "cli/command.h"

bool hint_command(const char *typed, struct error *error);

/* `command` is NULL if it is not known yet. `typed` has no dashes. */
bool hint_option(const struct command *command, const char *typed, struct error *error);

bool hint_argument(const struct cmdline *cmdline, struct error *error);
