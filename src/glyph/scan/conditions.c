#include "glyph/scan/conditions.h"

#include "base/span.h"

enum directive { DIRECTIVE_OTHER, DIRECTIVE_IF, DIRECTIVE_ELSE, DIRECTIVE_END };

static struct span word_of(const char *line)
{
    return (struct span){line, 1 + strspn(line + 1, "abcdefghijklmnopqrstuvwxyz")};
}

static enum directive directive_of(const char *line)
{
    const struct span word = *line == '#' ? word_of(line) : span_of("");
    return span_is_any(word, "#if #ifdef #ifndef") ? DIRECTIVE_IF
           : span_is_any(word, "#else #elif")      ? DIRECTIVE_ELSE
           : span_is_any(word, "#endif")           ? DIRECTIVE_END
                                                   : DIRECTIVE_OTHER;
}

/* Whether the directive's condition is just this digit, as in "#if 0". */
static bool tests(const char *line, char digit)
{
    const char *rest = line + word_of(line).length;
    rest += strspn(rest, " \t");
    return *rest == digit && strchr("/\r\n", rest[1 + strspn(rest + 1, " \t")]);
}

/* The length of the branch that this line begins, up to the directive that ends it. */
static size_t branch_length(const char *line)
{
    const char *at = line;
    for (size_t depth = 0; *at;) {
        at += strcspn(at, "\r\n");
        at += strspn(at, " \t\r\n");
        const enum directive directive = directive_of(at);
        if (!depth && directive >= DIRECTIVE_ELSE)
            break;
        depth += directive == DIRECTIVE_IF;
        depth -= directive == DIRECTIVE_END;
    }
    return (size_t)(at - line);
}

size_t conditions_take(struct conditions *self, const char *line)
{
    const enum directive directive = directive_of(line);
    if (directive == DIRECTIVE_IF)
        *self = (struct conditions){self->held << 1, self->unknown << 1, self->alternative << 1,
                                    self->count};
    if (directive == DIRECTIVE_END)
        *self = (struct conditions){self->held >> 1, self->unknown >> 1, self->alternative >> 1,
                                    self->count};
    if (directive == DIRECTIVE_OTHER || directive == DIRECTIVE_END)
        return strcspn(line, "\r\n");
    if ((self->held & 1) || tests(line, '0'))
        return branch_length(line);
    self->alternative |= self->unknown & 1;
    self->count += self->unknown & 1;
    *(tests(line, '1') ? &self->held : &self->unknown) |= 1;
    return strcspn(line, "\r\n");
}
