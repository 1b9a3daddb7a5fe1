/* Numbers as people print them. */
#ifndef LCDCTL_CLI_AMOUNT_H
#define LCDCTL_CLI_AMOUNT_H

#include "base/error.h"

struct amount {
    double value;
    bool is_share; /* "73%" or "30/120", which `value` gives in per cent */
};

/* "73", "73%", "73.5", "73,5", "-4", "1e3" or "30/120". */
bool amount_parse(const char *text, struct amount *amount, struct error *error);

#endif
