/* Numbers as people and programs print them. */
#pragma once

#include "base/error.h"

struct number {
    double value;
    double unit;   /* the size of a small unit such as ms, which `value` allows for; 0 for none */
    bool is_share; /* "73%" or "30/120", which `value` gives in per cent */
};

/* A limit that has no unit is in that of the number that it is for. */
static inline double number_as_limit(struct number limit, struct number number)
{
    return limit.unit > 0 || !(number.unit > 0) ? limit.value : limit.value * number.unit;
}

/* What "12,500" is, with no unit. */
enum number_comma { COMMA_GROUPS, COMMA_DECIMAL };

/* "73", "73%", "73.5", "73,5", "1,500", "-4", "1e3", "900K", "12.1 ms" or "397Mi/23Gi". */
bool number_parse(const char *text, enum number_comma bare, struct number *number,
                  struct error *error);

struct number_list {
    void (*take)(void *data, struct number number);
    void *data;
    bool alone;   /* no other numbers come with the text, so "100,200,300" is more likely three */
    bool guessed; /* set if it was taken so */
};

/* Hands over each of the numbers in a text, which spaces or commas part. */
bool number_parse_list(const char *text, struct number_list *list, struct error *error);
