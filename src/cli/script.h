/* Splits a batch script into commands and words. Quoting is the shell's; nothing is expanded. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

struct words {
    struct buffer pointers;
    size_t count;
};

void script_add_word(struct words *words, char *word);
char **script_words(struct words *words);
void script_free_words(struct words *words);

struct script {
    char *rest;    /* the words are cut out of it in place */
    unsigned line; /* where the last command began */
    unsigned lines_read;
};

/* Replaces `words` with the next command's. There are none at the end. */
bool script_next(struct script *script, struct words *words, struct error *error);
