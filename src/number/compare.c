#include "number/compare.h"

/* How many times larger the larger of two things is, given their ratio. */
static double distance(double ratio)
{
    ratio = ratio < 0 ? -ratio : ratio;
    return ratio < 1 ? 1 / ratio : ratio;
}

/* Whether a value's ratio to its limit looks like a mistake in units: it would overfill a bar or
 * not show in it, and the `other` way to read the numbers gives a ratio nearer to 1. */
static bool is_far_off(double ratio, double other)
{
    return ratio != 0 && (ratio > 1 || ratio < 0.01) && distance(other) < distance(ratio);
}

/* The factor by which a number with no unit would change if it was meant the other way: 8 as 8G
 * beside a value in G, or as seconds beside a value in minutes. */
static double other_reading(const struct unit *unit)
{
    return unit->prefix != 1 ? unit->prefix : 1 / unit_size(unit);
}

bool compare_is_astray(double bare, struct number neighbour)
{
    if (bare == 0 || neighbour.value == 0)
        return false;
    const double ratio = bare / neighbour.value;
    return distance(ratio) > 20 &&
           distance(ratio * other_reading(&neighbour.unit)) < distance(ratio);
}

bool compare_refuse(const struct unit *a, const struct unit *b, struct error *error)
{
    return fail(error, ERROR_DATA,
                "%s and %s are different kinds of unit, which cannot be compared", a->typed,
                b->typed);
}

bool compare_with_limit(struct number value, struct limit *limit, struct comparison *comparison,
                        struct error *error)
{
    const struct number *own = &limit->number;
    const bool bare = unit_is_none(&own->unit);
    /* A limit with no unit borrows the first value's. It keeps a small prefix, so 50 beside 12 ms
     * is 50 ms, but not a large one, so 1000 beside 900K is 1000. */
    if (bare && !*limit->lent.name) {
        limit->lent = value.unit;
        limit->lent.prefix = value.unit.prefix < 1 ? value.unit.prefix : 1;
    }
    const struct unit *unit = bare ? &limit->lent : &own->unit;
    const double rate = unit_rate(unit, &value.unit);
    if (rate == 0)
        return compare_refuse(&value.unit, unit, error);
    *comparison = (struct comparison){own->value * rate * (bare ? unit->prefix : 1), false};
    if (comparison->limit == 0)
        return true;
    const double ratio = value.value / comparison->limit;
    if (bare) {
        const double other = value.unit.prefix < 1 ? 1 : other_reading(&value.unit);
        comparison->doubtful = is_far_off(ratio, value.value / (own->value * other));
    } else if (unit_is_none(&value.unit)) {
        const double other = ratio * other_reading(unit);
        comparison->doubtful = other <= 1 && is_far_off(ratio, other);
    }
    return true;
}
