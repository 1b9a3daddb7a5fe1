/*
 * Standard output and standard error, written so that a reader who has stopped reading cannot make
 * the program deaf to the signals that it holds back.
 */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Call it before anything is printed or opened. */
void streams_open(void);

/* These take the place of stdout and stderr, which not every C library lets a program replace. */
FILE *streams_output(void);
FILE *streams_complaints(void);

/* Sends what has been printed on its way. False if any standard output was lost. */
bool streams_flush(void);

/* Writes all that is still due. False, with errno set, if any standard output was lost. */
bool streams_finish(void);
