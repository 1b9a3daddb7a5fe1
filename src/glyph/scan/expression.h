/* The value of an expression in a program, as far as that can be told without running it. */
#pragma once

#include "glyph/scan/symbols.h"

/* The operands so far, kept apart so that operators bind as in C. In a|b<<c+d*e, `ored` is a,
 * `shifted` is b, `total` is c+d*e, and `product` is d*e. */
struct partial {
    unsigned ored;
    bool shifts;
    unsigned shifted;
    unsigned total;
    unsigned product;
};

struct expression {
    unsigned sum; /* its value, with every variable at 0 */
    bool counted; /* it contains a constant */
    bool varies;  /* it contains something that is not a constant */
    /* It has an unknown name in capitals, which is likely a constant from another file. */
    bool imported;
    struct span name; /* the last name in it that is not a constant */
    struct bank bank;
    /* The expression stands for each glyph of `bank` in turn, as a loop's variable does. If not,
     * `sum` is the index of one glyph. */
    bool each;
    char operation; /* the operator that awaits its operand; or 0 */
    struct partial part;
};

static inline bool expression_is_constant(const struct expression *expression)
{
    return expression->counted && !expression->varies && !expression->bank.count;
}

void expression_take_number(struct expression *expression, unsigned value);

/* `symbol` is what the name stands for. */
void expression_take_name(struct expression *expression, struct span name, struct symbol symbol);

/* Takes an operator. `mark` points at it in the text, and `paired` says that it comes straight
 * after other punctuation. */
void expression_take_mark(struct expression *expression, const char *mark, bool paired);

/* These take the value of an inner pair of brackets: round ones or a cast, and an index. */
void expression_take_inner(struct expression *expression, const struct expression *inner);
void expression_take_index(struct expression *expression, const struct expression *index);

/* The glyphs that the expression may stand for: one if its index is known, and otherwise the whole
 * bank. */
struct bank expression_bank(const struct expression *expression);
