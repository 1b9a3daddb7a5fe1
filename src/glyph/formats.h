/* The readers behind glyph_file_parse. Those that take text may edit it. */
#pragma once

#include "base/names.h"
#include "glyph/glyph_file.h"

void glyph_complain(const struct glyph_source *source, unsigned line, const char *format, ...)
    PRINTF_LIKE(3, 4);

#define glyph_fail(...) (glyph_complain(__VA_ARGS__), false)

/* For the formats that declare their size. */
bool glyph_check_size(const struct glyph_source *source, unsigned line, unsigned width,
                      unsigned height);

/* The line on which `at` lies. */
unsigned glyph_line_of(const char *text, const char *at);

/* The start of the next line that is not empty. */
const char *glyph_skip_line(const char *text);

enum dot { DOT_NONE, DOT_OFF, DOT_ON, DOT_SPACE };

/* What a character means in a picture. */
enum dot art_dot(uint32_t character);

bool art_recognise(const char *text);
bool art_parse(const struct glyph_source *source, char *text);
bool lcd4linux_recognise(const char *text);
bool lcd4linux_parse(const struct glyph_source *source, char *text);
bool pbm_recognise(const char *data);
bool pbm_parse(const struct glyph_source *source, const char *data, size_t size);
bool xbm_recognise(const char *text);
bool xbm_parse(const struct glyph_source *source, const char *text);
bool bdf_parse(const struct glyph_source *source, char *text);
bool program_parse(const struct glyph_source *source, const char *text);
bool list_parse(const struct glyph_source *source, const char *text);
