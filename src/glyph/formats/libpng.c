#include "glyph/formats/libpng.h"

#include <dlfcn.h>
#include <stdio.h>

static void *find(void *library, const char *name, bool *found)
{
    void *function = *found ? dlsym(library, name) : NULL;
    *found = function;
    return function;
}

const struct libpng *libpng_load(struct error *error)
{
    static struct libpng functions;
    static bool found;
    char file[32];
    if (found)
        return &functions;
    /* The version whose header this was compiled with. */
    snprintf(file, sizeof file, "libpng%d%d.so.%d", PNG_LIBPNG_VER_MAJOR, PNG_LIBPNG_VER_MINOR,
             PNG_LIBPNG_VER_SONUM);
    void *library = dlopen(file, RTLD_NOW);
    found = library;
#define FIND(name) functions.name = find(library, "png_" #name, &found);
    LIBPNG_FUNCTIONS(FIND)
    if (found)
        return &functions;
    error_set(error, ERROR_UNAVAILABLE, "reading a PNG needs libpng, so install that: %s",
              dlerror());
    return NULL;
}
