/* Bytes in, tokens out, in constant memory: one cell for each grapheme. */
#pragma once

#include "base/decoder.h"
#include "text/ansi.h"
#include "text/map.h"

#define CLUSTER_LIMIT 8

struct tokenizer {
    const struct charset *charset;
    bool escapes;
    struct token_sink sink;
    uint64_t substituted;
    uint32_t first_substituted;
    struct error error; /* the first bad escape */
    bool kept_newline;  /* the text has \n, and escapes are off */
    /* These are as in struct notes. */
    uint8_t named_slots;
    uint8_t octal_code;

    /* The last few icons that were looked up, since the user's are read from files. */
    struct {
        char name[40];
        struct cell cell;
    } icons[2 * HD_SLOTS];
    struct decoder decoder;
    struct ansi ansi;
    char escape[40];
    size_t escape_size;
    uint32_t cluster[CLUSTER_LIMIT];
    size_t cluster_size;
    uint32_t last;
    /* The digit of a slot's escape, and the octal digits that follow it; 0 after anything else. */
    unsigned octal;
    int32_t break_state;
    bool after_return;
    struct {
        uint32_t character;
        struct mapping mapping;
    } cache[251]; /* its size is a prime, so that letters of different alphabets seldom collide */
};

/* With `escapes`, a backslash starts \n, \\, \0 to \7, \xHH or \g{NAME}. */
void tokenizer_init(struct tokenizer *tokenizer, const struct charset *charset, bool escapes,
                    struct token_sink sink);

void tokenizer_feed(struct tokenizer *tokenizer, const void *bytes, size_t size);

/* The input has paused: gives out the character that was waiting for a possible accent. */
void tokenizer_pause(struct tokenizer *tokenizer);

/* Ends one piece of text. Another may follow, in any encoding. */
void tokenizer_end(struct tokenizer *tokenizer);
