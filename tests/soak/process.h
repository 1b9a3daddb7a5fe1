/* Runs of lcdctl that go on only when they are given a turn; see tests/support/host.c. */
#pragma once

#include <sys/types.h>

#include "tests/soak/moves.h"

/* In place of a status from waitpid: it is waiting for its next turn. */
#define PROCESS_WAITS (-1)

struct process {
    pid_t pid; /* 0 if there is none */
    int turns;
    int input; /* or -1, once it is closed */
};

/* These two return when the process has ended or waits. It reads the move's line, if it has one. */
int process_start(struct process *process, const char *program, struct move *move);
int process_give_turn(struct process *process, const struct move *move);

void process_kill(struct process *process);
