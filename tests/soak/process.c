#include "tests/soak/process.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define TURNS_FD 40

static void end_input(struct process *process)
{
    if (process->input >= 0)
        close(process->input);
    process->input = -1;
}

static int reap(struct process *process)
{
    int status;
    close(process->turns);
    end_input(process);
    if (waitpid(process->pid, &status, 0) != process->pid)
        abort();
    process->pid = 0;
    return status;
}

static void feed(struct process *process, const struct move *move)
{
    if (move->prints) {
        unlink(WATCHED_FILE);
        const int fd = *move->line ? open(WATCHED_FILE, O_WRONLY | O_CREAT | O_CLOEXEC, 0600) : -1;
        if (fd >= 0 && (dprintf(fd, "%s\n", move->line) < 0 || close(fd) != 0))
            abort();
    } else if (*move->line)
        dprintf(process->input, "%s\n", move->line);
    if (move->hangs_up)
        end_input(process);
}

static int await(struct process *process)
{
    char byte;
    return read(process->turns, &byte, 1) == 1 ? PROCESS_WAITS : reap(process);
}

int process_start(struct process *process, const char *program, struct move *move)
{
    char *arguments[COUNT(move->words) + 2] = {(char *)program};
    posix_spawn_file_actions_t actions;
    int turns[2];
    int input[2];
    char number[16];
    for (size_t i = 0; i < move->count; i++)
        arguments[i + 1] = move->words[i];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, turns) != 0 ||
        pipe2(input, O_CLOEXEC) != 0)
        abort();
    *process = (struct process){.turns = turns[0], .input = input[1]};
    feed(process, move);
    snprintf(number, sizeof number, "%d", TURNS_FD);
    setenv("TEST_HOST_TURNS", number, 1);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, turns[1], TURNS_FD);
    posix_spawn_file_actions_adddup2(&actions, input[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "output",
                                     O_WRONLY | O_CREAT | O_APPEND, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (posix_spawn(&process->pid, program, &actions, NULL, arguments, environ) != 0)
        abort();
    posix_spawn_file_actions_destroy(&actions);
    close(turns[1]);
    close(input[0]);
    return await(process);
}

int process_give_turn(struct process *process, const struct move *move)
{
    feed(process, move);
    if (write(process->turns, "", 1) != 1)
        abort();
    return await(process);
}

void process_kill(struct process *process)
{
    if (!process->pid)
        return;
    kill(process->pid, SIGKILL);
    reap(process);
}
