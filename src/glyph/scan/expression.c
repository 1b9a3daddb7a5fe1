#include "glyph/scan/expression.h"

#include <ctype.h>

#include "screen/cell.h"

/* Applies the waiting operator to this value. As in C, * binds tighter than + and -, those bind
 * tighter than <<, and that binds tighter than |. */
static void take_operand(struct expression *expression, unsigned value)
{
    struct partial *part = &expression->part;
    const char operation = expression->operation;
    if (operation == '|')
        *part = (struct partial){.ored = expression->sum};
    else if (operation == '<')
        *part = (struct partial){
            part->ored, true, part->shifts ? part->shifted << part->total % 16 : part->total, 0, 0};
    if (operation == '*')
        part->total -= part->product;
    part->product = operation == '*' ? part->product * value : operation == '-' ? 0 - value : value;
    part->total += part->product;
    expression->sum = part->ored | (part->shifts ? part->shifted << part->total % 16 : part->total);
    expression->operation = 0;
}

void expression_take_number(struct expression *expression, unsigned value)
{
    take_operand(expression, value);
    expression->counted = true;
}

static bool is_in_capitals(struct span name)
{
    for (size_t i = 0; i < name.length; i++)
        if (islower((unsigned char)name.text[i]))
            return false;
    return name.length > 1;
}

void expression_take_name(struct expression *expression, struct span name, struct symbol symbol)
{
    /* A variable counts as 0. But one from enumerate(icons, 1) counts as -1, since the glyph's
     * index is one less than the loop's count. */
    take_operand(expression, 0u - symbol.value);
    expression->name = name;
    expression->varies = true;
    expression->imported |= !symbol.bank.count && is_in_capitals(name);
    expression->each |= expression->bank.count || symbol.kind == SYMBOL_MEMBER;
    expression->bank = symbol.bank.count ? symbol.bank : expression->bank;
}

/* Before any value, * and & are taken to be about pointers, and are ignored. An operator that is
 * not known makes the expression vary. */
void expression_take_mark(struct expression *expression, const char *mark, bool paired)
{
    const bool doubled = mark[1] == *mark || (paired && mark[-1] == *mark);
    const bool after_value = expression->counted || expression->varies;
    if (*mark == '<' ? doubled : !doubled && strchr(after_value ? "+-|*" : "+-", *mark))
        expression->operation = *mark;
    else if (after_value || !strchr("*&", *mark))
        expression->varies = true;
}

void expression_take_inner(struct expression *expression, const struct expression *inner)
{
    if (expression->operation && !inner->bank.count) {
        take_operand(expression, inner->sum);
        expression->counted |= inner->counted;
        expression->varies |= inner->varies;
        expression->imported |= inner->imported;
    } else if (inner->counted || inner->varies || inner->bank.count) {
        *expression = *inner;
        expression->part = (struct partial){.total = expression->sum, .product = expression->sum};
    }
}

void expression_take_index(struct expression *expression, const struct expression *index)
{
    expression->each = expression->each || !expression_is_constant(index);
    if (!expression->counted)
        take_operand(expression, index->sum);
    expression->counted = true;
}

struct bank expression_bank(const struct expression *expression)
{
    const unsigned index = expression->sum / (expression->bank.flat ? HD_GLYPH_ROWS : 1);
    if (!expression->counted || expression->each || index >= expression->bank.count)
        return expression->bank;
    return (struct bank){expression->bank.first + index, 1, true};
}
