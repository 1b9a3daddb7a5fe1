/* Failures as values: a function that can fail returns false and fills in a struct error. */
#pragma once

#include "base/str.h"

enum error_kind {
    ERROR_NONE,
    ERROR_FAULT_FOUND, /* the self-test found a fault, and has printed it */
    ERROR_USAGE,
    ERROR_DATA,
    ERROR_NO_INPUT,
    ERROR_UNAVAILABLE,
    ERROR_NO_ADAPTER, /* no FTDI adapter is attached, or not the one that was named */
    ERROR_IO,
    ERROR_OUT_OF_STEP, /* the adapter did not answer the stream as it should */
    ERROR_MISMATCH,    /* the LCD answered, wrongly */
    ERROR_SILENT,      /* the LCD did not answer */
    ERROR_NO_LCD,      /* a chip answers on an I2C bus, but seems to be no backpack */
    ERROR_VIOLATION,   /* the mock saw a rule of the bus broken */
    ERROR_UNSAVED,     /* the state cannot be kept */
    ERROR_SYSTEM,      /* the kernel is too old */
    ERROR_BUSY,
    ERROR_PERMISSION,
    ERROR_CONFIG,
};

struct error {
    enum error_kind kind;
    char message[768]; /* empty if the cause has been reported already */
};

void error_set(struct error *error, enum error_kind kind, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Puts a place, such as "file:3", in front of the message. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* How the layers that may not print pass a remark up. */
typedef void error_notify(const char *format, ...) PRINTF_LIKE(1, 2);

/* These set an error and evaluate to false, for use after `return`. They are macros so that static
 * analysers can see that. */
#define fail(...) (error_set(__VA_ARGS__), false)
#define fail_in(...) (error_prefix(__VA_ARGS__), false)
