/*
 * libpng's functions. The library is loaded when the first PNG is read, and is not linked: with the
 * zlib and libm that it needs, it would make every command take a tenth longer.
 */
#pragma once

#include <png.h>

#include "base/error.h"

#define LIBPNG_FUNCTIONS(EACH)                                                                     \
    EACH(create_info_struct)                                                                       \
    EACH(create_read_struct)                                                                       \
    EACH(destroy_read_struct)                                                                      \
    EACH(get_color_type)                                                                           \
    EACH(get_error_ptr)                                                                            \
    EACH(get_interlace_type)                                                                       \
    EACH(get_PLTE)                                                                                 \
    EACH(get_tRNS)                                                                                 \
    EACH(read_end)                                                                                 \
    EACH(read_info)                                                                                \
    EACH(read_row)                                                                                 \
    EACH(read_update_info)                                                                         \
    EACH(set_add_alpha)                                                                            \
    EACH(set_benign_errors)                                                                        \
    EACH(set_crc_action)                                                                           \
    EACH(set_expand)                                                                               \
    EACH(set_gray_to_rgb)                                                                          \
    EACH(set_keep_unknown_chunks)                                                                  \
    EACH(set_packing)                                                                              \
    EACH(set_read_fn)                                                                              \
    EACH(set_strip_16)

/* Each member is the function of that name, with png_ before it. */
struct libpng {
#define LIBPNG_MEMBER(name) __typeof__(png_##name) *(name);
    LIBPNG_FUNCTIONS(LIBPNG_MEMBER)
};

/* NULL, with ERROR_UNAVAILABLE, if the library is not installed. */
const struct libpng *libpng_load(struct error *error);
